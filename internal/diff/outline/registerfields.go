package outline

import (
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
)

// fields outlines the fields of r, whose names are those of a register with the same layout.
func (b *packageBuilder) fields(r *svd.Register, named *regplan.Register) []*Node {
	derived := b.pkg.IsView || named.Elements != nil
	nodes := make([]*Node, 0, len(r.Fields)+len(named.Numbered))
	names := named.FieldsByModel()
	for i, f := range r.Fields {
		if names[i] != nil || !derived { // a derived register has placeholders for the fields that it leaves out
			nodes = append(nodes, b.field(f, named, names[i], whole))
		}
	}
	for _, f := range named.Numbered {
		nodes = append(nodes, indexedForm(b.field(f.Model, named, f, whole)))
	}
	return nodes
}

func (b *packageBuilder) field(f *svd.Field, r *regplan.Register, names *regplan.Field, element int) *Node {
	s, model := span{dim: f.Dim, base: uint64(f.LSB), element: element}, f
	if element != whole {
		model = f.Element(element)
	}
	n := field(Field, &model.Bitfield, behaviour(f.Access, f.Constraint, f.OnWrite.Describe(), f.OnRead.Describe())...)
	if b.chip != nil {
		n.Facts = append(n.Facts, fact(Encoding, Compatible, map[bool]string{false: "unsigned", true: "signed"}[f.Signed]))
	}
	n.Summary += ", " + string(f.Access)
	if f.OnWrite.IsFlag() {
		n.Summary += ", " + f.OnWrite.Describe()
	}
	var constants map[valueKey][]Symbol
	if names != nil && element < names.Stems.Count {
		n.Symbols = fieldSymbols(s, r, names)
		n.Stems = []string{fieldPrefix(r, names), names.Type, r.Type}
		constants = valueSymbols(r, names)
	}
	n.children = values(f.Values, func(*bitfield.Value) Symbol { return Symbol{} })
	for i, child := range n.children {
		child.Symbols = constants[keyOf(&f.Values[i])]
	}
	s.describe(n, func(i int) []*Node { return []*Node{b.field(f, r, names, i)} })
	return n
}

// valueSymbols returns the constants of each of a field's values.
func valueSymbols(r *regplan.Register, f *regplan.Field) map[valueKey][]Symbol {
	symbols := map[valueKey][]Symbol{}
	add := func(role string, c *regplan.Constant, name, goType string, further ...Term) {
		if key := keyOf(&c.Value); name != "" {
			meaning := append([]Term{{byValue, c.Value.Value}}, further...)
			symbols[key] = append(symbols[key], Symbol{Role: role, Name: name, Type: goType, Meaning: meaning, Shape: byValues})
		}
	}
	for _, c := range f.Values {
		add("", &c, c.Const, f.Type)
		add("old name", &c, c.OldConst, f.Type)
	}
	// The values of a register's only field are also constants of the register's type.
	for _, v := range r.Values {
		otherBits := Term{[]What{NoEffect, SideEffect}, v.Bits &^ f.Model.Mask()}
		add("whole register", &v.Constant, v.Const, v.Type, Term{byPosition, uint64(f.Model.LSB)}, otherBits)
	}
	return symbols
}

// valueKey finds a value's constant, which may stand for both a read and a write entry.
type valueKey struct {
	name            string
	value, dontCare uint64
	isDefault       bool
}

func keyOf(v *bitfield.Value) valueKey { return valueKey{v.Name, v.Value, v.DontCare, v.Default} }

// fieldPrefix returns how the names of a field's constants start.
func fieldPrefix(r *regplan.Register, f *regplan.Field) string {
	switch {
	case f.Named:
		return f.Type
	case f.Stems.Indexed != "":
		return r.Type + "_" + f.Stems.Indexed
	}
	return r.Type + "_" + f.Stems.Elements[0]
}

func fieldSymbols(s span, r *regplan.Register, f *regplan.Field) []Symbol {
	s.width, s.end = uint64(f.Width), uint64(8*r.Model.Bytes())
	method := func(role, receiver, verb string, shape []What, terms ...Term) Symbol {
		terms = append(terms, Term{bySign, truth(f.Model.Signed)})
		return Symbol{Role: role, Name: receiver + "." + verb, Type: f.Type, Lenient: f.Width > 1, Meaning: terms, Shape: shape}
	}
	if f.Uneven {
		for _, element := range f.Elements {
			s.positions |= 1 << element.Model.LSB
		}
	}
	symbols := make([]Symbol, 0, 3)
	if f.Model.Access.Readable() {
		symbols = s.appendAccessors(symbols, f.Stems, method("getter", r.Type, "", byGetter))
	}
	if f.Verb != "" {
		action := Term{bySideEffect, uint64(f.Verb[0])<<1 | truth(f.Model.OnWrite.ActsOnZero())}
		setter := method("setter", r.WriteType, f.Verb, bySetter, action)
		if f.IsFlag() { // it takes no value, so it compiles at any width
			setter.Type, setter.Shape = "()", byBehaviour
		}
		symbols = s.appendAccessors(symbols, f.Stems, setter)
		if f.IsFlag() && f.Width > 1 {
			for _, chosen := range s.appendAccessors(nil, f.Stems, method("chosen bits", r.WriteType, f.Verb, bySetter, action)) {
				chosen.Name += regplan.BitsEnding
				symbols = append(symbols, chosen)
			}
		}
	}
	symbols = s.appendAccessors(symbols, f.Masks, Symbol{Role: "mask", Type: r.WriteType, Shape: byMask})
	if f.Named {
		symbols = append(symbols, Symbol{Role: "type", Name: f.Type, Type: regplan.Unsigned(f.Width), Shape: byFieldType})
	}
	return append(symbols, s.constants(f.Array, f.Stems)...)
}
