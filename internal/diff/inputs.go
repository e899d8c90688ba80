package diff

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/internal/plan/input"
)

// Inputs compares two documents of one kind, under their default Go names. The bindings are for device trees.
// It returns nil after reporting an error.
func Inputs(before, after *input.Document, report *diag.List, bindings ...string) *Result {
	if before.Kind != after.Kind {
		report.Errorf(after.Pos(), "this is %s, and %s is %s", after.Kind, before.Path, before.Kind).Fix("compare two inputs of one kind")
		return nil
	}
	outlineOf := func(doc *input.Document) *outline.Node {
		if p := plan.New(plan.Disk, config.Target{Input: doc.Path, Bindings: bindings}, doc, report); p != nil {
			return outline.Of(p, report)
		}
		return nil
	}
	was, is := outlineOf(before), outlineOf(after)
	if was == nil || is == nil {
		return nil
	}
	return NewResult(before.Path, after.Path, Compare(was, is, nil))
}
