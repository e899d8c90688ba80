package protocol

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Frame is what surrounds a message's fields, in the order sent.
type Frame []Part

// PartKind says what a part of a frame holds.
type PartKind string

// The kinds of part.
const (
	Mark       PartKind = "const"      // a fixed byte
	Opcode     PartKind = "opcode"     // in a reply, the request's opcode again
	Status     PartKind = "status"     // ACK or a refusal
	Length     PartKind = "length"     // the payload's size in bytes
	Complement PartKind = "complement" // the part before, with every bit inverted
	Payload    PartKind = "payload"    // the message's fields
	Check      PartKind = "checksum"
	Named      PartKind = "header" // a HeaderField
	Ignored    PartKind = "ignore" // a byte that is sent as 0 and not checked
)

// Part is an element of a frame.
type Part struct {
	Kind PartKind
	// Number has 0 bits for the payload.
	Number Number
	// Value is a mark's byte, or what is added to a length.
	Value uint32
	// OmitEmpty marks a length that is left out when there is no payload.
	OmitEmpty bool
	// Checksum covers Span or, if that is nil, the parts from the one with index From up to itself.
	Checksum Checksum
	From     int
	Span     *Span
	// The device echoes an opcode with Plus added and the bits SetBits set.
	Plus, SetBits uint32
	Header        *HeaderField
	// Name, which a checksum's range can use, is that of a header field or of a run of constants.
	Name string
	Pos  diag.Pos
}

// Echo returns what is sent in an opcode part.
func (p *Part) Echo(opcode uint32) uint32 { return (opcode+p.Plus)&uint32(p.Number.Max()) | p.SetBits }

// Span is the bytes from From up to To, less the checksum that covers them.
type Span struct {
	From, To Place
	// First and Last name what lies at its two ends.
	First, Last string
}

// Place is an offset in a message, to which the payload's size is added if AfterPayload is set.
type Place struct {
	Offset       int
	AfterPayload bool
}

// At returns the offset in a message with a payload of some size.
func (p Place) At(payload int) int {
	if p.AfterPayload {
		return p.Offset + payload
	}
	return p.Offset
}

// HeaderField is a named number in the host's frames, which the device's frames may echo.
type HeaderField struct {
	Name, Description string
	Number            Number
	Default, Min, Max uint32
	// Counter is set if the client counts it up. Otherwise the caller sets it.
	Counter bool
	// If HasBroadcast is set, every device runs a request with the value Broadcast, and none answers.
	HasBroadcast bool
	Broadcast    uint32
	Pos          diag.Pos
}

// After returns the value that a counter has next.
func (h *HeaderField) After(value uint32) uint32 {
	if value == h.Max {
		return h.Min
	}
	return value + 1
}

// Start returns where the part with index i starts.
func (f Frame) Start(i int) Place { return Place{f[:i].Size(), f[:i].Find(Payload) != nil} }

// Covers returns the bytes that the checksum with index i is of.
func (f Frame) Covers(i int) (from, to Place) {
	if span := f[i].Span; span != nil {
		return span.From, span.To
	}
	return f.Start(f[i].From), f.Start(i)
}

// StatusIsLast reports whether the status comes after the payload.
func (f Frame) StatusIsLast() bool {
	return f.Find(Payload) != nil && f.Index(Status) > f.Index(Payload)
}

// Marks returns a frame of fixed bytes.
func Marks(data []byte) Frame {
	var frame Frame
	for _, b := range data {
		frame = append(frame, Part{Kind: Mark, Number: byteNumber, Value: uint32(b)})
	}
	return frame
}

// Index returns the position of the first part of a kind, or -1.
func (f Frame) Index(kind PartKind) int {
	return slices.IndexFunc(f, func(p Part) bool { return p.Kind == kind })
}

// Find returns the first part of a kind, or nil.
func (f Frame) Find(kind PartKind) *Part {
	if i := f.Index(kind); i >= 0 {
		return &f[i]
	}
	return nil
}

// Size returns the number of bytes in the frame, without its payload.
func (f Frame) Size() int {
	size := 0
	for _, p := range f {
		size += p.Number.Size()
	}
	return size
}

// Capacity returns the largest payload whose size the frame can express, and whether it has a length or is delimited.
func (f Frame) Capacity(delimited bool) (int, bool) {
	if length := f.Find(Length); length != nil {
		return int(min(length.Number.Max()-int64(length.Value), MaxCommandSize)), true
	}
	if delimited && f.Find(Payload) != nil {
		return MaxCommandSize, true
	}
	return 0, false
}
