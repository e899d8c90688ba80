package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// pattern compiles the key of r. It returns nil after reporting a bad one.
func (s *scope) pattern(r rule) *pattern {
	if p := s.patterns[r.Key]; p != nil || !s.spend(r.Pos, 10*len(r.Key)) {
		return p
	}
	p, err := compilePattern(r.Key)
	if err != nil {
		s.warn(r.Pos, diag.CodePatchIgnored, "%.80q is not a pattern: %v", r.Key, err).Fix("see docs/patches.md for the syntax")
		return nil
	}
	if strings.Contains(r.Key, ", ") {
		s.warnOrNote(r.Pos, diag.CodePatchIgnored, "in %q the space after a comma is part of the name, which thus matches nothing", r.Key).
			Fix("remove the space")
	}
	s.spend(r.Pos, 10*len(p.expression))
	s.patterns[r.Key] = p
	return p
}

// match returns the members that r selects, of the first of the tags that has any.
func (s *scope) match(r rule, tags ...string) []*scope {
	for _, tag := range tags {
		if matches := s.filter(r, s.members(tag)); len(matches) > 0 {
			return matches
		}
	}
	return nil
}

// reach is match, and looks within clusters if that finds nothing. The Python svdtools always did so until 2023.
func (s *scope) reach(r rule, tags ...string) []*scope {
	matches := s.match(r, tags...)
	if tags[0] != register || !s.older && (len(matches) > 0 || isOptional(r.Key)) {
		return matches
	}
	within := s.filter(r, s.allRegisters())
	if len(within) == 0 {
		return matches
	}
	if len(matches) == 0 {
		s.misfit(r.Pos)
	}
	return within
}

func (s *scope) filter(r rule, candidates []*scope) []*scope {
	p := s.pattern(r)
	return slices.DeleteFunc(candidates, func(c *scope) bool {
		name := c.name()
		return p == nil || !s.spend(r.Pos, p.cost(name)) || !p.matches(name)
	})
}

// need is reach for a rule that must match, unless it is marked as optional.
func (s *scope) need(r rule, tags ...string) []*scope {
	matches := s.reach(r, tags...)
	if len(matches) == 0 {
		s.noMatch(r, diag.Error, tags...)
	}
	return matches
}

// noMatch reports a rule that selects nothing, unless it is optional.
func (s *scope) noMatch(r rule, severity diag.Severity, tags ...string) {
	if isOptional(r.Key) || s.patterns[r.Key] == nil || s.broken[s.elem] {
		return
	}
	if s.unchecked[r.Pos.File] || slices.ContainsFunc(s.lingering[s.elem], s.patterns[r.Key].matches) {
		severity = diag.Warning
	}
	d := s.diagnose(severity, r.Pos, diag.CodePatchNoMatch, "no %s matches %q", tags[0], r.Key).In(s.path())
	if name := r.Value.Get("name"); name != nil && s.member(name.Text, tags...) != nil {
		d.Fix("there is a %s already: write %q if the rule is needed elsewhere, and otherwise remove it", name.Text, optionalMark+r.Key)
		return
	}
	remedy := s.remedy(r.Pos, r.Key, namesOf(s.members(tags...)))
	if strings.HasSuffix(remedy, "?") {
		d.Fix("%s If it may be absent, write %q", remedy, optionalMark+r.Key)
	} else {
		d.Fix("%s; if it may be absent, write %q", remedy, optionalMark+r.Key)
	}
}
