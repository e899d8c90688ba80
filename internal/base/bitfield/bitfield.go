// Package bitfield holds the bit field that registers, DMA cells and command arguments share.
package bitfield

import (
	"fmt"
	"strconv"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Field is a run of bits within a word of up to 64.
type Field struct {
	Name        string
	Description string
	// LSB is the number of the lowest bit.
	LSB int
	// Width is the number of bits.
	Width int
	// Signed marks a two's complement number. Such a field has no Values.
	Signed bool
	// Values are the documented values, if any.
	Values []Value
	Pos    diag.Pos
}

// Value is a documented value of a field.
type Value struct {
	Name        string
	Description string
	// Value is not shifted, and has 0 in its don't-care bits.
	Value uint64
	// DontCare marks the bits that may have either state.
	DontCare uint64
	// Default marks the entry that stands for every value that no other names. Value means nothing then.
	Default bool
	Usage   Usage
	Pos     diag.Pos
}

// Usage is the direction in which a documented value holds.
type Usage int

// The directions.
const (
	ReadWrite Usage = iota
	Read
	Write
)

// Covers reports whether a value with usage u holds in the given direction.
func (u Usage) Covers(direction Usage) bool {
	return u == ReadWrite || direction == ReadWrite || u == direction
}

// String returns "read-write", "read" or "write".
func (u Usage) String() string { return [...]string{"read-write", "read", "write"}[u] }

// Ones returns a word with its lowest width bits set.
func Ones(width int) uint64 { return 1<<uint(width) - 1 }

// StorageBits returns the size of the smallest unsigned integer that holds width bits: 8, 16, 32 or 64.
func StorageBits(width int) int {
	bits := 8
	for bits < width && bits < 64 {
		bits *= 2
	}
	return bits
}

// MSB returns the number of the highest bit.
func (f Field) MSB() int { return f.LSB + f.Width - 1 }

// Max returns the largest value that fits.
func (f Field) Max() uint64 { return Ones(f.Width) }

// Mask returns the field's bits in place.
func (f Field) Mask() uint64 { return f.Max() << uint(f.LSB) }

// Extract returns the field's value in word.
func (f Field) Extract(word uint64) uint64 { return word >> uint(f.LSB) & f.Max() }

// Format returns a value of the field in decimal, with its sign if the field is signed.
func (f Field) Format(value uint64) string {
	if !f.Signed {
		return strconv.FormatUint(value, 10)
	}
	spare := 64 - f.Width
	return strconv.FormatInt(int64(value<<spare)>>spare, 10)
}

// Insert returns word with the field set to value, which is cut to fit.
func (f Field) Insert(word, value uint64) uint64 {
	return word&^f.Mask() | value<<uint(f.LSB)&f.Mask()
}

// Bits returns "bit 6" or "bits 13:12".
func (f Field) Bits() string {
	if f.Width == 1 {
		return fmt.Sprintf("bit %d", f.LSB)
	}
	return fmt.Sprintf("bits %d:%d", f.MSB(), f.LSB)
}

// Lookup returns the entry that documents value in a direction. An exact entry comes before one
// with don't-care bits, and that before the default.
func (f Field) Lookup(value uint64, direction Usage) (Value, bool) {
	best, bestRank := Value{}, 0
	for _, v := range f.Values {
		rank := 0
		switch {
		case !v.Usage.Covers(direction):
		case v.Default:
			rank = 1
		case v.DontCare == 0 && v.Value == value:
			rank = 3
		case value&^v.DontCare == v.Value:
			rank = 2
		}
		if rank > bestRank {
			best, bestRank = v, rank
		}
	}
	return best, bestRank > 0
}
