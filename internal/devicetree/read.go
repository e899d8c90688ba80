// Package devicetree reads device trees.
package devicetree

import (
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
)

// Tree is what was read.
type Tree struct{}

// Recognize reports whether f is meant as this kind of input.
func Recognize(*source.File) bool { return false }

// Read returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Tree {
	report.Errorf(f.Pos(0), "device trees are not supported yet")
	return nil
}
