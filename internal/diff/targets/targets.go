// Package targets compares what is generated now with what was generated at a git revision.
package targets

import (
	"errors"
	"io/fs"

	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/gitrev"
	"github.com/regsmith/regsmith/internal/diff/uses"
)

// workingTree names the new side.
const workingTree = "working tree"

// Config compares the targets of the config at path with those that it had at a revision. If query is not nil,
// it also finds the lines of those packages that each change reaches. It returns nil after reporting an error.
func Config(revision *gitrev.Revision, path string, now []config.Target, query *uses.Query, report *diag.List) *diff.Result {
	base, current := baseSide(revision, report), currentSide(report)
	then, ok := base.targets(path)
	if !ok {
		return nil
	}
	pairs := pairUp(base.versions(then), current.versions(now))
	for _, p := range pairs {
		// A target that is gone needs its input only to show who uses it.
		if p.old != nil && (p.new != nil || query != nil) {
			p.old.load(nil)
		}
		if p.new != nil {
			p.new.load(p.old)
		}
	}
	var code *uses.Code
	if query != nil && !report.Has(diag.Error) {
		code = findUses(*query, pairs, report)
	}
	if report.Has(diag.Error) {
		return nil
	}
	var changes []diff.Change
	for _, p := range pairs {
		for _, change := range p.compare(code, report) {
			change.Target = p.name()
			changes = append(changes, change)
		}
	}
	if report.Has(diag.Error) {
		return nil
	}
	result := diff.NewResult(revision.Name, workingTree, changes)
	result.HasUses = query != nil
	return result
}

// Input compares one input and its patches with what they were at a revision. It returns nil after reporting an error.
func Input(revision *gitrev.Revision, then, now config.Target, report *diag.List) *diff.Result {
	if builtin.Is(now.Input) {
		report.Errorf(diag.Pos{File: now.Input}, "a built-in description is not in git").
			Fix("leave the INPUT out, to compare the code that the config generates from it")
		return nil
	}
	p := pair{&version{Target: then, side: baseSide(revision, report)}, &version{Target: now, side: currentSide(report)}}
	p.old.load(nil)
	p.new.load(p.old)
	if report.Has(diag.Error) {
		return nil
	}
	return diff.NewResult(revision.Name+":"+then.Input, now.Input, p.compareInputs(nil))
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
