package binding

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// shape returns a layout without its wording: "acme,dma 2|3: [0..7]; {0+2(0 1 3r) 4+1}; -".
// A cell is its bounds, (values) or {lsb+width fields}, or else "-" if it is described and "?" if not.
func shape(l *cells.Layout) string {
	var parts []string
	for _, cell := range l.Cells {
		part := contents(cell.Field)
		var fields []string
		for _, f := range cell.Fields {
			fields = append(fields, fmt.Sprintf("%d+%d%s", f.LSB, f.Width, contents(f)))
		}
		switch {
		case len(fields) > 0:
			part = "{" + strings.Join(fields, " ") + "}"
		case cell.Plain:
			part = "?"
		case part == "":
			part = "-"
		}
		parts = append(parts, part)
	}
	counts := strings.ReplaceAll(strings.Trim(fmt.Sprint(l.Counts), "[]"), " ", "|")
	return strings.Join(l.Compatibles, ",") + " " + counts + ": " + strings.Join(parts, "; ")
}

func contents(f cells.Field) string {
	var values []string
	for _, v := range f.Values {
		values = append(values, valueShape(v.Value, v.Name == cells.Reserved))
	}
	return contentsShape(f.Minimum, f.Maximum, values)
}

func valueShape(value uint64, reserved bool) string {
	if reserved {
		return fmt.Sprint(value, "r")
	}
	return fmt.Sprint(value)
}

func contentsShape(low, high *uint32, values []string) (text string) {
	bound := func(b *uint32) string {
		if b == nil {
			return ""
		}
		return fmt.Sprint(*b)
	}
	if low != nil || high != nil {
		text = "[" + bound(low) + ".." + bound(high) + "]"
	}
	if len(values) > 0 {
		text += "(" + strings.Join(values, " ") + ")"
	}
	return text
}

// result is what a text gives: each layout's shape, and the codes of the warnings.
type result struct {
	doc           *Document
	shapes, codes []string
	report        diag.List
}

func readText(t testing.TB, path, text string) result {
	t.Helper()
	var r result
	if r.doc = Read(source.New(path, []byte(text)), &r.report); r.doc == nil {
		t.Fatalf("%s: %v", path, r.report)
	}
	for _, l := range r.doc.Layouts {
		r.shapes = append(r.shapes, shape(l))
	}
	for _, d := range r.report {
		r.codes = append(r.codes, d.Code)
	}
	slices.Sort(r.codes)
	r.codes = slices.Compact(r.codes)
	return r
}

// style is an entry of testdata/styles.txtar.
type style struct {
	name, text    string
	shapes, codes []string
	// names is empty if any will do.
	names string
}

func styles(t testing.TB) []style {
	return readStyles(t, "testdata/styles.txtar")
}

func readStyles(t testing.TB, path string) (list []style) {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		s := style{name: file.Name}
		for line := range strings.Lines(string(file.Data)) {
			if want, ok := strings.CutPrefix(line, "want "); ok {
				s.shapes = append(s.shapes, strings.TrimSpace(want))
			} else if codes, ok := strings.CutPrefix(line, "warn "); ok {
				s.codes = strings.Fields(codes)
			} else if want, ok := strings.CutPrefix(line, "names "); ok {
				s.names = strings.TrimSpace(want)
			} else {
				s.text += line
			}
		}
		list = append(list, s)
	}
	return list
}

func TestStyles(t *testing.T) {
	for _, s := range append(styles(t), readStyles(t, "testdata/wordings.txtar")...) {
		got := readText(t, s.name, s.text)
		if !slices.Equal(got.shapes, s.shapes) || !slices.Equal(got.codes, s.codes) || (len(got.doc.Refusals()) > 0) != (s.shapes == nil) {
			t.Errorf("%s:\n got %q %v\nwant %q %v\n%v%v", s.name, got.shapes, got.codes, s.shapes, s.codes, got.report, got.doc.Refusals())
		}
		if s.names != "" && names(got.doc) != s.names {
			t.Errorf("%s:\n got %s\nwant %s", s.name, names(got.doc), s.names)
		}
		if !Recognize(source.New(s.name, []byte(s.text))) {
			t.Errorf("%s is not recognised", s.name)
		}
	}
}
