package outline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
)

var (
	byBehaviour  = []What{Access, SideEffect}
	bySideEffect = []What{SideEffect}
	byReset      = []What{Reset}
	// A field's type follows from its width and from whether it has documented values.
	byFieldType = []What{Resized, Values}
	byGetter    = []What{Access, Resized, Values}
	bySetter    = []What{Access, SideEffect, Resized, Values}
	byMask      = []What{Access, SideEffect, Resized}
)

func (b *packageBuilder) register(r *svd.Register, at site, element int) *Node {
	named, s := b.pkg.Register(r), span{dim: r.Dim, base: r.Offset, element: element}
	offset, nth := "offset "+numeral.Hex(at.offset+s.start()), at.element(s)
	accessor := Symbol{Role: "accessor", Name: at.receiver + ".", Type: handleType(named), Lenient: true, Shape: byBehaviour}
	n := &Node{
		Kind: Register, Name: at.path + s.expand(r.Name), Place: offset, Address: at.address + s.start(),
		Summary: fmt.Sprintf("%s, %d bits, %s", offset, r.Size, r.Access),
		Facts: append(behaviour(r.Access, r.OnWrite, r.OnRead, r.Constraint),
			fact(Moved, Compatible, offset), fact(Resized, Compatible, bits(r.Size)),
			fact(Reset, Compatible, resetText(r, nth)), described(s.expand(r.Description))),
		Symbols: slices.Concat(
			s.appendAccessors(nil, named.Methods, accessor),
			valueTypes(named), s.constants(named.Array, named.Methods), b.resetConstants(named, at.peripheral, nth),
		),
		Stems:        []string{named.Type, named.WriteType},
		MakeChildren: func() []*Node { return fieldsOf(r, named) },
	}
	n.Mark = func(subject *Subject) {
		subject.Register, subject.Address, subject.Reset = r, n.Address, r.ResetOf(max(nth, 0))
	}
	if r.HasReset {
		// The bits that are not defined are compared, since those that are change with the width.
		n.Facts = append(n.Facts, Fact{
			What: ResetMask, Key: numeral.Hex(r.Mask() &^ r.ResetMask), Text: numeral.Hex(r.ResetMask), Least: Compatible,
		})
	}
	s.describe(n, func(i int) []*Node { return []*Node{b.register(r, at, i)} })
	return n
}

// behaviour returns the facts that registers and fields share.
func behaviour(access svd.Access, onWrite svd.WriteEffect, onRead svd.ReadEffect, constraint svd.Constraint) []Fact {
	effects := slices.DeleteFunc([]string{onWrite.Describe(), onRead.Describe()}, func(text string) bool { return text == "" })
	allowed := "any value"
	switch constraint.Kind {
	case svd.WriteAsRead:
		allowed = "only what was read"
	case svd.WriteEnumerated:
		allowed = "only documented values"
	case svd.WriteInRange:
		allowed = Number(constraint.Min) + " to " + Number(constraint.Max)
	}
	return []Fact{
		fact(Access, Compatible, string(access)), fact(SideEffect, Compatible, orNone(strings.Join(effects, ", "))),
		fact(Range, Compatible, allowed),
	}
}

func handleType(r *regplan.Register) string {
	types := r.Type
	switch r.Handle {
	case regplan.WO:
		types = r.WriteType
	case regplan.Flags:
		types += ", " + r.WriteType
	}
	return "mmio." + string(r.Handle) + "[" + types + "]"
}

// valueTypes returns the symbols for a register's types, and for what goes with its flags.
func valueTypes(r *regplan.Register) []Symbol {
	word := Symbol{
		Role: "type", Name: r.Type, Type: regplan.Unsigned(r.Model.Size), Lenient: true,
		Meaning: []Term{{bySize, uint64(r.Model.Bytes())}}, Shape: bySize,
	}
	if !r.HasFlags() {
		return []Symbol{word}
	}
	writeWord := word
	writeWord.Role, writeWord.Name, writeWord.Shape = "write type", r.WriteType, byMask
	_, noEffect := r.Model.Flags()
	idle := Term{[]What{NoEffect, SideEffect, Resized}, noEffect}
	symbols := []Symbol{
		word, writeWord, {Role: "no effect", Name: r.NoEffect, Type: r.WriteType, Meaning: []Term{idle}, Shape: byBehaviour},
	}
	if r.Model.Access.Readable() {
		kept := Term{[]What{KeptBits, SideEffect, Resized}, r.Model.KeepMask()}
		symbols = append(symbols, Symbol{
			Role: "keep", Name: r.Type + "." + regplan.KeepMethod, Type: r.WriteType, Meaning: []Term{idle, kept},
			Shape: byBehaviour,
		})
	}
	return symbols
}

