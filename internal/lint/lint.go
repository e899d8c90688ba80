// Package lint gathers what is wrong with an input under stable rule names, each finding with the patch that fixes it, if there is one.
package lint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/patch"
	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/internal/register/xmltree"
	"github.com/regsmith/regsmith/svd"
)

// Finding is a diagnostic whose Code is the name of its rule.
type Finding struct {
	diag.Diagnostic
	// Patch is a whole patch file to apply after the target's own, once any placeholders in it are filled in. It may be empty.
	Patch string
}

// Check returns the findings for a target's input, or an error of type [diag.List] if that cannot be read.
func Check(loader source.Loader, target config.Target) ([]Finding, error) {
	var report diag.List
	files := plan.Disk
	files.Loader = loader
	p := plan.Load(files, target, &report)
	if p == nil {
		return nil, report.Errors()
	}
	if len(p.Chips) > 0 {
		return checkChips(p.Chips, report, loader), nil
	}
	switch p.Document.Kind {
	case input.SVD:
		return checkDevice(p, report, loader), nil
	case input.OffChip:
		for _, f := range unmarkedFlags(p.Registers.Peripherals()) {
			report = append(report, f.Fix("give each flag its on-write, or a read-modify-write may clear it by accident"))
		}
		return withoutPatches(slices.Concat(report, p.Problems)), nil
	case input.Binding, input.Tree, input.Protocol, input.InstructionSet:
		return withoutPatches(slices.Concat(report, p.Problems)), nil
	}
	return nil, p.Document.Unsupported("lint")
}

// checkChips checks each chip with the warnings that are not about another chip's SVD. [Arrange] drops those that repeat.
func checkChips(chips []*plan.Plan, warnings diag.List, loader source.Loader) []Finding {
	isSVD := map[string]bool{}
	for _, chip := range chips {
		isSVD[chip.Registers.Device.Pos.File] = true
	}
	var findings []Finding
	for _, chip := range chips {
		own := slices.DeleteFunc(slices.Clone(warnings), func(d *diag.Diagnostic) bool {
			return isSVD[d.Pos.File] && d.Pos.File != chip.Registers.Device.Pos.File
		})
		findings = append(findings, checkDevice(chip, own, loader)...)
	}
	return findings
}

func withoutPatches(diagnostics diag.List) []Finding {
	var findings []Finding
	for _, d := range diagnostics {
		findings = append(findings, newFinding(d, ""))
	}
	return findings
}

func checkDevice(p *plan.Plan, warnings diag.List, loader source.Loader) []Finding {
	device, target := p.Registers.Device, p.Target
	fixer := newFixer(device, func() *xmltree.Element {
		file, err := loader.Open(target.Input)
		if err != nil {
			return nil // a pipe cannot be read twice, which costs only the patches
		}
		return patch.Load(loader, file, target.Patches, new(diag.List))
	})
	kept := p.Registers.Peripherals()
	all := slices.Concat(p.Findings, unmarkedFlags(kept))
	subjects := newSubjects(device)
	left := leftOut(device, kept)
	for _, d := range warnings {
		if peripheral, _, _ := strings.Cut(d.Where, "."); !left[peripheral] {
			all = append(all, validate.Finding{Diagnostic: d, Subject: subjects.byPath[d.Where]})
		}
	}
	for _, clash := range p.Registers.Clashes {
		all = append(all, validate.Finding{Diagnostic: clash.Diagnostic, Subject: subjects.loserOf(clash)})
	}
	findings := make([]Finding, len(all))
	for i, f := range all {
		findings[i] = newFinding(f.Diagnostic, fixer.patchFor(f))
	}
	return findings
}

// leftOut returns the names of the peripherals that give nothing to those that are kept.
func leftOut(device *svd.Device, kept []*svd.Peripheral) map[string]bool {
	used := map[*svd.Block]bool{}
	for _, p := range kept {
		used[p.Block] = true
	}
	left := map[string]bool{}
	for _, p := range device.Peripherals {
		left[p.Name] = !used[p.Block]
	}
	return left
}

func newFinding(d *diag.Diagnostic, patch string) Finding {
	f := Finding{Diagnostic: *d, Patch: patch}
	if f.Code = cmp.Or(f.Code, diag.CodeOther); slices.Contains(errorRules, f.Code) {
		f.Severity = diag.Error
	}
	return f
}

// Arrange sorts findings by place, and drops those of the disabled rules and those that repeat
// another, as happens when an element is inherited or an input serves two targets.
func Arrange(findings []Finding, disabled []config.DisabledRule) []Finding {
	type identity struct {
		pos        diag.Pos
		what, name string
	}
	places := map[identity]int{}
	var distinct []Finding
	for _, f := range findings {
		id := identity{f.Pos, f.What, f.Where[strings.LastIndexByte(f.Where, '.')+1:]}
		switch i, repeated := places[id]; {
		case slices.ContainsFunc(disabled, func(r config.DisabledRule) bool { return r.Name == f.Code }):
		case !repeated:
			places[id], distinct = len(distinct), append(distinct, f)
		case distinct[i].Patch == "" && f.Patch != "":
			distinct[i] = f
		}
	}
	slices.SortStableFunc(distinct, func(a, b Finding) int {
		return cmp.Or(strings.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line))
	})
	return distinct
}
