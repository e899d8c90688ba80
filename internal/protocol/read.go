// Package protocol reads command descriptions.
package protocol

import (
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
)

// Description is what was read.
type Description struct{}

// Recognize reports whether f is meant as this kind of input.
func Recognize(*source.File) bool { return false }

// Read returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Description {
	report.Errorf(f.Pos(0), "command descriptions are not supported yet")
	return nil
}
