package targets

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/diff/uses"
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/internal/register/firmware"
)

// findUses reads the user's code against what each side generates. It returns nil after reporting an error.
func findUses(query uses.Query, pairs []*pair, report *diag.List) *uses.Code {
	var oldTrees, newTrees []uses.Tree
	for _, p := range pairs {
		if p.old != nil {
			oldTrees = append(oldTrees, p.old.tree(report))
		}
		if p.new != nil {
			newTrees = append(newTrees, p.new.tree(report))
		}
	}
	if report.Has(diag.Error) {
		return nil
	}
	return uses.Find(query, oldTrees, newTrees, report)
}

// tree generates a version's code in memory.
func (v *version) tree(report *diag.List) uses.Tree {
	// The user's code is in the working tree, so it imports either version by the path that the folder has there.
	importPath, err := plan.Disk.ImportPath(v.Target)
	if err != nil {
		report.AddError(err)
		return uses.Tree{}
	}
	for _, p := range append([]*plan.Plan{v.plan}, v.plan.Chips...) {
		p.ImportPath = importPath
	}
	files, err := gen.Emit(v.plan)
	report.AddError(err)
	if len(v.committed) > 0 {
		beneath := slices.DeleteFunc(files, func(f gen.File) bool { return !strings.Contains(f.Path, "/") })
		files = append(beneath, v.committed...)
	}
	tree := uses.Tree{Dir: v.Output, ImportPath: importPath, Files: files, Chips: v.tags()}
	if v.TinyGo != nil {
		tree.FirmwareTags = []string{"cortexm", firmware.BuildTag}
	}
	return tree
}

// usesIn narrows the user's code to the pair's output folders and, unless the tags are empty, to one chip. Code may be nil.
func (p *pair) usesIn(code *uses.Code, oldTag, newTag string) *uses.Code {
	if code == nil {
		return nil
	}
	var narrowed uses.Code
	if p.old != nil {
		importPath, _ := plan.Disk.ImportPath(p.old.Target) // tree has reported any error
		narrowed.Old = code.Old.Under(importPath, oldTag)
	}
	if p.new != nil {
		importPath, _ := plan.Disk.ImportPath(p.new.Target)
		narrowed.New = code.New.Under(importPath, newTag)
	}
	return &narrowed
}
