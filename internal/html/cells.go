package html

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/templates/page"
)

type bindingModel struct {
	heading
	Layouts []layout `json:"layouts"`
}

type layout struct {
	// Name is that of its package.
	Name        string `json:"name"`
	Compatibles string `json:"compatibles"`
	// Counts are the stated numbers of cells, and Lengths all that a specifier may have.
	Counts  []int  `json:"counts"`
	Lengths []int  `json:"lengths"`
	Cells   []cell `json:"cells"`
	// Missing says why a part may be absent, and then none of the binding has any Go.
	Missing string `json:"missing,omitempty"`
}

type cell struct {
	cellField
	Hex    bool        `json:"hex,omitempty"`
	Fields []cellField `json:"fields,omitempty"`
	// GoType is the struct that holds the fields.
	GoType string `json:"goType,omitempty"`
}

type cellField struct {
	field
	Minimum *uint32 `json:"minimum,omitempty"`
	Maximum *uint32 `json:"maximum,omitempty"`
	// Enumerated is set if the values are all that is allowed.
	Enumerated bool `json:"enumerated,omitempty"`
}

// bindingPage returns the page for the layouts of a DMA binding, of which there is at least one.
func bindingPage(packages []cellnames.Package, source page.Source) ([]byte, error) {
	model := bindingModel{heading: heading{Title: cmp.Or(packages[0].Spec.Layout.Title, source.Input), Source: source}}
	for _, p := range packages {
		l := p.Spec.Layout
		shown := layout{Name: p.Name, Compatibles: strings.Join(l.Compatibles, ", "),
			Counts: l.Counts, Lengths: l.Lengths(), Cells: []cell{}}
		if l.Missing != nil {
			shown.Missing = l.Missing.What
		}
		for i, c := range p.Spec.Cells {
			shown.Cells = append(shown.Cells, newCell(c, l.Optional(i)))
		}
		model.Layouts = append(model.Layouts, shown)
	}
	return page.Render(model.Title, model, "specifier.js", "cells.js")
}

func newCell(c cellnames.Cell, optional bool) cell {
	shown := cell{cellField: newCellField(c.Model.Field, c.Member), Hex: c.Model.Hex || len(c.Fields) > 0, GoType: c.Type}
	if optional {
		shown.Notes = slices.Insert(shown.Notes, 0, "optional")
	}
	for _, f := range c.Fields {
		shown.Fields = append(shown.Fields, newCellField(f.Model, f.Member))
	}
	return shown
}

func newCellField(f cells.Field, member cellnames.Member) cellField {
	constant := func(v *bitfield.Value) string { return member.Constant(v.Value) }
	shown := cellField{field: newField(&f.Field, constant), Minimum: f.Minimum, Maximum: f.Maximum, Enumerated: f.Enumerated()}
	shown.Go = member.Name
	if bounds := f.Range(); bounds != "" {
		shown.Notes = []string{bounds}
	}
	return shown
}
