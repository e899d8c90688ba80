// Package binding reads DMA bindings: Linux's and Zephyr's, in whatever form they were copied,
// and regsmith's own layout files.
package binding

import (
	"regexp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/binding/cleanup"
	"github.com/regsmith/regsmith/internal/dma/binding/layoutfile"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// MaxSize is the most bytes of prose that are read. A binding has some 10 KiB, and a long mail thread on one 70.
const MaxSize = 256 << 10

// Document is what was read from one file.
type Document struct {
	// Layouts has one entry for most documents, and several where compatibles or cell counts differ in meaning.
	Layouts []*cells.Layout
	// IsLayoutFile is set unless the layouts were read from prose.
	IsLayoutFile bool
	// NoLayout says why there are none.
	NoLayout *diag.Diagnostic
}

// Refusals returns the reasons, if any, for which no code may be generated from d.
func (d *Document) Refusals() (reasons diag.List) {
	if d.NoLayout != nil {
		reasons = append(reasons, d.NoLayout)
	}
	for _, l := range d.Layouts {
		if l.Missing != nil {
			reasons = append(reasons, l.Missing)
		}
	}
	return reasons
}

var (
	aboutDMA     = regexp.MustCompile(`(?i)dma`)
	aboutBinding = regexp.MustCompile(`(?i)dma[- ]cells|compatible\W{0,3}:|dtcompatible|\bphandle\b|\bdmas\s*[=:]|` +
		`include:.{0,80}\.yaml|-controller\.yaml|devicetree\.org/`)
)

// Recognize reports whether f is meant as a DMA binding, even if as one that fixes no layout.
func Recognize(f *source.File) bool {
	head := f.Head(MaxSize)
	return layoutfile.Recognize(head) || aboutBinding.Match(head) && (aboutDMA.Match(head) || otherBinding.Match(head))
}

// otherBinding matches bindings that never use the word: Linux's for XOR engines, and Zephyr's that only include another.
var otherBinding = regexp.MustCompile(`(?im)Required properties:|^include:`)

// Read returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Document {
	if layoutfile.Recognize(f.Head(MaxSize)) {
		if layouts := layoutfile.Read(f, report); layouts != nil {
			return &Document{Layouts: layouts, IsLayoutFile: true}
		}
		return nil
	}
	var problems diag.List
	doc := &Document{}
	if texts, ok := recoverTexts(f, &problems); ok {
		doc = choose(f, texts, &problems)
	}
	*report = append(*report, problems...)
	if problems.Has(diag.Error) {
		return nil
	}
	return doc
}

func recoverTexts(f *source.File, report *diag.List) ([]cleanup.Text, bool) {
	text, ok := f.Text(report)
	if ok && len(text) > MaxSize {
		report.Errorf(f.Pos(0), "the file is over the limit of %d KiB for a DMA binding", MaxSize>>10).Fix("cut it down to the binding")
		return nil, false
	}
	return cleanup.Recover(string(text)), ok
}
