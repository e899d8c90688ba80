// Package isa reads instruction sets: the encodings of a small machine, such as a DMA controller.
package isa

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
)

// Set is an instruction set in which no bytes can be taken for two instructions.
type Set struct {
	Name        string
	Description string
	// BigEndian says that an instruction's highest bits come first in memory.
	BigEndian bool
	// Types and Instructions are sorted by name.
	Types        []*Type
	Instructions []*Instruction
	Pos          diag.Pos
}

// Type is a named number: an enum if it has Values, a bit field if it has Fields.
type Type struct {
	Name        string
	Description string
	// Bits is 8, 16, 24 or 32.
	Bits int
	// Values are sorted by value, and Fields by position.
	Values []bitfield.Value
	Fields []bitfield.Field
	Pos    diag.Pos
}

// Instruction is a word of Size bytes, whose bits are fixed except for those of its operands.
type Instruction struct {
	Name        string
	Description string
	// Size is from 1 to 8.
	Size int
	// Opcode is the word with 0 in every operand's bits.
	Opcode uint64
	// Operands are sorted by position.
	Operands []*Operand
	Pos      diag.Pos
}

// Operand is a run of up to 32 bits in an instruction. Its Field has no values of its own.
type Operand struct {
	bitfield.Field
	// Type is nil for a flag or a plain number.
	Type *Type
	// Flag is set for a single bit that has no type and no bounds.
	Flag bool
	// MinusOne says that the bits hold the value less one.
	MinusOne bool
	// Least and Most bound the value as a programmer gives it.
	Least, Most uint64
}

// ByteOrder returns "big" or "little".
func (s *Set) ByteOrder() string {
	if s.BigEndian {
		return "big"
	}
	return "little"
}

// Pattern returns an instruction's bytes in memory order with 0 for its operands, and a mask of the fixed bits.
func (s *Set) Pattern(in *Instruction) (opcode, mask []byte) {
	fixed := ^uint64(0)
	for _, o := range in.Operands {
		fixed &^= o.Mask()
	}
	inMemory := func(word uint64) []byte {
		data := binary.LittleEndian.AppendUint64(nil, word)[:in.Size]
		if s.BigEndian {
			slices.Reverse(data)
		}
		return data
	}
	return inMemory(in.Opcode), inMemory(fixed)
}

// Encoding returns an instruction's bytes in memory order, such as "001000x0 xx": a byte that is
// all fixed is in hexadecimal, one that is all operand is xx, and any other is given bit by bit.
func (s *Set) Encoding(in *Instruction) string {
	opcode, mask := s.Pattern(in)
	var parts []string
	for i, b := range opcode {
		switch mask[i] {
		case 0xff:
			parts = append(parts, fmt.Sprintf("%02x", b))
		case 0:
			parts = append(parts, "xx")
		default:
			bits := fmt.Appendf(nil, "%08b", b)
			for j := range bits {
				if mask[i]&(0x80>>j) == 0 {
					bits[j] = 'x'
				}
			}
			parts = append(parts, string(bits))
		}
	}
	return strings.Join(parts, " ")
}

// Accepts says what an operand may be: its type's name, "flag", or a range such as "1 to 256".
func (o *Operand) Accepts() string {
	switch {
	case o.Type != nil:
		return o.Type.Name
	case o.Flag:
		return "flag"
	case o.Most > 9999:
		return fmt.Sprintf("%d to %#x", o.Least, o.Most)
	}
	return fmt.Sprintf("%d to %d", o.Least, o.Most)
}
