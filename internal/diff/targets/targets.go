// Package targets compares what is generated now with what was generated at a git revision.
package targets

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/gitrev"
	"github.com/regsmith/regsmith/internal/diff/outline"
)

// workingTree names the new side.
const workingTree = "working tree"

// Config compares the targets of the config at path with those that it had at a revision. It returns nil after reporting an error.
func Config(revision *gitrev.Revision, path string, now []config.Target, report *diag.List) *diff.Result {
	base := baseSide(revision, report)
	then, ok := base.targets(path)
	if !ok {
		return nil
	}
	var changes []diff.Change
	for _, p := range pairUp(then, now) {
		found := p.compare(base, currentSide(report))
		for i := range found {
			found[i].Target = p.name()
		}
		changes = append(changes, found...)
	}
	if report.Has(diag.Error) {
		return nil
	}
	return diff.NewResult(revision.Name, workingTree, changes)
}

// Input compares one input and its patches with what they were at a revision. It returns nil after reporting an error.
func Input(revision *gitrev.Revision, then, now config.Target, report *diag.List) *diff.Result {
	if builtin.Is(now.Input) {
		report.Errorf(diag.Pos{File: now.Input}, "a built-in description is not in git").
			Fix("leave the INPUT out, to compare the code that the config generates from it")
		return nil
	}
	changes := pair{&then, &now}.compareInputs(baseSide(revision, report), currentSide(report))
	if report.Has(diag.Error) {
		return nil
	}
	return diff.NewResult(revision.Name+":"+then.Input, now.Input, changes)
}

// targets returns those of the config at the revision, of which there are none if it was not there.
func (s *side) targets(path string) ([]config.Target, bool) {
	var stored *config.Config
	s.load(func(problems *diag.List) {
		if _, err := s.revision.ReadFile(path); errors.Is(err, fs.ErrNotExist) {
			s.report.Notef(diag.Pos{File: path}, diag.CodeNewConfig, "the config is not in git at %s, so every target is new",
				s.revision.Name)
			stored = &config.Config{}
			return
		}
		file, err := s.loader().Open(path)
		if err == nil {
			stored, err = config.Parse(path, file.Data)
		}
		problems.AddError(err)
	})
	if stored == nil {
		return nil, false
	}
	return stored.Targets, true
}

// pair is a target then and now, either of which may be nil.
type pair struct{ old, new *config.Target }

// pairUp matches targets by their output folder and, where that has moved, by their input.
func pairUp(then, now []config.Target) []pair {
	pairs := make([]pair, len(now))
	for i := range now {
		pairs[i].new = &now[i]
	}
	left := make([]*config.Target, len(then))
	for i := range then {
		left[i] = &then[i]
	}
	byOutput := func(t *config.Target) string { return t.Output }
	byInput := func(t *config.Target) string { return t.Input }
	for _, key := range []func(*config.Target) string{byOutput, byInput} {
		left = slices.DeleteFunc(left, func(old *config.Target) bool {
			i := slices.IndexFunc(pairs, func(p pair) bool { return p.old == nil && key(p.new) == key(old) })
			if i >= 0 {
				pairs[i].old = old
			}
			return i >= 0
		})
	}
	for _, old := range left {
		pairs = append(pairs, pair{old: old})
	}
	return pairs
}

func (p pair) name() string { return filepath.ToSlash(cmp.Or(p.new, p.old).Output) }

func (p pair) compare(base, current *side) []diff.Change {
	switch {
	case p.new == nil:
		return diff.Compare(p.node(base, p.old), nil)
	case p.old == nil:
		current.outline(p.new) // to report its errors
		return diff.Compare(nil, p.node(current, p.new))
	}
	was, is := p.node(base, p.old), p.node(current, p.new)
	if base.importPath(p.old) == "" || current.importPath(p.new) == "" {
		was.Facts[0], is.Facts[0] = breaking(outline.Moved, filepath.ToSlash(p.old.Output)), breaking(outline.Moved, p.name())
	}
	return slices.Concat(diff.Compare(was, is), base.builtinChanges(p.old), p.compareInputs(base, current))
}

// node outlines a target's own settings, its import path first.
func (p pair) node(s *side, t *config.Target) *outline.Node {
	host := breaking(outline.Host, "none")
	host.Allows = &outline.Allowance{}
	if t.Host {
		host = breaking(outline.Host, "sim, gdb, devmem")
		host.Allows = &outline.Allowance{Max: 1}
	}
	return &outline.Node{
		Kind: outline.Target, Name: p.name(), Summary: "from " + filepath.ToSlash(t.Input), IfRemoved: diff.Breaking,
		Facts: []outline.Fact{breaking(outline.ImportPath, s.importPath(t)), breaking(outline.GoPackage, s.files().PackageName(*t)), host},
	}
}

func breaking(what outline.What, text string) outline.Fact {
	return outline.Fact{What: what, Key: text, Text: text, Least: diff.Breaking}
}

func (p pair) compareInputs(base, current *side) []diff.Change {
	was, is := base.outline(p.old), current.outline(p.new)
	switch {
	case was == nil || is == nil:
		return nil
	case was.Kind != is.Kind:
		was.IfRemoved = diff.Breaking
		return append(diff.Compare(was, nil), diff.Compare(nil, is)...)
	}
	return diff.Compare(was, is)
}
