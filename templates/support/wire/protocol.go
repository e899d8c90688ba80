// Package wire moves the bytes of a generated protocol. The generated code says which fields
// a command has; this package frames, checks, sends and awaits them, for both ends.
//
// Firmware links it, so it imports neither fmt nor reflect, and a Device never allocates.
package wire

// Protocol is what holds for every command.
type Protocol struct {
	Request, Reply Frame
	// ACK is the status that accepts. Refusals are the others, the plain NACK first;
	// there are none if Reply has no status.
	ACK      uint32
	Refusals []*Refusal
	// Skip holds the bytes that the host passes over while it waits for a reply.
	Skip string
	// Sync is sent SyncRepeat times over. If SyncTries is not 0, the device waits for it
	// after a reset and acknowledges it, and the host tries that often.
	Sync                  Frame
	SyncRepeat, SyncTries int
	// Greeting is set if the device sends an ACK after each reset.
	Greeting bool
	// These are the device's answers to what it cannot run. Nil is silence.
	BadFrame, BadChecksum, BadArguments *Refusal
}

// refusal returns the described refusal with a status, or nil.
func (p *Protocol) refusal(status uint32) *Refusal {
	for _, r := range p.Refusals {
		if r.Status == status {
			return r
		}
	}
	return nil
}

// Kind says what a part of a frame holds.
type Kind uint8

// The kinds of part.
const (
	Mark           Kind = iota // the byte Value
	Opcode                     // in a reply, the request's opcode again
	Status                     // ACK or a refusal
	Length                     // the payload's size, plus Value
	OptionalLength             // a Length that is left out when there is no payload
	Complement                 // the part before, with every bit inverted
	Payload                    // the message's fields
	Check                      // Checksum, over the parts from the one with index From
)

// Part is an element of a frame.
type Part struct {
	Kind     Kind
	Number   Number
	Value    uint8
	From     uint16
	Checksum *Checksum
}

// Frame is what surrounds a message's fields.
type Frame struct {
	Parts []Part
	// MaxPayload is the greatest length that is accepted.
	MaxPayload int
}

// index returns the position of the first part of a kind, or else the number of parts.
func (f *Frame) index(kind Kind) int {
	for i := range f.Parts {
		if f.Parts[i].Kind == kind {
			return i
		}
	}
	return len(f.Parts)
}

func (f *Frame) has(kind Kind) bool { return f.index(kind) < len(f.Parts) }

func (f *Frame) measured() bool { return f.has(Length) || f.has(OptionalLength) }

// offset returns where a part starts, in a message with a payload of some size.
func (f *Frame) offset(part, payload int) int {
	offset := 0
	for i := range f.Parts[:part] {
		offset += f.Parts[i].Number.size()
		if f.Parts[i].Kind == Payload {
			offset += payload
		}
	}
	return offset
}

// size returns the number of bytes around the payload.
func (f *Frame) size() int { return f.offset(len(f.Parts), 0) }
