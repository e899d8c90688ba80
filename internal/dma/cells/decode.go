package cells

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
)

// Reading is the value of one field of a specifier, or of a cell that has no fields.
type Reading struct {
	// Path is "channel" or "config.priority".
	Path string
	// Index is that of the cell.
	Index int
	Field Field
	Value uint32
	// Meaning is the documented value, if there is one.
	Meaning *bitfield.Value
	hex     bool
}

// Number returns the value as it reads best.
func (r Reading) Number() string { return Number(r.Value, r.hex) }

// Number returns a value in hexadecimal if that is asked for or it is large, and else in decimal.
func Number(value uint32, hex bool) string {
	if hex || value > 0xfff {
		return fmt.Sprintf("%#x", value)
	}
	return strconv.Itoa(int(value))
}

// Problem is something in a specifier that its layout does not allow.
type Problem struct {
	Severity diag.Severity
	// Code names the kind.
	Code string
	Text string
}

// Decode splits a specifier into its fields, and checks them. The layout must accept its length.
func (l *Layout) Decode(words []uint32) (readings []Reading, problems []Problem) {
	for i, cell := range l.First(len(words)) {
		if len(cell.Fields) == 0 {
			readings = append(readings, read(cell.Name, i, cell.Field, words[i], cell.PrintsInHex()))
		}
		for _, f := range cell.Fields {
			readings = append(readings, read(cell.Name+"."+f.Name, i, f, words[i], false))
		}
		if extra := words[i] &^ cell.Documented(); extra != 0 {
			text := fmt.Sprintf("%s is %#x, which sets undocumented %s", cell.Name, words[i], listBits(extra))
			problems = append(problems, Problem{diag.Warning, diag.CodeUndocumentedBits, text})
		}
	}
	for _, r := range readings {
		if why := r.whyInvalid(); why != "" {
			problems = append(problems, Problem{diag.Error, diag.CodeUndocumentedValue, r.Path + " is " + r.Number() + ", which is " + why})
		}
	}
	return readings, problems
}

func read(path string, index int, f Field, word uint32, hex bool) Reading {
	value := f.Extract(uint64(word))
	r := Reading{Path: path, Index: index, Field: f, Value: uint32(value), hex: hex}
	if meaning, ok := f.Lookup(value, bitfield.ReadWrite); ok {
		r.Meaning = &meaning
	}
	return r
}

func (r Reading) whyInvalid() string {
	switch f := r.Field; {
	case r.Meaning != nil && r.Meaning.Name == Reserved:
		return "reserved"
	case r.Meaning != nil:
	case f.Enumerated():
		return "not a documented value"
	case f.Minimum != nil && r.Value < *f.Minimum:
		return "below the minimum of " + Number(*f.Minimum, r.hex)
	case f.Maximum != nil && r.Value > *f.Maximum:
		return "above the maximum of " + Number(*f.Maximum, r.hex)
	}
	return ""
}

// listBits returns "bit 2" or "bits 2 and 4".
func listBits(mask uint32) string {
	var numbers []int
	for ; mask != 0; mask &= mask - 1 {
		numbers = append(numbers, bits.TrailingZeros32(mask))
	}
	if len(numbers) == 1 {
		return "bit " + strconv.Itoa(numbers[0])
	}
	return "bits " + List(numbers, "and")
}

// List returns "1, 2 or 3", with the given word before the last number.
func List(numbers []int, conjunction string) string {
	var b strings.Builder
	for i, n := range numbers {
		switch {
		case i == 0:
		case i == len(numbers)-1:
			b.WriteString(" " + conjunction + " ")
		default:
			b.WriteString(", ")
		}
		b.WriteString(strconv.Itoa(n))
	}
	return b.String()
}

// Quantity returns "1 cell" or "3 or 4 cells".
func Quantity(counts ...int) string {
	if len(counts) == 1 && counts[0] == 1 {
		return "1 cell"
	}
	return List(counts, "or") + " cells"
}

// Range returns the stated bounds in words, or nothing if there are none.
func (f Field) Range() string {
	upper := f.Limit.String()
	if f.Maximum != nil {
		upper = Number(*f.Maximum, false)
	}
	switch {
	case f.Minimum != nil && upper != "":
		return "from " + Number(*f.Minimum, false) + " to " + upper
	case f.Minimum != nil:
		return "at least " + Number(*f.Minimum, false)
	case upper != "":
		return "at most " + upper
	}
	return ""
}
