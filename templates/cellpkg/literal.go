package cellpkg

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/templates/emit"
)

// Literal returns the Spec that Decode gives for words, as another package writes it.
// It leaves out the bits that are clear.
func (p Package) Literal(importPath string, words []uint32) jen.Code {
	var members []jen.Code
	used := 0
	for i, word := range words {
		cell := p.Spec.Cells[i]
		if word != 0 {
			used = i + 1
		}
		if len(cell.Fields) == 0 {
			members = append(members, jen.Id(cell.Name).Op(":").Add(valueOf(importPath, cell.Member, word, cell.Model.Hex)))
		} else if fields := fieldsOf(importPath, cell, word); len(fields) > 0 {
			members = append(members, jen.Id(cell.Name).Op(":").Qual(importPath, cell.Type).Values(fields...))
		}
	}
	counts := append(slices.Clone(p.Spec.Layout.Counts), len(p.Spec.Cells))
	if shortest := counts[slices.IndexFunc(counts, func(n int) bool { return n >= used })]; shortest != len(words) {
		members = append(members, jen.Id(cellnames.CellCount).Op(":").Lit(len(words)))
	}
	return jen.Qual(importPath, "Spec").Custom(oneToALine, members...)
}

func fieldsOf(importPath string, cell cellnames.Cell, word uint32) (fields []jen.Code) {
	for _, field := range cell.Fields {
		if value := field.Model.Extract(uint64(word)); value != 0 || field.Type != "bool" {
			fields = append(fields, jen.Id(field.Name).Op(":").Add(valueOf(importPath, field.Member, uint32(value), false)))
		}
	}
	if spare := word &^ cell.Model.Documented(); spare != 0 {
		fields = append(fields, jen.Id(cellnames.Undocumented).Op(":").Add(emit.Hex(uint64(spare))))
	}
	return fields
}

func valueOf(importPath string, m cellnames.Member, value uint32, inHex bool) jen.Code {
	if name := m.Constant(uint64(value)); name != "" {
		return jen.Qual(importPath, name)
	}
	if m.Type == "bool" {
		return jen.Lit(value != 0)
	}
	return jen.Id(cells.Number(value, inHex))
}
