package cellpkg

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/templates/emit"
)

func declareCell(f *jen.File, cell cellnames.Cell) {
	if len(cell.Fields) == 0 {
		declareValues(f, cell.Member, "Spec")
		return
	}
	doc := fmt.Sprintf("%s holds the bit fields of [Spec.%s].", cell.Type, cell.Name)
	declare(f, doc, jen.Type().Id(cell.Type).StructFunc(func(g *jen.Group) {
		for _, field := range cell.Fields {
			g.Add(emit.Doc(sentence(field.Name+" is "+field.Model.Bits(), field.Model.Description, fieldRemarks(field)...)))
			g.Id(field.Name).Id(field.Type)
		}
		if hasSpareBits(cell) {
			g.Add(emit.Doc(cellnames.Undocumented + " holds the bits that are in no field, in their places."))
			g.Id(cellnames.Undocumented).Uint32()
		}
	}))
	declarePacking(f, cell)
	for _, field := range cell.Fields {
		declareValues(f, field.Member, cell.Type)
	}
}

func hasSpareBits(cell cellnames.Cell) bool { return cell.Model.Documented() != math.MaxUint32 }

// fieldRemarks gives a field's bounds, and says what true and false mean.
func fieldRemarks(field cellnames.Field) []string {
	remarks := rangeRemark(field.Model)
	for _, v := range field.Model.Values {
		if field.Type == "bool" {
			state := "False"
			if v.Value == 1 {
				state = "True"
			}
			remarks = append(remarks, sentence(state, cmp.Or(field.Constant(v.Value), v.Description, v.Name)))
		}
	}
	return remarks
}

func declarePacking(f *jen.File, cell cellnames.Cell) {
	var members, packed, checks, terms []jen.Code
	for i, field := range cell.Fields {
		path, model := cell.Name+"."+field.Name, field.Model
		bits := jen.Id("cell").Op(">>").Lit(model.LSB).Op("&").Add(emit.Hex(model.Max()))
		word := jen.Id("f").Dot("pack").Call(jen.Lit(path), asWord(field.Member, "c"), jen.Lit(model.LSB), jen.Lit(model.Width))
		switch field.Type {
		case "bool":
			bits, word = bits.Op("!=").Lit(0), jen.Id("flag").Call(jen.Id("c").Dot(field.Name), jen.Lit(model.LSB))
		case "uint32":
		default:
			bits = jen.Id(field.Type).Call(bits)
		}
		members, packed = append(members, jen.Id(field.Name).Op(":").Add(bits)), append(packed, word)
		checks = append(checks, checksOf(field.Member, model, "c", path)...)
		terms = append(terms, stringTerm(field.Member, "c", i, false))
	}
	if hasSpareBits(cell) {
		spare, documented := jen.Id("c").Dot(cellnames.Undocumented), emit.Hex(uint64(cell.Model.Documented()))
		members = append(members, jen.Id(cellnames.Undocumented).Op(":").Id("cell").Op("&^").Add(documented))
		packed = append(packed, jen.Id("f").Dot("keep").Call(jen.Lit(cell.Name+"."+cellnames.Undocumented), spare, documented))
		checks = append(checks, jen.Id("f").Dot("refuseBits").Call(jen.Lit(cell.Name), spare))
		terms = append(terms, jen.Id("extra").Call(jen.Lit(cellnames.Undocumented), spare, jen.Id("hex")))
	}
	method := func(name string) *jen.Statement { return jen.Func().Params(jen.Id("c").Id(cell.Type)).Id(name) }
	faults := jen.Id("f").Op("*").Id("faults")
	declare(f, "", jen.Func().Id("decode"+cell.Type).Params(jen.Id("cell").Uint32()).Id(cell.Type).
		Block(jen.Return(jen.Id(cell.Type).Custom(oneToALine, members...))))
	declare(f, "", method("encode").Params(faults).Uint32().Block(jen.Return(chain("|", packed))))
	declare(f, "", method("validate").Params(faults).Block(checks...))
	declare(f, "String returns each field by name.", method("String").Params().String().
		Block(jen.Return(jen.Lit("{").Op("+").Add(chain("+", terms)).Op("+").Lit("}"))))
}

