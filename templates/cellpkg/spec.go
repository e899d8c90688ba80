package cellpkg

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/templates/emit"
)

func (p Package) hasSeveralLengths() bool { return len(p.Spec.Layout.Lengths()) > 1 }

func (p Package) declareSpec(f *jen.File) {
	layout := p.Spec.Layout
	declare(f, "Spec is one specifier. The phandle is no part of it.", jen.Type().Id("Spec").StructFunc(func(g *jen.Group) {
		for i, cell := range p.Spec.Cells {
			lead := fmt.Sprintf("%s is cell %d", cell.Name, i)
			if layout.Optional(i) {
				lead += ", which is optional"
			}
			if cell.Model.Plain {
				lead += ". Its meaning is not documented"
			}
			g.Add(emit.Doc(sentence(lead, cell.Model.Description, rangeRemark(cell.Model.Field)...)))
			g.Id(cell.Name).Id(cell.Type)
		}
		if p.hasSeveralLengths() {
			g.Add(emit.Doc(fmt.Sprintf("%s is the number of cells, %s, which must equal the controller's #dma-cells. "+
				"Left at 0, it is %d unless a later cell is set.",
				cellnames.CellCount, cells.List(layout.Lengths(), "or"), layout.Counts[0])))
			g.Id(cellnames.CellCount).Int()
		}
	}))
	p.declareDecode(f)
	p.declareEncode(f)
	p.declareValidate(f)
	p.declareText(f)
}

var brackets = strings.NewReplacer("<", "", ">", "", "(", "", ")", "")

// rangeRemark gives the bounds, unless the description has them in the same words.
func rangeRemark(f cells.Field) []string {
	if strings.Contains(brackets.Replace(f.Description), f.Range()) {
		return nil
	}
	return []string{"It is " + f.Range() + "."}
}

func specMethod(name string) *jen.Statement {
	return jen.Func().Params(jen.Id("s").Id("Spec")).Id(name)
}

func (p Package) declareDecode(f *jen.File) {
	layout, length := p.Spec.Layout, jen.Len(jen.Id("cells"))
	wrong := jen.Null()
	for i, n := range layout.Lengths() {
		if i > 0 {
			wrong.Op("&&")
		}
		wrong.Add(length).Op("!=").Lit(n)
	}
	doc := "Decode splits a specifier's cells. It fails only if their number is wrong: undocumented values and bits are kept, " +
		"so that [Spec.Encode] returns the same cells, and [Spec.Validate] names them."
	signature := jen.Func().Id("Decode").Params(jen.Id("cells").Index().Uint32()).Params(jen.Id("Spec"), jen.Error())
	declare(f, doc, signature.BlockFunc(func(g *jen.Group) {
		g.If(wrong).Block(jen.Return(jen.Id("Spec").Values(),
			jen.Id("lengthError").Call(jen.Lit(p.Name), jen.Lit(cells.Quantity(layout.Lengths()...)), length)))
		words := "cells"
		if p.hasSeveralLengths() {
			words = "all"
			g.Var().Id(words).Index(jen.Lit(len(p.Spec.Cells))).Uint32()
			g.Copy(jen.Id(words).Index(jen.Op(":")), jen.Id("cells"))
		}
		var members []jen.Code
		for i, cell := range p.Spec.Cells {
			members = append(members, jen.Id(cell.Name).Op(":").Add(fromWord(cell, jen.Id(words).Index(jen.Lit(i)))))
		}
		spec := jen.Id("Spec").Custom(oneToALine, members...)
		if !p.hasSeveralLengths() {
			g.Return(spec, jen.Nil())
			return
		}
		g.Id("s").Op(":=").Add(spec)
		g.If(jen.Add(length).Op("!=").Add(p.shortest(jen.Id(words).Index(jen.Op(":"))))).
			Block(jen.Id("s").Dot(cellnames.CellCount).Op("=").Add(length))
		g.Return(jen.Id("s"), jen.Nil())
	}))
}

func (p Package) shortest(words jen.Code) jen.Code {
	return jen.Id("shortest").Call(append([]jen.Code{words}, numbers(p.Spec.Layout.Counts)...)...)
}

func fromWord(cell cellnames.Cell, word jen.Code) jen.Code {
	switch {
	case len(cell.Fields) > 0:
		return jen.Id("decode" + cell.Type).Call(word)
	case cell.Type != "uint32":
		return jen.Id(cell.Type).Call(word)
	}
	return word
}

