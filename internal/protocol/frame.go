package protocol

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Frame is what surrounds a message's fields, in the order sent.
type Frame []Part

// PartKind says what a part of a frame holds.
type PartKind string

// The kinds of part, spelt as in a description.
const (
	Mark       PartKind = "const"      // a fixed byte
	Opcode     PartKind = "opcode"     // in a reply, the request's opcode again
	Status     PartKind = "status"     // ACK or a refusal
	Length     PartKind = "length"     // the payload's size in bytes
	Complement PartKind = "complement" // the part before, with every bit inverted
	Payload    PartKind = "payload"    // the message's fields
	Check      PartKind = "checksum"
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
	// Checksum covers the parts from the one with index From up to itself.
	Checksum Checksum
	From     int
	Pos      diag.Pos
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

// Capacity returns the largest payload that the frame's length can express, and whether it has a length.
func (f Frame) Capacity() (int, bool) {
	length := f.Find(Length)
	if length == nil {
		return 0, false
	}
	return int(min(length.Number.Max()-int64(length.Value), MaxCommandSize)), true
}
