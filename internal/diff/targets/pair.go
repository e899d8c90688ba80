package targets

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/diff/uses"
	"github.com/regsmith/regsmith/internal/plan"
)

// version is a target as one side has it.
type version struct {
	config.Target
	side *side
	// plan and outline are set by load, unless it reports an error.
	plan    *plan.Plan
	outline *outline.Node
	// committed is the code in the revision for a built-in input, whose old description is not available.
	committed []gen.File
}

func (s *side) versions(targets []config.Target) []*version {
	versions := make([]*version, len(targets))
	for i, t := range targets {
		versions[i] = &version{Target: t, side: s}
	}
	return versions
}

func (v *version) load() {
	v.side.load(func(problems *diag.List) {
		if v.plan = plan.Load(v.side.files(), v.Target, problems); v.plan != nil {
			v.outline = outline.Of(v.plan, problems)
		}
	})
	if v.side.revision != nil && builtin.Is(v.Input) {
		v.loadCommitted()
	}
}

// importPath is empty where there is no go.mod to give it.
func (v *version) importPath() string {
	importPath, _ := v.side.files().ImportPath(v.Target)
	return importPath
}

// pair is a target then and now, either of which may be nil.
type pair struct{ old, new *version }

// pairUp matches targets by their output folder and, where that has moved, by their input.
func pairUp(then, now []*version) []*pair {
	pairs := make([]*pair, len(now))
	for i, v := range now {
		pairs[i] = &pair{new: v}
	}
	byOutput := func(v *version) string { return v.Output }
	byInput := func(v *version) string { return v.Input }
	for _, key := range []func(*version) string{byOutput, byInput} {
		then = slices.DeleteFunc(then, func(old *version) bool {
			i := slices.IndexFunc(pairs, func(p *pair) bool { return p.old == nil && key(old) != "" && key(p.new) == key(old) })
			if i >= 0 {
				pairs[i].old = old
			}
			return i >= 0
		})
	}
	for _, old := range then {
		pairs = append(pairs, &pair{old: old})
	}
	return pairs
}

func (p *pair) name() string { return filepath.ToSlash(cmp.Or(p.new, p.old).Output) }

func (p *pair) compare(code *uses.Code, report *diag.List) []diff.Change {
	switch {
	case p.new == nil:
		return diff.Compare(p.settings(p.old), nil, code)
	case p.old == nil:
		return diff.Compare(nil, p.settings(p.new), code)
	}
	was, is := p.settings(p.old), p.settings(p.new)
	if p.old.importPath() == "" || p.new.importPath() == "" {
		was.Facts[0], is.Facts[0] = breaking(outline.Moved, filepath.ToSlash(p.old.Output)), breaking(outline.Moved, p.name())
	}
	upgrade, err := p.old.builtinChanges(code)
	report.AddError(err)
	return slices.Concat(diff.Compare(was, is, code), upgrade, p.compareInputs(code))
}

// settings outlines a target's own settings, its import path first.
func (p *pair) settings(v *version) *outline.Node {
	hostPackages := []string{"sim", "gdb", "devmem"}
	host := breaking(outline.Host, "none")
	host.Allows = &outline.Allowance{}
	if v.Host {
		host = breaking(outline.Host, strings.Join(hostPackages, ", "))
		host.Allows = &outline.Allowance{Items: hostPackages}
	}
	name := breaking(outline.GoPackage, v.side.files().PackageName(v.Target))
	return &outline.Node{
		Kind: outline.Target, Name: p.name(), Summary: "from " + filepath.ToSlash(v.Input), IfRemoved: diff.Breaking,
		Facts: []outline.Fact{breaking(outline.ImportPath, v.importPath()), name, host},
	}
}

func breaking(what outline.What, text string) outline.Fact {
	return outline.Fact{What: what, Key: text, Text: text, Least: diff.Breaking}
}

func (p *pair) compareInputs(code *uses.Code) []diff.Change {
	was, is := p.old.outline, p.new.outline
	if was.Kind != is.Kind {
		was.IfRemoved = diff.Breaking
		return append(diff.Compare(was, nil, code), diff.Compare(nil, is, code)...)
	}
	return diff.Compare(was, is, code)
}
