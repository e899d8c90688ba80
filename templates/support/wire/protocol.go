// Package wire moves the bytes of a generated protocol. The generated code says which fields
// a command has; this package frames, checks, sends and awaits them, for both ends.
//
// Firmware links it, so it imports neither fmt nor reflect, and a Device never allocates.
package wire

import "time"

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

	// Framing, if set, marks where each message ends.
	Framing *Framing
	// Header describes the parts of the kind HeaderField.
	Header []Header
	// OwnRequests are the commands that do not start with the frame Request.
	OwnRequests []OwnRequest
	// RefusalFrames carry refusals in place of the frame Reply. One for all refusals comes last.
	RefusalFrames []RefusalFrame
	// Handshake is set if each message is acknowledged before it is answered.
	Handshake *Handshake
}

// MaxHeaderFields is the most entries that Protocol.Header can have.
const MaxHeaderFields = 4

type headerValues [MaxHeaderFields]uint32

// Header is a named number in the host's frames, which the device's frames may echo.
type Header struct {
	Name              string
	Default, Min, Max uint32
	// Counter makes the value rise with each frame that carries it, and wrap from Max to Min.
	Counter bool
	// If HasBroadcast is set, every device runs a request with the value Broadcast, and none answers.
	HasBroadcast bool
	Broadcast    uint32
}

func (h *Header) isBroadcast(value uint32) bool { return h.HasBroadcast && value == h.Broadcast }

// OwnRequest is the request frame of one command.
type OwnRequest struct {
	Opcode uint32
	Frame  *Frame
}

// RefusalFrame is the frame of the refusal Only or, if that is nil, of all others.
type RefusalFrame struct {
	Only  *Refusal
	Frame Frame
}

// Handshake has the fixed bytes that say whether a message came whole. NACK may have no parts.
type Handshake struct {
	ACK, NACK Frame
	// BothWays is set if the host acknowledges the device's messages too.
	BothWays bool
}

func (h *Handshake) bothWays() bool { return h != nil && h.BothWays }

// pause returns the silence that ends a message, or 0 if messages end in another way.
func (p *Protocol) pause() time.Duration {
	if p.Framing == nil {
		return 0
	}
	return p.Framing.Pause
}

// encodes reports whether messages are sent between delimiters.
func (p *Protocol) encodes() bool { return p.Framing != nil && p.Framing.Pause == 0 }

// refusal returns the described refusal with a status, or nil.
func (p *Protocol) refusal(status uint32) *Refusal {
	for _, r := range p.Refusals {
		if r.Status == status {
			return r
		}
	}
	return nil
}
