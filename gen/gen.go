// Package gen is regsmith as a library: a [Target] goes in, and generated files come out in
// memory, to be verified, checked against the output folder or written to it.
//
// Errors about an input, a config or a folder are of type [Diagnostics].
package gen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/output"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/templates/emit"
)

// Types that gen shares with the rest of regsmith.
type (
	// Diagnostics is a list of warnings and errors, each with Pos, Severity, Code, What, Where and Remedy.
	Diagnostics = diag.List
	// File is a generated file: its Path within the output folder, with forward slashes, and its Content.
	File = emit.File
	// Rename is a chosen name: From, To, and optionally the Pos at which it was written.
	Rename = naming.Rename
)

// Result is the output of one target, in memory.
type Result struct {
	// Dir is the output folder, and ImportPath its import path.
	Dir, ImportPath string
	// Files are sorted by path.
	Files []File
	// Warnings tells of what was repaired or left out.
	Warnings Diagnostics
}

// job is a target whose input has been read.
type job struct {
	Target
	doc    *input.Document
	origin emit.Origin
	// pkg is the name of the package in the output folder itself.
	pkg    string
	report *diag.List
}

// Generate makes a target's files. It writes nothing.
func Generate(target Target) (*Result, error) {
	var report diag.List
	j := &job{Target: target, report: &report}
	j.doc = input.Load(source.Loader{}, target.Input, target.Patches, &report)
	j.origin.ImportPath = target.importPath(&report)
	if j.doc != nil {
		target.checkOptions(j.doc, &report)
	}
	if err := report.Err(); err != nil {
		return nil, err
	}
	j.origin.Source = j.doc.Name
	j.pkg = cmp.Or(target.Package, output.UserPackage(target.Output), output.DefaultPackage(j.origin.ImportPath))
	files, err := j.emit()
	report.AddError(err)
	if err := report.Err(); err != nil {
		return nil, err
	}
	slices.SortFunc(files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	return &Result{Dir: target.Output, ImportPath: j.origin.ImportPath, Files: files, Warnings: report.Distinct()}, nil
}

// emit returns the files. A fault in the input goes in j.report, and any other is returned.
func (j *job) emit() ([]File, error) {
	switch j.doc.Kind {
	case input.Binding:
		return j.emitBinding()
	case input.Tree:
		return j.emitBoard()
	case input.Protocol:
		return j.emitProtocol()
	case input.InstructionSet:
		return j.emitInstructions()
	default:
		return j.emitRegisters()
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
	return asDiagnostics(output.Write(trees...))
}

// Check returns a unified diff of what [Write] would change, which is empty if the output is fresh.
// CRLF line ends do not count as a change.
func (r *Result) Check() (string, error) {
	diff, err := output.Check(r.tree())
	return diff, asDiagnostics(err)
}

func (r *Result) tree() output.Tree { return output.Tree{Dir: r.Dir, Files: r.Files} }

func asDiagnostics(err error) error {
	var report diag.List
	report.AddError(err)
	return report.Err()
}
