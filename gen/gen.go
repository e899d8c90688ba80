// Package gen is regsmith as a library: a [Target] goes in, and generated files come out in
// memory, to be verified, checked against the output folder or written to it.
//
// Errors about an input, a config or a folder are of type [Diagnostics].
package gen

import (
	"slices"
	"strings"

	"golang.org/x/mod/module"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/output"
	"github.com/regsmith/regsmith/internal/plan"
)

// Types that gen shares with the rest of regsmith.
type (
	// Diagnostics is a list of warnings and errors, each with Pos, Severity, Code, What, Where and Remedy.
	Diagnostics = diag.List
	// File is a generated file: its Path within the output folder, with forward slashes, and its Content.
	File = generated.File
	// Rename is a chosen name: From, To, and optionally the Pos at which it was written.
	Rename = naming.Rename
)

// Result is the output of one target, in memory.
type Result struct {
	// Dir is the output folder, and ImportPath its import path.
	Dir, ImportPath string
	// Files are sorted by path.
	Files []File
	// Warnings says what was repaired or left out.
	Warnings Diagnostics
	// Chips are the build tags of a tree for several chips. A build sets exactly one.
	Chips []string
}

// Generate makes a target's files. It writes nothing.
func Generate(target Target) (*Result, error) {
	var report diag.List
	p := plan.Load(plan.Disk, target, &report)
	if p != nil {
		report = append(report, p.Problems...)
	}
	checkOutput(target, &report)
	if err := report.Err(); err != nil {
		return nil, err
	}
	files, err := emitFiles(p)
	if err != nil {
		report.AddError(err)
		return nil, report
	}
	slices.SortFunc(files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	return &Result{Dir: target.Output, ImportPath: p.ImportPath, Files: files, Warnings: report.Distinct(), Chips: chipTags(p.Chips)}, nil
}

// checkOutput refuses an output folder that Go could not import. Only generating needs one.
func checkOutput(target Target, report *diag.List) {
	if target.Output == "" {
		report.Errorf(diag.Pos{File: target.Input}, "no output folder is given").Fix("name one with -o DIR")
		return
	}
	importPath, err := plan.Disk.ImportPath(target)
	if err != nil {
		report.AddError(err)
	} else if err := module.CheckImportPath(importPath); err != nil {
		report.Errorf(diag.Pos{File: target.Output}, "Go cannot import this folder: %v", err).
			Fix("within the module, name folders with ASCII letters, digits, - and _ only")
	}
}

// Write brings the output folders up to date: all of them or, on an error, none. It leaves unchanged
// files alone, removes those that the last run made and this one did not, and never replaces or
// removes a file without regsmith's header.
func Write(results ...*Result) error {
	trees := make([]output.Tree, len(results))
	for i, r := range results {
		trees[i] = r.tree()
	}
	return diag.AsList(output.Write(trees...))
}

// Check returns a unified diff of what [Write] would change, which is empty if the output is fresh.
// CRLF line ends do not count as a change.
func (r *Result) Check() (string, error) {
	diff, err := output.Check(r.tree())
	return diff, diag.AsList(err)
}

func (r *Result) tree() output.Tree { return output.Tree{Dir: r.Dir, Files: r.Files} }
