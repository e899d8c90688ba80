package gen

import (
	"os"
	"slices"

	"golang.org/x/mod/module"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/output"
	"github.com/regsmith/regsmith/internal/plan/input"
)

// Target is one input and the folder that is generated from it. Paths are relative to the working folder.
type Target struct {
	// Input is a file, "archive#member" or "builtin:name". Its kind is told from its content.
	Input string
	// Output is the output folder.
	Output string
	// ImportPath is that of Output. By default it comes from the nearest go.mod.
	ImportPath string
	// Package names the package in Output itself. By default it is that of
	// the user's own Go files there, or else the folder's name.
	Package string

	// Patches are svdtools patch files for an SVD, applied in order.
	Patches []string
	// Only, if not empty, keeps an SVD's peripherals whose names match one of these globs.
	Only []string
	// Host adds the packages for tests and host tools to an SVD's output.
	Host bool
	// Packages pins package names: From is a peripheral, and To the name for the package that holds it.
	Packages []Rename

	// Bindings are the DMA binding files and folders for a device tree.
	Bindings []string
	// Renames gives other names to a binding's cells, fields and values.
	Renames []Rename
}

// checkOptions refuses an option that means nothing for this kind of input, which would otherwise be ignored.
func (t Target) checkOptions(doc *input.Document, report *diag.List) {
	for _, option := range []struct {
		name  string
		given bool
		kinds []input.Kind
	}{
		{"only", len(t.Only) > 0, []input.Kind{input.SVD}},
		{"host", t.Host, []input.Kind{input.SVD}},
		{"packages", len(t.Packages) > 0, []input.Kind{input.SVD}},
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

// importPath returns the import path of the output folder.
func (t Target) importPath(report *diag.List) string {
	if t.Output == "" {
		report.Errorf(diag.Pos{File: t.Input}, "no output folder is given").Fix("name one with -o DIR")
		return ""
	}
	importPath := t.ImportPath
	if importPath == "" {
		var err error
		if importPath, err = output.ImportPath(t.Output, os.ReadFile); err != nil {
			report.AddError(err)
			return ""
		}
	}
	if err := module.CheckImportPath(importPath); err != nil {
		report.Errorf(diag.Pos{File: t.Output}, "Go cannot import this folder: %v", err).
			Fix("within the module, name folders with ASCII letters, digits, - and _ only")
	}
	return importPath
}