// declareValues declares the constants of a member of the struct owner, and their type unless that is bool.
func declareValues(f *jen.File, m cellnames.Member, owner string) {
	hasType := m.Type != "bool" && m.Type != "uint32"
	link := "[" + owner + "." + m.Name + "]"
	if hasType {
		declare(f, m.Type+" is a value of "+link+".", jen.Type().Id(m.Type).Uint32())
	}
	if len(m.Constants) > 0 {
		declare(f, "The documented values of "+link+".", jen.Const().DefsFunc(func(g *jen.Group) {
			for _, c := range m.Constants {
				g.Add(emit.Doc(sentence(fmt.Sprintf("%s is %d", c.Name, c.Model.Value), c.Model.Description)))
				if hasType {
					g.Id(c.Name).Id(m.Type).Op("=").Id(cells.Number(uint32(c.Model.Value), false))
				} else {
					g.Id(c.Name).Op("=").Lit(c.Model.Value == 1)
				}
			}
		}))
	}
	if !hasType {
		return
	}
	declare(f, "String returns the value's name, or its number if it has none.",
		jen.Func().Params(jen.Id("v").Id(m.Type)).Id("String").Params().String().Block(
			jen.Switch(jen.Id("v")).Block(each(m.Constants, func(c cellnames.Constant) jen.Code {
				return jen.Case(jen.Id(c.Name)).Block(jen.Return(jen.Lit(strings.TrimPrefix(c.Name, m.Type))))
			})...),
			jen.Return(jen.Id("number").Call(jen.Uint32().Call(jen.Id("v")))),
		))
}

// asWord returns a member of the receiver as a uint32.
func asWord(m cellnames.Member, receiver string) *jen.Statement {
	member := jen.Id(receiver).Dot(m.Name)
	switch m.Type {
	case "uint32":
		return member
	case "bool":
		return jen.Id("flag").Call(member, jen.Lit(0))
	}
	return jen.Uint32().Call(member)
}

// stringTerm returns the term for a member in a String method, where it comes at index.
func stringTerm(m cellnames.Member, receiver string, index int, inHex bool) jen.Code {
	text := m.Name + "="
	if index > 0 {
		text = " " + text
	}
	label, member := jen.Lit(text).Op("+"), jen.Id(receiver).Dot(m.Name)
	switch {
	case m.Type == "bool":
		return label.Id("boolean").Call(member)
	case m.Type != "uint32":
		return label.Add(member).Dot("String").Call()
	case inHex:
		return label.Id("hex").Call(member)
	}
	return label.Id("number").Call(member)
}

// checksOf returns the statements that check a member against its documented values and bounds, as [cells.Layout.Decode] does.
func checksOf(m cellnames.Member, model cells.Field, receiver, path string) []jen.Code {
	word := asWord(m, receiver)
	refuse := func(why string) jen.Code {
		return jen.Id("f").Dot("refuse").Call(jen.Lit(path), word, jen.Lit("is "+why))
	}
	var allowed, reserved, otherwise []jen.Code
	for _, v := range model.Values {
		if number := jen.Id(cells.Number(uint32(v.Value), false)); v.Name == cells.Reserved {
			reserved = append(reserved, number)
		} else {
			allowed = append(allowed, number)
		}
	}
	switch {
	case model.Enumerated() && uint64(len(model.Values)) <= model.Max():
		otherwise = append(otherwise, refuse("not a documented value"))
	case !model.Enumerated():
		if low := model.Minimum; low != nil && *low > 0 {
			otherwise = append(otherwise, jen.If(jen.Add(word).Op("<").Id(cells.Number(*low, false))).
				Block(refuse("below the minimum of "+cells.Number(*low, false))))
		}
		if high := model.Maximum; high != nil && uint64(*high) < model.Max() {
			otherwise = append(otherwise, jen.If(jen.Add(word).Op(">").Id(cells.Number(*high, false))).
				Block(refuse("above the maximum of "+cells.Number(*high, false))))
		}
	}
	var cases []jen.Code
	if len(reserved) > 0 {
		cases = append(cases, jen.Case(reserved...).Block(refuse("reserved")))
	}
	if len(allowed) > 0 && len(otherwise) > 0 {
		cases = append(cases, jen.Case(allowed...))
	}
	if len(cases) == 0 {
		return otherwise
	}
	if len(otherwise) > 0 {
		cases = append(cases, jen.Default().Block(otherwise...))
	}
	return []jen.Code{jen.Switch(word).Block(cases...)}
}
