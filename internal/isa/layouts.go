package isa

import (
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/templates/support/codec"
)

// Layouts returns the tables that the generated package holds, in the order of the
// instructions, so that regsmith itself decodes a program just as that package does.
func (set *Set) Layouts() []*codec.Layout {
	var layouts []*codec.Layout
	values, fields := map[*Type][]codec.Value{}, map[*Type][]codec.Operand{}
	for _, t := range set.Types {
		values[t] = tableValues(t.Values)
		for _, f := range t.Fields {
			field := codec.Operand{Name: generated.Prose(f.Name), LSB: f.LSB, Width: f.Width, Max: f.Max()}
			if f.Width > 1 { // a single bit is a bool, which may have either value
				field.Values = tableValues(f.Values)
			}
			fields[t] = append(fields[t], field)
		}
	}
	for _, in := range set.Instructions {
		l := &codec.Layout{Name: generated.Prose(in.Name), Size: in.Size, BigEndian: set.BigEndian, Opcode: in.Opcode}
		for _, o := range in.Operands {
			l.Operands = append(l.Operands, codec.Operand{
				Name: generated.Prose(o.Name), LSB: o.LSB, Width: o.Width, Bias: codec.Bit(o.MinusOne), Min: o.Least, Max: o.Most,
				Values: values[o.Type], Fields: fields[o.Type],
			})
		}
		layouts = append(layouts, l)
	}
	return layouts
}

func tableValues(values []bitfield.Value) []codec.Value {
	var table []codec.Value
	for _, v := range values {
		table = append(table, codec.Value{Name: generated.Prose(v.Name), Value: v.Value})
	}
	return table
}
