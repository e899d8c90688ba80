package diff

import (
	"os"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/plan/input"
)

// Inputs compares two documents of one kind, under their default Go names. The bindings are for device trees.
// It returns nil after reporting an error.
func Inputs(before, after *input.Document, report *diag.List, bindings ...string) *Result {
	if before.Kind != after.Kind {
		report.Errorf(after.Pos(), "this is %s, and %s is %s", after.Kind, before.Path, before.Kind).Fix("compare two inputs of one kind")
		return nil
	}
	options := outline.Options{Bindings: bindings, Files: binding.Files{ReadDir: os.ReadDir}}
	was, is := outline.Of(before, options, report), outline.Of(after, options, report)
	if was == nil || is == nil {
		return nil
	}
	return NewResult(before.Path, after.Path, Compare(was, is))
}
