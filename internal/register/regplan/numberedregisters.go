package regplan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/svd"
)

// nameNumberedRegisters gives each series of registers with one shape and a regular stride an indexed form: SxCR for S0CR to S7CR.
func (n *namer) nameNumberedRegisters() []registerGroup {
	var numbered []registerGroup
	var types tier
	for _, block := range n.blocks {
		var methods tier
		registers := registersWithoutIndex(block.registers)
		for _, s := range findSeries(mapped(registers, func(g registerGroup) string { return g.named.Model.Name })) {
			g, ok := numberedRegister(s, pick(s, registers))
			if !ok {
				continue
			}
			r := g.named
			r.Type = block.prefix + r.Methods.Indexed
			methods.addAccessors(&r.Methods, g.element, r.Model.Dim, "")
			types.add(&r.Type, g.element)
			block.named.Numbered, numbered = append(block.named.Numbered, r), append(numbered, g)
		}
		methods.resolve(block.methods, "", &n.clashes)
	}
	n.resolve(&types)
	return numbered
}

// registersWithoutIndex is like fieldsWithoutIndex.
func registersWithoutIndex(groups []registerGroup) []registerGroup {
	registers := make([]registerGroup, 0, len(groups))
	for _, g := range groups {
		switch list := g.named; {
		case list.Model.Dim == nil:
			registers = append(registers, g)
		case list.Methods.Indexed == "":
			for i := range list.Methods.Count {
				element, model, dim := *list, *list.Model, list.Model.Dim
				model.Name, model.Description = dim.Expand(model.Name, i), dim.Expand(model.Description, i)
				model.Offset, model.Dim = model.Offset+dim.Offset(i), nil
				element.Model, element.Methods = &model, list.Methods.element(i)
				registers = append(registers, registerGroup{named: &element, each: g.each})
			}
		}
	}
	slices.SortStableFunc(registers, func(a, b registerGroup) int { return cmp.Compare(a.named.Model.Offset, b.named.Model.Offset) })
	return registers
}

func numberedRegister(s series, groups []registerGroup) (g registerGroup, ok bool) {
	elements := mapped(groups, func(g registerGroup) *Register { return g.named })
	each := mapped(elements, func(r *Register) *svd.Register { return r.Model })
	dim, even := s.dim(mapped(each, func(r *svd.Register) uint64 { return r.Offset }))
	sameSize := allEqual(each, (*svd.Register).Bytes) &&
		!slices.ContainsFunc(elements, func(r *Register) bool { return !slices.Equal(r.Sizes, elements[0].Sizes) })
	if !even || !sameSize {
		return g, false
	}
	common := s.commonFields(each)
	if !haveOneShape(each, common) {
		return g, false
	}
	model := mergeRegister(each, common)
	if model == nil {
		return g, false
	}
	model.Name, model.Dim = s.name, dim
	model.Description = s.generalize("%s", func(i int) string { return each[i].Description })
	model.Action.Target = s.generalize("%s", func(i int) string { return each[i].Action.Target })
	g = registerGroup{
		named:   &Register{Model: model, Methods: s.accessors(), Handle: handleOf(model), Elements: elements, Sizes: elements[0].Sizes},
		element: newElement(model.Name, dim, model.Pos, atOffset, model.Offset),
	}
	for peripheral := range groups[0].each {
		g.each = append(g.each, withCommonReset(model, mapped(groups, func(g registerGroup) *svd.Register { return g.each[peripheral] })))
	}
	return g, true
}

// commonFields returns the fields that all the registers of a series have. Where a field's name has its
// register's number, x takes its place: the fields CCR1 of CCR1 and CCR2 of CCR2 become CCRx.
func (s series) commonFields(registers []*svd.Register) []*svd.Field {
	var common []*svd.Field
	each := make([]*svd.Field, len(registers))
	for _, first := range namedFields(registers[0]) {
		name := s.findField(first, registers, each)
		if name == "" {
			continue
		}
		merged := mergeFieldStrictly(each)
		merged.Name = name
		merged.Description = s.generalize("x", func(i int) string { return each[i].Description })
		s.generalizeValues(merged, each)
		common = append(common, merged)
	}
	return common
}

// findField fills each with every register's counterpart of a field of the first, and returns their common name, or "".
func (s series) findField(first *svd.Field, registers []*svd.Register, each []*svd.Field) string {
	each[0] = first
	var parts []string
	for i := 1; i < len(registers); i++ {
		found := slices.IndexFunc(registers[i].Fields, func(f *svd.Field) bool {
			if f.LSB != first.LSB || shapeOfField(f) != shapeOfField(first) || !sameDim(f.Dim, first.Dim) {
				return false
			}
			if i == 1 {
				parts = splitAtNumbers(first.Name, f.Name, s.numbers[0])
			}
			return f.Name == strings.Join(parts, s.numbers[i])
		})
		if found < 0 {
			return ""
		}
		each[i] = registers[i].Fields[found]
	}
	return strings.Join(parts, "x")
}

func sameDim(a, b *svd.Dim) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Count == b.Count && a.Increment == b.Increment && slices.Equal(a.Indices, b.Indices) &&
		slices.EqualFunc(a.IndexNames, b.IndexNames, sameValue)
}

// haveOneShape reports whether registers have the same fields, except that some may lack a few.
// Vendors do that: in ST's files, the first DMA stream lacks a bit that the other seven have.
func haveOneShape(registers []*svd.Register, common []*svd.Field) bool {
	lists := mapped(registers, namedFields)
	fullest := slices.MaxFunc(lists, func(a, b []*svd.Field) int { return cmp.Compare(len(a), len(b)) })
	if len(fullest) == len(common) {
		return true
	}
	inAll, inAny := ^uint64(0), uint64(0)
	for _, fields := range lists {
		bits := bitsOf(fields)
		inAll, inAny = inAll&bits, inAny|bits
	}
	return 2*len(common) > len(fullest) && inAll == bitsOf(common) && inAny == bitsOf(fullest)
}

func bitsOf(fields []*svd.Field) (bits uint64) {
	for _, f := range fields {
		bits |= f.AllBits()
	}
	return bits
}
