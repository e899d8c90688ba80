// Package isa reads instruction sets.
package isa

import (
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
)

// Set is what was read.
type Set struct{}

// Recognize reports whether f is meant as this kind of input.
func Recognize(*source.File) bool { return false }

// Read returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Set {
	report.Errorf(f.Pos(0), "instruction sets are not supported yet")
	return nil
}
