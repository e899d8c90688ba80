package inspect

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/dma/binding/layoutfile"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/plan/input"
)

func (p *Printer) inspectBinding(doc *input.Document, o Options) error {
	layouts := doc.Binding.Layouts
	if isCompatible(o.Path) {
		var err error
		if layouts, err = layoutsFor(doc, o.Path); err != nil {
			return err
		}
		o.Path = ""
	}
	if o.YAML && len(layouts) == 0 {
		return doc.Binding.NoLayout
	}
	// What is wrong with a document is what inspect is for, so it shows all that it can.
	for _, reason := range doc.Binding.Refusals() {
		p.Report.Warnf(reason.Pos, diag.CodeIncomplete, "%s", reason.What).Fix("%s", reason.Remedy)
	}
	if o.Path != "" && (o.JSON || o.YAML) {
		return diag.Usagef("inspect", "a binding is written out whole, so --json and --yaml take no PATH but a compatible")
	}
	switch {
	case o.JSON:
		return p.JSON(bindingsJSON(layouts))
	case o.YAML:
		text, err := layoutfile.Marshal(layouts)
		p.printf("%s", text)
		return err
	}
	var paths []string
	shown := 0
	for _, l := range layouts {
		rows := [][]string{{"CELL", "BITS", "NAME", "SOURCE", "MEANING"}}
		for _, row := range layoutRows(l, doc.Path) {
			paths = append(paths, row.path)
			if o.Path == "" || strings.HasPrefix(row.path+".", strings.ToLower(o.Path)+".") {
				rows = append(rows, row.columns)
			}
		}
		if len(rows) == 1 {
			continue
		}
		if shown++; shown > 1 {
			p.printf("\n")
		}
		p.printLayoutHeading(l, doc.Path)
		p.printTable(rows)
	}
	if shown == 0 && o.Path != "" {
		return diag.Errorf(doc.Pos(), "there is no cell or field %q", o.Path).Fix("%s", suggest.Remedy(o.Path, slices.Compact(paths)))
	}
	return nil
}

func (p *Printer) printLayoutHeading(l *cells.Layout, path string) {
	if l.Title != "" {
		p.printf("%s\n", diag.Printable(l.Title))
	}
	p.printf("compatible: %s\n", diag.Printable(strings.Join(l.Compatibles, " ")))
	if len(l.ChannelKey) > 0 {
		p.printf("a channel is identified by: %s\n", diag.Printable(strings.Join(l.ChannelKey, ", ")))
	}
	p.printf("#dma-cells: %s (%s)\n\n", cells.List(l.Counts, "or"), diag.Printable(sourceOf(l.Pos, path)))
}

// sourceOf names a line briefly if it is in the input itself, and not in a file that this includes.
func sourceOf(pos diag.Pos, path string) string {
	if pos.File == path {
		return "line " + strconv.Itoa(pos.Line)
	}
	return pos.String()
}

// layoutRow is a line of a layout's table, with the path of the cell or field that it is about.
type layoutRow struct {
	path    string
	columns []string
}

func layoutRows(l *cells.Layout, file string) (rows []layoutRow) {
	add := func(path, index, bits, indent string, f cells.Field, remarks ...string) {
		meaning := f.Description
		if remarks = slices.DeleteFunc(append(remarks, f.Range()), func(r string) bool { return r == "" }); len(remarks) > 0 {
			meaning = strings.TrimSpace("[" + strings.Join(remarks, ", ") + "] " + meaning)
		}
		path = strings.ToLower(path)
		rows = append(rows, layoutRow{path, []string{index, bits, indent + f.Name, sourceOf(f.Pos, file), meaning}})
		for _, v := range f.Values {
			rows = append(rows, layoutRow{path,
				[]string{"", "", fmt.Sprintf("%s  %d = %s", indent, v.Value, v.Name), sourceOf(v.Pos, file), v.Description}})
		}
	}
	for i, cell := range l.All() {
		var remarks []string
		if l.Optional(i) {
			remarks = append(remarks, "optional")
		}
		if cell.Plain {
			remarks = append(remarks, "not described")
		}
		add(cell.Name, strconv.Itoa(i), "", "", cell.Field, remarks...)
		for _, f := range cell.AllFields() {
			add(cell.Name+"."+f.Name, "", bitsColumn(f.Field), "  ", f)
		}
	}
	return rows
}

func bitsColumn(f bitfield.Field) string {
	_, numbers, _ := strings.Cut(f.Bits(), " ")
	return numbers
}
