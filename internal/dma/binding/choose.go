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
	bestRank := -1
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
		if !scanned.IsZephyr() { // Zephyr gives some of Linux's compatibles other cells
			compareWithLinux(r.layouts, &r.problems)
		}
		if len(r.layouts) > 0 || r.problems.Has(diag.Error) {
			readings = append(readings, r)
		} else if why, pos, rank := scanned.WhyNoLayout(); rank > bestRank {
			doc.NoLayout, bestRank = diag.Errorf(pos, "there is no layout of DMA cells: %s", why).Fix("%s", noLayoutRemedy(in.absent)), rank
		}
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return b.quality().compare(a.quality()) })
	for i, r := range readings {
		if i == 0 || r.isForAnotherController(doc.Layouts, report) {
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

func noLayoutRemedy(absentIncludes []string) string {
	remedy := "use the binding of the controller itself, or write a layout file"
	if len(absentIncludes) > 0 {
		remedy = "put " + strings.Join(slices.Compact(absentIncludes), " and ") + " beside it, " + remedy
	}
	return remedy
}

// quality is what makes one reading better than another, the most important first.
type quality struct {
	hasCompatibles, complete, patched bool
	// details counts the descriptions, fields and values.
	details int
}

func (r reading) quality() quality {
	q := quality{complete: true, patched: r.patched}
	for _, l := range r.layouts {
		q.hasCompatibles = q.hasCompatibles || len(l.Compatibles) > 0
		q.complete = q.complete && l.Missing == nil
		for _, cell := range l.Cells {
			q.details += len(cell.Fields) + len(cell.Values)
			if cell.Description != "" {
				q.details++
			}
		}
	}
	return q
}

func (q quality) compare(other quality) int {
	return cmp.Or(compareBools(q.hasCompatibles, other.hasCompatibles), compareBools(q.complete, other.complete),
		compareBools(q.patched, other.patched), cmp.Compare(q.details, other.details))
}

// compareBools orders false before true.
func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// isForAnotherController reports whether r is a whole binding for another controller than those of the chosen layouts.
func (r reading) isForAnotherController(chosen []*cells.Layout, report *diag.List) bool {
	if len(r.layouts) == 0 || len(r.layouts[0].Compatibles) == 0 {
		return false
	}
	l := r.layouts[0]
	for _, other := range chosen {
		if slices.ContainsFunc(l.Compatibles, func(c string) bool { return other.Claims(c) == cells.ByName }) {
			if l.Missing == nil && !l.CountOnly() && !l.SameShape(other) {
				report.Warnf(l.Pos, diag.CodeOtherVersion,
					"this version of the binding differs from the one at line %d, which is used", other.Pos.Line).
					Fix("cut the file down to the version that you mean")
			}
			return false
		}
	}
	if l.Missing != nil {
		report.Warnf(l.Missing.Pos, diag.CodeOtherVersion, "the binding for %s is left out: %s", l.Compatibles[0], l.Missing.What).
			Fix("%s", l.Missing.Remedy)
	}
	return l.Missing == nil
}
