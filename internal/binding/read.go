// Package binding reads DMA bindings.
package binding

import (
	"github.com/regsmith/regsmith/internal/cells"
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
)

// Document is what was read from one file.
type Document struct {
	// Layouts has one entry for most documents, and several where compatibles or cell counts differ in meaning.
	Layouts []*cells.Layout
	// NoLayout says why there are none.
	NoLayout *diag.Diagnostic
}

// Recognize reports whether f is meant as this kind of input.
func Recognize(*source.File) bool { return false }

// Read returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Document {
	report.Errorf(f.Pos(0), "DMA bindings are not supported yet")
	return nil
}
