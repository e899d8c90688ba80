package inspect

import (
	"fmt"
	"math"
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
	if o.YAML && len(layouts) == 0 {
		return doc.Binding.NoLayout
	}
	// What is wrong with a document is what inspect is for, so it shows all that it can.
	for _, reason := range doc.Binding.Refusals() {
		p.Report.Warnf(reason.Pos, diag.CodeIncomplete, "%s", reason.What).Fix("%s", reason.Remedy)
	}
	if o.Path != "" && (o.JSON || o.YAML) {
		return diag.Usagef("inspect", "a binding is written out whole, so --json and --yaml take no PATH")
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

// decodeCells explains one specifier, which may be pasted whole: '<&dma2 2 4 0x10400 0x3>'.
func (p *Printer) decodeCells(doc *input.Document, args []string) error {
	if reasons := doc.Binding.Refusals(); len(reasons) > 0 {
		return reasons
	}
	words, err := parseCells(args)
	if err != nil {
		return err
	}
	var lengths []int
	var fitting []*cells.Layout
	for _, l := range doc.Binding.Layouts {
		if lengths = append(lengths, l.Lengths()...); l.Accepts(len(words)) {
			fitting = append(fitting, l)
		}
	}
	if len(fitting) == 0 {
		slices.Sort(lengths)
		return diag.Errorf(doc.Pos(), "the binding takes %s, not %d", cells.Quantity(slices.Compact(lengths)...), len(words)).
			Fix("give the cells of one specifier, without its phandle")
	}
	for _, l := range fitting {
		if len(doc.Binding.Layouts) > 1 {
			p.printf("%s:\n", diag.Printable(strings.Join(l.Compatibles, " ")))
		}
		readings, problems := l.Decode(words)
		p.printTable(readingRows("", readings))
		for _, problem := range problems {
			*p.Report = append(*p.Report, &diag.Diagnostic{Pos: doc.Pos(),
				Severity: problem.Severity, Code: problem.Code, What: problem.Text})
		}
	}
	return nil
}

func parseCells(args []string) ([]uint32, error) {
	var words []uint32
	for i, text := range strings.FieldsFunc(strings.Join(args, " "), func(r rune) bool { return strings.ContainsRune(" \t\n<>,;", r) }) {
		if i == 0 && strings.HasPrefix(text, "&") {
			continue
		}
		value, err := ParseNumber(text)
		if err != nil {
			return nil, err
		}
		if value > math.MaxUint32 {
			return nil, diag.Errorf(diag.Pos{}, "%s does not fit in a cell", text).Fix("a cell has 32 bits")
		}
		// dtc reads 010 as eight, and regsmith elsewhere as ten.
		if digits := strings.TrimLeft(text, "0"); value > 7 && digits != text && digits == strconv.FormatUint(value, 10) {
			return nil, diag.Errorf(diag.Pos{}, "%s would be octal in a device tree", text).
				Fix("write it without the leading zero, or with 0x")
		}
		words = append(words, uint32(value))
	}
	return words, nil
}

// readingRows returns a row for each field of a specifier: its path, its value and what that means.
func readingRows(indent string, readings []cells.Reading) (rows [][]string) {
	for _, r := range readings {
		row := []string{indent + r.Path, r.Number(), "", ""}
		if r.Meaning != nil {
			if row[2] = r.Meaning.Name; !strings.EqualFold(strings.ReplaceAll(r.Meaning.Description, " ", "-"), r.Meaning.Name) {
				row[3] = r.Meaning.Description
			}
		}
		rows = append(rows, row)
	}
	return rows
}
