package protocol

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Number is how an integer is sent.
type Number struct {
	// Bits is 8, 16, 24, 32 or 64.
	Bits   int
	Signed bool
	// LittleEndian is never set for a single byte.
	LittleEndian bool
}

var byteNumber = Number{Bits: 8}

// Size returns the number of bytes.
func (n Number) Size() int { return n.Bits / 8 }

// Min returns the least value that fits.
func (n Number) Min() int64 {
	if n.Signed {
		return -1 << (n.Bits - 1)
	}
	return 0
}

// Max returns the greatest value that fits. For u64 it returns the greatest int64, which stands for no limit.
func (n Number) Max() int64 {
	if n.Bits == 64 {
		return math.MaxInt64
	}
	return 1<<n.Bits - 1 + n.Min()
}

// Exact returns the number that an upper bound stands for.
func (n Number) Exact(bound int64) *big.Int {
	if n.Bits == 64 && !n.Signed && bound == n.Max() {
		return new(big.Int).SetUint64(math.MaxUint64)
	}
	return big.NewInt(bound)
}

// String returns n as a description spells it, such as "u8" or "i32le".
func (n Number) String() string {
	text := "u"
	if n.Signed {
		text = "i"
	}
	text += strconv.Itoa(n.Bits)
	switch {
	case n.Bits == 8:
		return text
	case n.LittleEndian:
		return text + "le"
	}
	return text + "be"
}

// Encode returns the bytes of a value, in the order sent.
func (n Number) Encode(value uint64) []byte {
	data := binary.BigEndian.AppendUint64(nil, value)[8-n.Size():]
	if n.LittleEndian {
		slices.Reverse(data)
	}
	return data
}

// FieldKind says what a field holds.
type FieldKind string

// The kinds of field.
const (
	Value      FieldKind = "value"    // one number
	List       FieldKind = "list"     // numbers of one type, bits or text
	Count      FieldKind = "count"    // the length of a list
	Constant   FieldKind = "const"    // the bytes Literal, or else the number Min
	Echo       FieldKind = "echo"     // an argument, which the device sends back
	Filler     FieldKind = "ignore"   // MinCount bytes that are sent as 0 and not checked
	FieldCheck FieldKind = "checksum" // a checksum of earlier fields
)

// Field is a part of a message's payload.
type Field struct {
	Kind FieldKind
	// Name is set for a value and a list.
	Name        string
	Description string
	FromHost    bool
	// Number is the field's type or, for a list, that of each item. Type is set too if it has a name.
	Number Number
	Type   *Type
	// Min and Max bound the number on the wire, or each item, which is a multiple of MultipleOf.
	Min, Max, MultipleOf int64
	// Literal is a constant of several bytes. Number, Min and Max then describe the first.
	Literal []byte

	// Text marks a list of bytes that is a string, and Packed a list of bits, eight to a byte.
	Text, Packed bool
	// MinCount and MaxCount bound a list's length, which is a multiple of CountMultiple.
	MinCount, MaxCount, CountMultiple int
	// Counter is the first count of a list, and gives its length. Without one, the list
	// ends at Marker, takes what the frame leaves if Rest is set, or has a fixed length.
	Counter *Field
	Marker  []byte
	Rest    bool
	// Reserved is the first item of Marker, which the list must not hold.
	Reserved int64
	// Requested marks a list that the device sends, in a length that the host has asked for.
	Requested bool

	// Of is the list that a count is for, or the argument that an echo repeats.
	Of *Field
	// A count is of bytes if InBytes is set, and otherwise of items. Plus is added to it, and is -1 for minus-one.
	InBytes bool
	Plus    int

	// Checksum covers the message's fields with the indexes from First to Last.
	Checksum    Checksum
	First, Last int

	Pos diag.Pos
}

// Size returns the fewest and the most bytes that f takes.
func (f *Field) Size() (least, most int) {
	switch {
	case f.Kind == Echo:
		return f.Of.Size()
	case f.Kind == List || f.Kind == Filler:
		return f.Bytes(f.MinCount) + len(f.Marker), f.Bytes(f.MaxCount) + len(f.Marker)
	case f.Literal != nil:
		return len(f.Literal), len(f.Literal)
	}
	return f.Number.Size(), f.Number.Size()
}

// Bytes returns the size of a list's items, if it has count of them.
func (f *Field) Bytes(count int) int {
	if f.Packed {
		return (count + 7) / 8
	}
	return count * f.Number.Size()
}

// itemsIn returns how many of a list's items fit in some bytes.
func (f *Field) itemsIn(bytes int64) int64 {
	if f.Packed {
		return bytes * 8
	}
	return bytes / int64(f.Number.Size())
}

// CountFor returns what a count sends for a list of some length.
func (f *Field) CountFor(length int) int64 {
	if f.InBytes {
		length = f.Of.Bytes(length)
	}
	return int64(length + f.Plus)
}

// Unit returns how much a count grows with each item or, in bytes of a packed list, with each eight.
func (f *Field) Unit() int {
	if f.InBytes {
		return f.Of.Number.Size()
	}
	return 1
}
