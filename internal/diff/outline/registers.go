package outline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
)

var (
	byBehaviour  = []What{Access, SideEffect}
	bySideEffect = []What{SideEffect}
	byKeptBits   = []What{KeptBits, SideEffect, Resized}
	bySign       = []What{Encoding}
	byReset      = []What{Reset}
	// A field's type follows from its width and from whether it has documented values.
	byFieldType = []What{Resized, Values}
	byGetter    = []What{Access, Resized, Values, Encoding}
	bySetter    = []What{Access, SideEffect, Resized, Values, Encoding}
	byMask      = []What{Access, SideEffect, Resized}
)

func (b *packageBuilder) register(r *svd.Register, named *regplan.Register, at site, element int) *Node {
	s := span{dim: r.Dim, base: r.Offset, element: element}
	offset, nth := b.placeOf(at.offset+s.start()), at.element(s)
	accessor := Symbol{Role: "accessor", Name: at.names.Type + ".", Type: handleType(named), Lenient: true, Shape: byBehaviour}
	var order Fact
	if b.chip != nil {
		accessor.Type = strings.Replace(accessor.Type, "mmio.", "offchip.", 1)
		order, accessor.Meaning = b.transfer(r, named)
	}
	if b.pkg.IsView { // it accesses each member at that member's own width
		size := r.Bytes()
		if named.Sizes != nil {
			size = named.Sizes[at.peripheral.Member]
		}
		accessor.Meaning = append(accessor.Meaning, Term{bySize, uint64(8 * size)})
	}
	if named.Handle == regplan.RW { // these are the bits that Set and Clear write back
		accessor.Meaning = append(accessor.Meaning, Term{byKeptBits, named.Model.KeepMask()})
	}
	n := &Node{
		Kind: Register, Name: at.path + s.expand(r.Name), Place: offset, Address: at.address + s.start(),
		Summary: fmt.Sprintf("%s, %d bits, %s", offset, r.Size, r.Access),
		Facts: append(behaviour(r.Access, r.Constraint, r.OnWrite.Describe(), r.OnRead.Describe(), r.Action.Describe()),
			fact(Moved, Compatible, offset), fact(Resized, Compatible, bits(r.Size)),
			fact(Reset, Compatible, resetText(r, nth)), described(s.expand(r.Description))),
		Symbols: slices.Concat(
			s.appendAccessors(nil, named.Methods, accessor),
			valueTypes(named), s.constants(named.Array, named.Methods), b.resetConstants(named, at.peripheral.Peripheral, nth),
		),
		Stems:        []string{named.Type, named.WriteType},
		MakeChildren: func() []*Node { return b.fields(r, named) },
	}
	n.Mark = func(subject *Subject) {
		subject.Register, subject.Address, subject.Reset = r, n.Address, r.ResetOf(max(nth, 0))
	}
	if order.What != "" {
		n.Facts = append(n.Facts, order)
	}
	if r.HasReset {
		// The bits that are not defined are compared, since those that are change with the width.
		n.Facts = append(n.Facts, Fact{
			What: ResetMask, Key: numeral.Hex(r.Mask() &^ r.ResetMask), Text: numeral.Hex(r.ResetMask), Least: Compatible,
		})
	}
	s.describe(n, func(i int) []*Node { return []*Node{b.register(r, named, at, i)} })
	return n
}

func (b *packageBuilder) placeOf(offset uint64) string {
	if b.chip != nil {
		return "address " + numeral.Hex(offset)
	}
	return "offset " + numeral.Hex(offset)
}

// behaviour returns the facts that registers and fields share.
func behaviour(access svd.Access, constraint svd.Constraint, effects ...string) []Fact {
	effects = slices.DeleteFunc(effects, func(text string) bool { return text == "" })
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
		kept := Term{byKeptBits, r.Model.KeepMask()}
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
	for _, r := range slices.Concat(block.Registers, block.Numbered) {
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
