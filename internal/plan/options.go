package plan

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/plan/input"
)

// checkOptions refuses an option that means nothing for this kind of input, which would otherwise be ignored.
func checkOptions(t config.Target, doc *input.Document, report *diag.List) {
	for _, option := range []struct {
		name  string
		given bool
		kinds []input.Kind
	}{
		{"only", len(t.Only) > 0, []input.Kind{input.SVD}},
		{"host", t.Host, []input.Kind{input.SVD, input.OffChip}},
		{"packages", len(t.Packages) > 0, []input.Kind{input.SVD}},
		{"chips", len(t.Chips) > 0, []input.Kind{input.SVD}},
		{"views", len(t.Views) > 0, []input.Kind{input.SVD}},
		{"atomic", t.Atomic != nil, []input.Kind{input.SVD}},
		{"tinygo", t.TinyGo != nil, []input.Kind{input.SVD}},
		{"bindings", len(t.Bindings) > 0, []input.Kind{input.Tree}},
		{"rename", len(t.Renames) > 0, []input.Kind{input.Binding, input.Tree}},
	} {
		if option.given && !slices.Contains(option.kinds, doc.Kind) {
			report.Errorf(doc.Pos(), "the option %q is for %s, and this is %s", option.name, option.kinds[0], doc.Kind).Fix("leave it out")
		}
	}
	if t.Package != "" && naming.Package(t.Package) != t.Package {
		report.Errorf(doc.Pos(), "%q cannot name a package", t.Package).Fix("use %q", naming.Package(t.Package))
	}
}
