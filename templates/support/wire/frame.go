package wire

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
	Check                      // Checksum, over Span or else over the parts from the one with index From
	HeaderField                // the entry of Protocol.Header with the index Value
	Ignored                    // sent as 0, and not checked
)

// Part is an element of a frame.
type Part struct {
	Kind     Kind
	Number   Number
	Value    uint8
	From     uint16
	Checksum *Checksum
	Span     *Span
	// The device echoes an opcode with Plus added and the bits SetBits set.
	Plus, SetBits uint32
}

// echo returns what is sent in an Opcode part.
func (p *Part) echo(opcode uint32) uint32 { return p.Number.truncate(opcode+p.Plus) | p.SetBits }

// Span is the bytes from From up to To.
type Span struct{ From, To Place }

// Place is an offset in a message, to which the payload's size is added if AfterPayload is set.
type Place struct {
	Offset       int
	AfterPayload bool
}

// within returns the offset in a message. It stays inside even if the payload lacks some of its fields.
func (p Place) within(message []byte, payload int) int {
	offset := p.Offset
	if p.AfterPayload {
		offset += payload
	}
	if offset < 0 {
		return 0
	} else if offset > len(message) {
		return len(message)
	}
	return offset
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

// statusIsLast reports whether the status comes after the payload.
func (f *Frame) statusIsLast() bool { return f.has(Status) && f.index(Status) > f.index(Payload) }

// marks returns the bytes of a frame that has only parts of the kind Mark.
func (f *Frame) marks() []byte {
	data := make([]byte, len(f.Parts))
	for i := range data {
		data[i] = f.Parts[i].Value
	}
	return data
}

// comparison says whether the bytes so far are the ones looked for.
type comparison uint8

const (
	different comparison = iota
	undecided
	same
)

// compare checks the start of data against a frame's constants, up to its opcode if it has one.
func (f *Frame) compare(data []byte, opcode uint32) comparison {
	for i := range f.Parts {
		part := &f.Parts[i]
		if len(data) < part.Number.size() {
			return undecided
		}
		value := part.Number.get(data)
		if part.Kind == Mark && value != uint32(part.Value) || part.Kind == Opcode && value != opcode {
			return different
		}
		if part.Kind == Opcode {
			break
		}
		data = data[part.Number.size():]
	}
	return same
}

// checksEarly reports whether part i is a checksum in front of the payload that covers only earlier bytes.
func (f *Frame) checksEarly(i int) bool {
	span := f.Parts[i].Span
	return i < f.index(Payload) && (span == nil || !span.To.AfterPayload && span.To.Offset <= f.offset(i, 0))
}

// checksum returns the right value of part i. A checksum that lies within its own span leaves itself out.
func (f *Frame) checksum(i int, message []byte, payload int) uint32 {
	part, at := &f.Parts[i], f.offset(i, payload)
	from, to := f.offset(int(part.From), payload), at
	if part.Span != nil {
		from, to = part.Span.From.within(message, payload), part.Span.To.within(message, payload)
	}
	if after := at + part.Number.size(); from <= at && after <= to {
		return part.Checksum.ofBoth(message[from:at], message[after:to])
	}
	if from > to {
		from = to
	}
	return part.Checksum.Of(message[from:to])
}
