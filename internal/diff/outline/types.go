package outline

import (
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/bitnames"
	"github.com/regsmith/regsmith/internal/register/regplan"
)

// namedType outlines an enum or a bit field that a description declares, which word has the name, width and values of.
func namedType(word bitfield.Field, fields []bitfield.Field, goName string, names bitnames.Names) *Node {
	constantsOf := func(goType string) func(*bitfield.Value) Symbol {
		return func(v *bitfield.Value) Symbol { return Symbol{Name: names.Value[v], Type: goType} }
	}
	n := &Node{
		Kind: Type, Name: word.Name, Summary: bits(word.Width),
		Facts:    []Fact{fact(Resized, Compatible, bits(word.Width)), hasValues(word.Values), described(word.Description)},
		Symbols:  []Symbol{{Role: "type", Name: goName, Type: regplan.Unsigned(word.Width), Shape: bySize}},
		Stems:    []string{goName},
		children: values(word.Values, constantsOf(goName)),
		Mark:     func(subject *Subject) { subject.Word, subject.Fields = &word, fields },
	}
	// With nowhere to be, a type is known under a new name by its members.
	n.Place = hasValues(word.Values).Text
	for i := range fields {
		f := &fields[i]
		child, getter, goType := field(Field, f), names.Bits[f], regplan.Unsigned(f.Width)
		switch {
		case f.Width == 1:
			goType = "bool"
		case bitnames.HasOwnType(f):
			goType = goName + getter
			child.Symbols = []Symbol{{Role: "type", Name: goType, Type: regplan.Unsigned(f.Width), Shape: byFieldType}}
		}
		for _, verb := range []string{"", "With"} {
			child.Symbols = append(child.Symbols, Symbol{
				Role: "method " + verb, Name: goName + "." + verb + getter, Type: goType, Lenient: f.Width > 1, Meaning: position(f),
				Shape: byFieldType,
			})
		}
		child.Stems, child.children = []string{goName + getter, goType}, values(f.Values, constantsOf(goType))
		n.children, n.Place = append(n.children, child), n.Place+" "+f.Name
	}
	return n
}
