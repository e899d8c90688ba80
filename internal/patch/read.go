// Package patch reads patches.
package patch

import (
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
)

// Patch is what was read.
type Patch struct{}

// Recognize reports whether f is meant as this kind of input.
func Recognize(*source.File) bool { return false }

// Read returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Patch {
	report.Errorf(f.Pos(0), "patches are not supported yet")
	return nil
}
