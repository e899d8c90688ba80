package outline

import (
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/numeral"
)

// field returns the node for a run of bits, with any further facts, but no symbols and no children yet.
func field(kind Kind, f *bitfield.Field, further ...Fact) *Node {
	place := f.Bits()
	return &Node{
		Kind: kind, Name: f.Name, Place: place, Summary: place,
		Facts: slices.Concat([]Fact{
			{What: Moved, Key: strconv.Itoa(f.LSB), Text: place, Least: Compatible},
			{What: Resized, Key: strconv.Itoa(f.Width), Text: place, Least: Compatible},
			hasValues(f.Values),
			described(f.Description),
		}, further),
		Mark: func(subject *Subject) { subject.Field = f },
	}
}

// position returns the meaning of a name that reaches a run of bits.
func position(f *bitfield.Field) []Term {
	return []Term{{byPosition, uint64(f.LSB)}, {bySize, uint64(f.Width)}}
}

// hasValues returns the fact that there are documented values, or none.
func hasValues(list []bitfield.Value) Fact {
	if len(list) == 0 {
		return Fact{What: Values, Text: "none", Least: Compatible}
	}
	texts := make([]string, len(list))
	for i := range list {
		texts[i] = list[i].Name + " = " + valueText(&list[i])
	}
	return Fact{What: Values, Key: "some", Text: strings.Join(texts, ", "), Least: Compatible}
}

func valueText(v *bitfield.Value) string {
	switch {
	case v.Default:
		return "any other"
	case v.DontCare != 0:
		return Number(v.Value) + " (ignoring bits " + numeral.Hex(v.DontCare) + ")"
	}
	return Number(v.Value)
}

// values returns the nodes for documented values. Constant gives the name and type of each, or nothing.
func values(list []bitfield.Value, constant func(*bitfield.Value) Symbol) []*Node {
	nodes := make([]*Node, len(list))
	for i := range list {
		v := &list[i]
		text := valueText(v)
		nodes[i] = &Node{
			Kind: NamedValue, Name: v.Name, Place: text, Summary: text,
			Facts: []Fact{fact(Value, Compatible, text), fact(Access, Compatible, v.Usage.String()), described(v.Description)},
		}
		if symbol := constant(v); symbol.Name != "" {
			symbol.Meaning, symbol.Shape = []Term{{byValue, v.Value}}, byValues
			nodes[i].Symbols = []Symbol{symbol}
		}
	}
	return nodes
}
