package targets

import (
	"cmp"
	"fmt"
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
	// plan and chips are set by load, unless it reports an error. A target with a single input has one chip, with no tag.
	plan  *plan.Plan
	chips []chip
	// committed is the code in the revision for a built-in input, whose old description is not available.
	committed []gen.File
}

type chip struct {
	tag, input string
	outline    *outline.Node
}

func (s *side) versions(targets []config.Target) []*version {
	versions := make([]*version, len(targets))
	for i, t := range targets {
		versions[i] = &version{Target: t, side: s}
	}
	return versions
}

// load reads the version. earlier is the one that it replaces, or nil.
func (v *version) load(earlier *version) {
	var earlierPlan *plan.Plan
	if earlier != nil {
		earlierPlan = earlier.plan
	}
	v.side.load(func(problems *diag.List) {
		if v.plan = plan.LoadUpdate(v.side.files(), v.Target, earlierPlan, problems); v.plan == nil {
			return
		}
		for _, p := range v.plan.PerChip() {
			v.chips = append(v.chips, chip{p.Chip, p.Target.Input, outline.Of(p, problems)})
		}
	})
	if v.side.revision != nil && builtin.Is(v.Input) {
		v.loadCommitted()
	}
}

// tags returns the build tags of the target's chips, sorted.
func (v *version) tags() []string {
	var tags []string
	for _, c := range v.Chips {
		tags = append(tags, c.Tag)
	}
	slices.Sort(tags)
	return tags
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

// compare returns the changes to a target. If all is not nil, they list their uses in it.
func (p *pair) compare(all *uses.Code, report *diag.List) []diff.Change {
	code := p.usesIn(all, "", "")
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
	return slices.Concat(diff.Compare(was, is, code), upgrade, p.compareInputs(all))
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
	// A target with no chips builds with no tag, which one with chips does not.
	chips := breaking(outline.Chips, cmp.Or(strings.Join(v.tags(), ", "), "none"))
	chips.Allows = &outline.Allowance{Items: strings.Split(chips.Text, ", ")}
	return &outline.Node{
		Kind: outline.Target, Name: p.name(), Summary: "from " + cmp.Or(filepath.ToSlash(v.Input), chips.Text), IfRemoved: diff.Breaking,
		Facts: []outline.Fact{breaking(outline.ImportPath, v.importPath()), name, host, chips, tinyGoFact(v.TinyGo)},
	}
}

// tinyGoFact may be added freely. Any other change to it gives firmware another memory map, clock or console.
func tinyGoFact(settings *config.TinyGo) outline.Fact {
	fact := outline.Fact{What: outline.TinyGo, Text: "none", Least: diff.Silent, Allows: &outline.Allowance{}}
	if settings == nil {
		return fact
	}
	memory := func(m *config.Memory) string {
		if m == nil {
			return "default"
		}
		return fmt.Sprintf("%#x bytes at %#x", m.Size, m.Origin)
	}
	fact.Text = fmt.Sprintf("cpu %s, flash %s, ram %s, clock %d, console %s",
		cmp.Or(settings.CPU, "default"), memory(settings.Flash), memory(settings.RAM), settings.Clock, cmp.Or(settings.Console, "none"))
	fact.Key, fact.Allows.Items = fact.Text, []string{fact.Text}
	return fact
}

func breaking(what outline.What, text string) outline.Fact {
	return outline.Fact{What: what, Key: text, Text: text, Least: diff.Breaking}
}

// compareInputs compares each chip with the one that has its tag. Where only one side has chips,
// the other's input is compared with the chip that has that input or, if none has, with each.
func (p *pair) compareInputs(all *uses.Code) []diff.Change {
	sharesInput := func(was chip) bool {
		return slices.ContainsFunc(p.new.chips, func(is chip) bool { return is.input == was.input })
	}
	anyShared := slices.ContainsFunc(p.old.chips, sharesInput)
	var changes []diff.Change
	for _, was := range p.old.chips {
		for _, is := range p.new.chips {
			oneHasNoTag := (was.tag == "") != (is.tag == "")
			if was.tag == is.tag || oneHasNoTag && (was.input == is.input || !anyShared) {
				for _, change := range compareChips(was, is, p.usesIn(all, was.tag, is.tag)) {
					change.Chip = cmp.Or(is.tag, was.tag)
					changes = append(changes, change)
				}
			}
		}
	}
	return changes
}

func compareChips(was, is chip, code *uses.Code) []diff.Change {
	if was.outline.Kind != is.outline.Kind {
		was.outline.IfRemoved = diff.Breaking
		return append(diff.Compare(was.outline, nil, code), diff.Compare(nil, is.outline, code)...)
	}
	return diff.Compare(was.outline, is.outline, code)
}