// resetOwner is a register of one peripheral, or of all in the package if that is nil.
type resetOwner struct {
	register   *regplan.Register
	peripheral *svd.Peripheral
}

func (b *packageBuilder) indexResets(block *regplan.Block) {
	for _, r := range block.Registers {
		for _, reset := range r.Resets {
			owner := resetOwner{r, reset.Peripheral}
			b.resets[owner] = append(b.resets[owner], reset)
		}
	}
	for _, c := range block.Clusters {
		b.indexResets(c.Block)
	}
}

// resetConstants returns the symbols for the reset values of a register's nth occurrence in a peripheral, or of all.
func (b *packageBuilder) resetConstants(r *regplan.Register, p *svd.Peripheral, nth int) []Symbol {
	resets := b.resets[resetOwner{r, p}]
	if resets == nil {
		resets = b.resets[resetOwner{r, nil}]
	}
	if nth != whole && len(resets) > 1 {
		resets = resets[nth : nth+1]
	}
	symbols := make([]Symbol, len(resets))
	for i, reset := range resets {
		symbols[i] = Symbol{
			Role: "reset " + strconv.Itoa(i), Name: reset.Const, Type: r.Type, Meaning: []Term{{byReset, reset.Value}},
			Shape:       byReset,
			PerInstance: reset.Peripheral != nil,
		}
	}
	return symbols
}

func resetText(r *svd.Register, nth int) string {
	switch {
	case !r.HasReset:
		return "none"
	case nth != whole || len(slices.Compact(slices.Clone(r.ElementResets))) < 2:
		return numeral.Hex(r.ResetOf(max(nth, 0)))
	}
	values := make([]string, len(r.ElementResets))
	for i, value := range r.ElementResets {
		values[i] = numeral.Hex(value)
	}
	return strings.Join(values, ", ")
}

// fieldsOf outlines the fields of r, whose names are those of a register with the same layout.
func fieldsOf(r *svd.Register, named *regplan.Register) []*Node {
	nodes := make([]*Node, len(r.Fields))
	for i, f := range r.Fields {
		var names *regplan.Field
		if i < len(named.Fields) { // the rest lie past the register's end, and have no Go
			names = named.Fields[i]
		}
		nodes[i] = registerField(f, named, names, whole)
	}
	return nodes
}

func registerField(f *svd.Field, r *regplan.Register, names *regplan.Field, element int) *Node {
	s, model := span{dim: f.Dim, base: uint64(f.LSB), element: element}, f
	if element != whole {
		model = f.Element(element)
	}
	n := field(Field, &model.Bitfield, behaviour(f.Access, f.OnWrite, f.OnRead, f.Constraint)...)
	n.Summary += ", " + string(f.Access)
	if f.OnWrite.IsFlag() {
		n.Summary += ", " + f.OnWrite.Describe()
	}
	constants := map[valueKey]Symbol{}
	if names != nil && element < names.Stems.Count {
		n.Symbols = fieldSymbols(s, r, names)
		n.Stems = []string{fieldPrefix(r, names), names.Type}
		for _, c := range names.Values {
			constants[keyOf(&c.Value)] = Symbol{Name: c.Const, Type: names.Type}
		}
	}
	n.children = values(f.Values, func(v *bitfield.Value) Symbol { return constants[keyOf(v)] })
	s.describe(n, func(i int) []*Node { return []*Node{registerField(f, r, names, i)} })
	return n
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
		return Symbol{Role: role, Name: receiver + "." + verb, Type: f.Type, Lenient: f.Width > 1, Meaning: terms, Shape: shape}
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