func (p Package) errorResult() jen.Code { return jen.Id("f").Dot("err").Call(jen.Lit(p.Name)) }

func (p Package) declareEncode(f *jen.File) {
	doc := "Encode returns the cells. A value that does not fit its field is an error, and is never masked."
	declare(f, doc, specMethod("Encode").Params().Params(jen.Index().Uint32(), jen.Error()).BlockFunc(func(g *jen.Group) {
		g.Var().Id("f").Id("faults")
		g.Id("cells").Op(":=").Index().Uint32().Custom(oneToALine, each(p.Spec.Cells, func(cell cellnames.Cell) jen.Code {
			if len(cell.Fields) > 0 {
				return jen.Id("s").Dot(cell.Name).Dot("encode").Call(jen.Op("&").Id("f"))
			}
			return asWord(cell.Member, "s")
		})...)
		if p.hasSeveralLengths() {
			count := jen.Id("s").Dot(cellnames.CellCount)
			g.If(jen.Add(count).Op("==").Lit(0)).Block(jen.Add(count).Op("=").Add(p.shortest(jen.Id("cells"))))
			g.Id("cells").Op("=").Id("f").Dot("cut").Call(append([]jen.Code{jen.Id("cells"), count},
				numbers(p.Spec.Layout.Lengths())...)...)
		}
		g.If(jen.Err().Op(":=").Add(p.errorResult()), jen.Err().Op("!=").Nil()).Block(jen.Return(jen.Nil(), jen.Err()))
		g.Return(jen.Id("cells"), jen.Nil())
	}))
}

func (p Package) declareValidate(f *jen.File) {
	var body []jen.Code
	words := "_"
	for i, cell := range p.Spec.Cells {
		checks := checksOf(cell.Member, cell.Model.Field, "s", cell.Name)
		if len(cell.Fields) > 0 {
			checks = []jen.Code{jen.Id("s").Dot(cell.Name).Dot("validate").Call(jen.Op("&").Id("f"))}
		}
		if len(checks) > 0 && i >= slices.Min(p.Spec.Layout.Lengths()) {
			words, checks = "cells", []jen.Code{jen.If(jen.Len(jen.Id("cells")).Op(">").Lit(i)).Block(checks...)}
		}
		body = append(body, checks...)
	}
	doc := "Validate returns an error that names all that the binding does not allow: a value that does not fit, " +
		"is reserved, undocumented or out of bounds, and any undocumented bit."
	declare(f, doc, specMethod("Validate").Params().Error().BlockFunc(func(g *jen.Group) {
		g.List(jen.Id(words), jen.Err()).Op(":=").Id("s").Dot("Encode").Call()
		if len(body) == 0 {
			g.Return(jen.Err())
			return
		}
		g.If(jen.Err().Op("!=").Nil()).Block(jen.Return(jen.Err()))
		g.Var().Id("f").Id("faults")
		for _, statement := range body {
			g.Add(statement)
		}
		g.Return(p.errorResult())
	}))
}

func (p Package) declareText(f *jen.File) {
	var inHex uint64
	var terms []jen.Code
	for i, cell := range p.Spec.Cells {
		if cell.Model.Hex {
			inHex |= 1 << i
		}
		terms = append(terms, stringTerm(cell.Member, "s", i, cell.Model.Hex))
	}
	if p.hasSeveralLengths() {
		terms = append(terms, jen.Id("extra").Call(jen.Lit(cellnames.CellCount),
			jen.Uint32().Call(jen.Id("s").Dot(cellnames.CellCount)), jen.Id("number")))
	}
	declare(f, "DTS returns the specifier as devicetree source, for a controller that is given by its label or its path.",
		specMethod("DTS").Params(jen.Id("controller").String()).Params(jen.String(), jen.Error()).Block(
			jen.List(jen.Id("cells"), jen.Err()).Op(":=").Id("s").Dot("Encode").Call(),
			jen.If(jen.Err().Op("!=").Nil()).Block(jen.Return(jen.Lit(""), jen.Err())),
			jen.Return(jen.Id("source").Call(jen.Lit(p.Name), jen.Id("controller"), jen.Id("cells"), jen.Id(fmt.Sprintf("%#b", inHex)))),
		))
	if len(terms) == 0 {
		terms = append(terms, jen.Lit(""))
	}
	declare(f, "String returns each cell by name.", specMethod("String").Params().String().Block(jen.Return(chain("+", terms))))
}
