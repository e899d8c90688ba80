package cli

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

func inspectBinding(s *session, doc *input.Document, o inspectOptions) error {
	layouts := doc.Binding.Layouts
	if o.yaml && len(layouts) == 0 {
		return doc.Binding.NoLayout
	}
	// What is wrong with a document is what inspect is for, so it shows all that it can.
	for _, reason := range doc.Binding.Refusals() {
		s.report.Warnf(reason.Pos, "incomplete", "%s", reason.What).Fix("%s", reason.Remedy)
	}
	if o.path != "" && (o.json || o.yaml) {
		return usageError("inspect", "a binding is written out whole, so --json and --yaml take no PATH")
	}
	switch {
	case o.json:
		return s.printJSON(bindingsJSON(layouts))
	case o.yaml:
		text, err := layoutfile.Marshal(layouts)
		s.printf("%s", text)
		return err
	}
	var paths []string
	shown := 0
	for _, l := range layouts {
		rows := [][]string{{"CELL", "BITS", "NAME", "SOURCE", "MEANING"}}
		for _, row := range layoutRows(l, doc.Path) {
			paths = append(paths, row.path)
			if o.path == "" || strings.HasPrefix(row.path+".", strings.ToLower(o.path)+".") {
				rows = append(rows, row.columns)
			}
		}
		if len(rows) == 1 {
			continue
		}
		if shown++; shown > 1 {
			s.printf("\n")
		}
		printLayoutHeading(s, l, doc.Path)
		s.printTable(rows)
	}
	if shown == 0 && o.path != "" {
		return diag.Errorf(doc.Pos(), "there is no cell or field %q", o.path).Fix("%s", suggest.Remedy(o.path, slices.Compact(paths)))
	}
	return nil
}

func printLayoutHeading(s *session, l *cells.Layout, path string) {
	if l.Title != "" {
		s.printf("%s\n", diag.Printable(l.Title))
	}
	s.printf("compatible: %s\n", diag.Printable(strings.Join(l.Compatibles, " ")))
	s.printf("#dma-cells: %s (%s)\n\n", cells.List(l.Counts, "or"), diag.Printable(sourceOf(l.Pos, path)))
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
			rows = append(rows, layoutRow{path, []string{"", "", fmt.Sprintf("%s  %d = %s", indent, v.Value, v.Name), sourceOf(v.Pos, file), v.Description}})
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
func decodeCells(s *session, doc *input.Document, args []string) error {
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
	var outcome error
	for _, l := range fitting {
		if len(doc.Binding.Layouts) > 1 {
			s.printf("%s:\n", diag.Printable(strings.Join(l.Compatibles, " ")))
		}
		readings, problems := l.Decode(words)
		s.printTable(readingRows("", readings))
		for _, p := range problems {
			s.report = append(s.report, &diag.Diagnostic{Pos: doc.Pos(), Severity: p.Severity, Code: p.Code, What: p.Text})
			if p.Severity == diag.Error {
				outcome = errFinding
			}
		}
	}
	return outcome
}

func parseCells(args []string) ([]uint32, error) {
	var words []uint32
	for i, text := range strings.FieldsFunc(strings.Join(args, " "), func(r rune) bool { return strings.ContainsRune(" \t\n<>,;", r) }) {
		if i == 0 && strings.HasPrefix(text, "&") {
			continue
		}
		value, err := parseNumber(text)
		if err != nil {
			return nil, err
		}
		if value > math.MaxUint32 {
			return nil, diag.Errorf(diag.Pos{}, "%s does not fit in a cell", text).Fix("a cell has 32 bits")
		}
		// dtc reads 010 as eight, and regsmith elsewhere as ten.
		if digits := strings.TrimLeft(text, "0"); value > 7 && digits != text && digits == strconv.FormatUint(value, 10) {
			return nil, diag.Errorf(diag.Pos{}, "%s would be octal in a device tree", text).Fix("write it without the leading zero, or with 0x")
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
