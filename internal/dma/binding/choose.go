package binding

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/binding/cleanup"
	"github.com/regsmith/regsmith/internal/dma/binding/prose"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// maxTexts is the most files and quotations that one input may hold.
const maxTexts = 1000

// reading is what one of the texts in an input gave.
type reading struct {
	layouts  []*cells.Layout
	patched  bool
	problems diag.List
}

// choose reads each text, and keeps one reading for each controller: a mail thread holds
// a binding many times over, whole and in part, among remarks on it.
func choose(f *source.File, texts []cleanup.Text, report *diag.List) *Document {
	if len(texts) > maxTexts {
		report.Errorf(f.Pos(0), "the patch is over the limit of %d files", maxTexts).Fix("cut it down to the binding")
		return nil
	}
	doc := &Document{}
	var readings []reading
	nearest := -1
	in := &includer{report: report}
	// What a commit message or a reply says of the cells is no binding, unless it names a controller.
	main := slices.MaxFunc(texts, func(a, b cleanup.Text) int { return cmp.Compare(len(a.Lines), len(b.Lines)) })
	hasPatch := slices.ContainsFunc(texts, func(t cleanup.Text) bool { return t.Patched })
	for _, text := range texts {
		scanned := prose.Scan(f.Path, text.Lines)
		r := reading{patched: text.Patched}
		r.layouts = scanned.Layouts(in.includedBy(f, scanned), &r.problems)
		isRemark := !text.Patched && (hasPatch || len(text.Lines) < len(main.Lines))
		if len(r.layouts) > 0 && isRemark && len(r.layouts[0].Compatibles) == 0 {
			r.layouts = nil
		}
		if len(r.layouts) > 0 || r.problems.Has(diag.Error) {
			readings = append(readings, r)
		} else if why, pos, rank := scanned.Lack(); rank > nearest {
			doc.NoLayout, nearest = diag.Errorf(pos, "there is no layout of DMA cells: %s", why).Fix("%s", lackRemedy(in.absent)), rank
		}
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return slices.Compare(b.merit(), a.merit()) })
	for i, r := range readings {
		if i == 0 || r.adds(doc.Layouts, report) {
			doc.Layouts, doc.NoLayout = append(doc.Layouts, r.layouts...), nil
			*report = append(*report, r.problems...)
		}
	}
	for _, l := range doc.Layouts {
		if len(l.Compatibles) == 0 {
			report.Warnf(l.Pos, diag.CodeNoCompatible, "no compatible was found, so no controller in a device tree will match").
				Fix("write the layout out with inspect --yaml, and add one")
		}
	}
	return doc
}

func lackRemedy(absentIncludes []string) string {
	remedy := "use the binding of the controller itself, or write a layout file"
	if len(absentIncludes) > 0 {
		remedy = "put " + strings.Join(slices.Compact(absentIncludes), " and ") + " beside it, " + remedy
	}
	return remedy
}

// merit orders readings: one with compatibles first, then a whole one, a patch's file, and the one that says most.
func (r reading) merit() []int {
	merit := []int{0, 1, 0, 0}
	if r.patched {
		merit[2] = 1
	}
	for _, l := range r.layouts {
		merit[0] = max(merit[0], min(len(l.Compatibles), 1))
		if l.Missing != nil {
			merit[1] = 0
		}
		for _, cell := range l.Cells {
			merit[3] += min(len(cell.Description), 1) + len(cell.Fields) + len(cell.Values)
		}
	}
	return merit
}

// adds reports whether r is a whole binding for another controller than those of the chosen layouts.
func (r reading) adds(chosen []*cells.Layout, report *diag.List) bool {
	if len(r.layouts) == 0 || len(r.layouts[0].Compatibles) == 0 {
		return false
	}
	l := r.layouts[0]
	for _, rival := range chosen {
		if slices.ContainsFunc(l.Compatibles, func(c string) bool { return rival.Claims(c) == cells.ByName }) {
			if l.Missing == nil && !l.CountOnly() && !l.SameShape(rival) {
				report.Warnf(l.Pos, diag.CodeOtherVersion, "this version of the binding differs from the one at line %d, which is used", rival.Pos.Line).
					Fix("cut the file down to the version that you mean")
			}
			return false
		}
	}
	if l.Missing != nil {
		report.Warnf(l.Missing.Pos, diag.CodeOtherVersion, "the binding for %s is left out: %s", l.Compatibles[0], l.Missing.What).Fix("%s", l.Missing.Remedy)
	}
	return l.Missing == nil
}
