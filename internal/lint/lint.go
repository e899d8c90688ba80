// Package lint gathers what is wrong with an input under stable rule names, each finding with the patch that fixes it, if there is one.
package lint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/patch"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/internal/register/xmltree"
	"github.com/regsmith/regsmith/svd"
)

// Finding is a diagnostic whose Code is the name of its rule.
type Finding struct {
	diag.Diagnostic
	// Patch is a whole patch file that removes the finding when it is applied after the target's own. It may be empty.
	Patch string
}

// Check returns the findings for a target's input, or an error of type [diag.List] if that cannot be read.
func Check(loader source.Loader, target gen.Target) ([]Finding, error) {
	var report diag.List
	doc := input.Load(loader, target.Input, target.Patches, &report)
	var plan *regplan.Plan
	if doc != nil && doc.Kind == input.SVD {
		plan = regplan.New(doc.Device, regplan.Options{Only: target.Only, Pins: target.Packages}, &report)
	}
	if report.Has(diag.Error) {
		return nil, slices.DeleteFunc(report, func(d *diag.Diagnostic) bool { return d.Severity != diag.Error })
	}
	if plan == nil {
		return checkOther(doc, report), nil
	}
	return checkDevice(plan, report, newFixer(plan.Device, func() *xmltree.Element {
		file, err := loader.Open(target.Input)
		if err != nil {
			return nil // a pipe cannot be read twice, which costs only the patches
		}
		return patch.Load(loader, file, target.Patches, new(diag.List))
	})), nil
}

// checkOther returns the reader's warnings and, for a binding, the reasons for which generate would refuse it.
func checkOther(doc *input.Document, warnings diag.List) []Finding {
	var findings []Finding
	for _, d := range warnings {
		findings = append(findings, newFinding(d, ""))
	}
	if doc.Binding != nil {
		for _, reason := range doc.Binding.Refusals() {
			f := Finding{Diagnostic: *reason}
			f.Code, f.Severity = codeIncomplete, diag.Error
			findings = append(findings, f)
		}
	}
	return findings
}

func checkDevice(plan *regplan.Plan, warnings diag.List, fixer *fixer) []Finding {
	kept := plan.Peripherals()
	all := slices.Concat(validate.Peripherals(plan.Device, kept), unmarkedFlags(kept))
	subjects := newSubjects(plan.Device)
	left := leftOut(plan.Device, kept)
	for _, d := range warnings {
		if peripheral, _, _ := strings.Cut(d.Where, "."); !left[peripheral] {
			all = append(all, validate.Finding{Diagnostic: d, Subject: subjects.byPath[d.Where]})
		}
	}
	for _, clash := range plan.Clashes {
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
	if f.Code = cmp.Or(f.Code, codeOther); slices.Contains(errorRules, f.Code) {
		f.Severity = diag.Error
	}
	return f
}

// Arrange sorts findings by place, and drops those of the disabled rules and those that repeat
// another, as happens when an element is inherited or an input serves two targets.
func Arrange(findings []Finding, disabled []gen.DisabledRule) []Finding {
	type identity struct {
		pos        diag.Pos
		what, name string
	}
	places := map[identity]int{}
	var distinct []Finding
	for _, f := range findings {
		id := identity{f.Pos, f.What, f.Where[strings.LastIndexByte(f.Where, '.')+1:]}
		switch i, repeated := places[id]; {
		case slices.ContainsFunc(disabled, func(r gen.DisabledRule) bool { return r.Name == f.Code }):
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
