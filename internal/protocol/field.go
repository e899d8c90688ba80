package protocol

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Number is how an integer is sent.
type Number struct {
	// Bits is 8, 16, 24 or 32.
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

// Max returns the greatest value that fits.
func (n Number) Max() int64 { return 1<<n.Bits - 1 + n.Min() }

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
func (n Number) Encode(value uint32) []byte {
	data := binary.BigEndian.AppendUint32(nil, value)[4-n.Size():]
	if n.LittleEndian {
		slices.Reverse(data)
	}
	return data
}

// FieldKind says what a field holds.
type FieldKind string

// The kinds of field.
const (
	Value    FieldKind = "value" // one number
	List     FieldKind = "list"  // numbers of one type, or text
	Count    FieldKind = "count" // the length of a later list
	Constant FieldKind = "const" // a fixed number, which is Min
)

// Field is a part of a message's payload.
type Field struct {
	Kind FieldKind
	// Name is empty for a constant and a count.
	Name        string
	Description string
	// Number is the field's type or, for a list, that of each item. Type is set too if it has a name.
	Number Number
	Type   *Type
	// Min and Max bound the number on the wire, or each item, which is a multiple of MultipleOf.
	Min, Max, MultipleOf int64

	// Text marks a list of bytes that is a string.
	Text bool
	// MinCount and MaxCount bound a list's length, which is a multiple of CountMultiple.
	MinCount, MaxCount, CountMultiple int
	// Counter gives a list's length. Without one, the length is fixed or, if Rest is set, what the frame leaves.
	Counter *Field
	Rest    bool
	// Requested marks a list that the device sends, in a length that the host has asked for.
	Requested bool

	// Of is the list that a count is for. The count is of bytes if InBytes is set, and
	// otherwise of items; with MinusOne, one less is sent.
	Of                *Field
	InBytes, MinusOne bool

	Pos diag.Pos
}

// Unit returns how much a count grows with each item.
func (f *Field) Unit() int {
	if f.InBytes {
		return f.Of.Number.Size()
	}
	return 1
}

// Bias returns how much less than the true count is sent.
func (f *Field) Bias() int {
	if f.MinusOne {
		return 1
	}
	return 0
}
