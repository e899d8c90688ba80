package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// The directives in this file mean the same at every level.

func (s *scope) delete(r rule, tags ...string) {
	matches := s.filter(r, s.members(tags...))
	if len(matches) == 0 && tags[0] == cluster {
		s.noMatch(r, diag.Error, cluster)
	}
	remove(matches...)
	s.record(r, len(matches) > 0, unmatched)
}

func (s *scope) modify(r rule, tags ...string) {
	matches := s.reach(r, tags...)
	switch {
	case len(matches) > 0:
	case tags[0] == peripheral || tags[0] == interrupt:
		s.record(r, false, unmatched)
	case s.dialect == python:
		s.noMatch(r, diag.Warning, tags...)
	default:
		s.noMatch(r, diag.Error, tags...)
	}
	for _, m := range matches {
		s.record(r, m.change(r), alreadyDone)
	}
}

// change sets the properties that r gives, and makes r the element's source line if any differs.
func (s *scope) change(r rule) bool {
	var skip []string
	if fields := r.Value.Get("fields"); fields != nil && s.dialect == python {
		s.failOrWarn(fields.Pos, diag.CodePatchIgnored, "the Python svdtools passed over fields under _modify").
			Fix("write a rule for the register, with _modify or _add beneath it")
		skip = append(skip, "fields")
	}
	changed := s.define(r.Value, skip...)
	if changed {
		s.elem.Pos = r.Pos
	}
	return changed
}

func (s *scope) add(r rule, tag string) {
	if present := s.member(r.Key, tag); present != nil {
		s.fail(r.Pos, "there is already a %s %s, at %s", tag, r.Key, present.elem.Pos).
			Fix("remove the rule if the vendor has added it, or change it with _modify")
	} else if s.isNewName(r) {
		m := s.create(tag, r.Key, r.Pos)
		m.define(r.Value, "name")
		m.checkPlaced()
	}
}

// isNewName reports whether the key of r can name an element, with an error if not.
func (s *scope) isNewName(r rule) bool {
	if r.Key == "" || !isPlainName(r.Key) {
		s.fail(r.Pos, "%q cannot be the name of a new element", r.Key).Fix("write one name, without wildcards")
		return false
	}
	return s.spend(r.Pos, 1)
}

// checkPlaced reports a new element that lacks its address or bits.
func (s *scope) checkPlaced() {
	if tag := required[s.elem.Tag]; s.elem.Child(tag) == nil {
		s.fail(s.elem.Pos, "the new %s has no %s", s.elem.Tag, tag).Fix("give it one")
	}
}

// source returns the name that a _derive or _copy rule takes from, and any properties beside it.
func (s *scope) source(r rule) (name string, overrides *yamldoc.Node) {
	from := r.Value
	if from.Kind == yamldoc.Mapping {
		overrides = from
		if from = overrides.Get("_from"); from == nil {
			from = overrides.Get("from")
		}
	}
	if name = s.text(from); name == "" {
		s.fail(r.Pos, "the rule %q names no source", r.Key).Fix("give it with _from")
	}
	return name, overrides
}

var sourceKeys = []string{"_from", "from", "name"}

func (s *scope) derive(r rule, tag string) {
	from, overrides := s.source(r)
	if from == "" {
		return
	}
	targets := s.match(r, tag)
	switch {
	case len(targets) == 0 && isOptional(r.Key):
		return
	case len(targets) == 0 && overrides == nil:
		s.noMatch(r, diag.Error, tag)
		return
	case len(targets) == 0 && s.dialect == python && tag == register:
		s.copy(r, tag)
		return
	case tag != field && !strings.ContainsAny(from, ".`") && s.require(r.Pos, from, tag) == nil:
		return
	case len(targets) == 0:
		if !s.isNewName(r) {
			return
		}
		targets = append(targets, s.create(tag, r.Key, r.Pos))
		defer targets[0].checkPlaced()
	}
	for _, target := range targets {
		if target.name() != from || len(targets) == 1 { // a wildcard may take in the source too
			target.deriveFrom(r, target.interpolate(from), overrides)
		}
	}
}

func (s *scope) deriveFrom(r rule, from string, overrides *yamldoc.Node) {
	if base := s.parent.member(from, s.elem.Tag); base != nil && (base.elem == s.elem || s.links[base.elem].target == s.elem) {
		s.failOrWarn(r.Pos, diag.CodePatchConflict, "%s would derive from itself", s.name()).
			Fix("name another source, or turn the two round with _rebase")
	}
	if s.elem.Tag != field {
		s.redirectDependants(from)
	}
	changed := s.inheritFrom(from)
	changed = s.define(overrides, "_from", "from") || changed
	s.elem.Pos = r.Pos
	s.parent.record(r, changed, alreadyDone)
}

// redirectDependants makes the siblings that derive from s derive from another.
func (s *scope) redirectDependants(to string) {
	name := s.name()
	for _, sibling := range s.parent.members(s.elem.Tag) {
		if sibling.elem.DerivedFrom == name {
			sibling.setBase(to)
		}
	}
}

// replaced are the parts of an element that give way to those of its new base.
var replaced = map[string][]string{
	peripheral: slices.Concat(inheritable, []string{"registers", "addressBlock"}),
	cluster:    slices.Concat(inheritable, []string{register, cluster}),
	register:   {"size", "access", "protection", "resetMask", "fields", "modifiedWriteValues", "writeConstraint"},
	field:      {"enumeratedValues", "modifiedWriteValues", "writeConstraint"},
}

// inheritFrom makes s derive from the element at path, or from nothing for "", and reports whether that is a change.
func (s *scope) inheritFrom(path string) bool {
	changed := s.elem.DerivedFrom != path
	s.setBase(path)
	if path == "" {
		return changed
	}
	s.rederived[s.elem] = true
	return s.elem.Unset(replaced[s.elem.Tag]...) || changed
}

// copy makes an independent register or cluster from another.
func (s *scope) copy(r rule, tag string) {
	from, overrides := s.source(r)
	if from == "" || !s.isNewName(r) {
		return
	}
	original := s.require(r.Pos, from, tag)
	if original == nil {
		return
	}
	if s.member(r.Key, tag) == nil && overrides.Get("addressOffset") == nil {
		s.warnOrNote(r.Pos, diag.CodePatchConflict, "the copy %s has the address of its original", r.Key).
			In(s.path()).Fix("give it an addressOffset")
	}
	if m := s.copyOver(r, original, "addressOffset"); m != nil {
		m.elem.Unset("displayName")
		m.define(overrides, sourceKeys...)
	}
}

// copyOver makes the member that r names a copy of original. If it exists, it keeps the children with the given tags.
func (s *scope) copyOver(r rule, original *scope, kept ...string) *scope {
	if !s.grow(r.Pos, original.elem.Size()) {
		return nil
	}
	clone := original.enter(original.elem.Clone())
	clone.parent, s.links[clone.elem] = original.parent, s.links[original.elem]
	for i := 0; i < maxChain && s.dialect == current && s.links[clone.elem].target != nil; i++ {
		clone.copyInherited(s.links[clone.elem].target, r.Pos)
	}
	target := s.member(r.Key, clone.elem.Tag)
	if target == nil {
		target = s.adopt(clone.elem)
	} else {
		clone.elem.Unset(kept...)
		clone.elem.Children = append(clone.elem.Children, target.elem.All(kept...)...)
		*target.elem = *clone.elem
	}
	target.elem.Pos = r.Pos
	target.elem.Set("name", r.Key, r.Pos)
	target.setBase(target.elem.DerivedFrom)
	target.pinLinks()
	return target
}

// clear removes the documented values and constraints of fields, and reports whether there were any.
func (s *scope) clear() bool {
	if s.elem.Tag == field {
		return s.elem.Unset("enumeratedValues", "writeConstraint")
	}
	changed := false
	for _, m := range s.members(cluster, register, field) {
		changed = m.clear() || changed
	}
	return changed
}

// clearAll applies _clear or _clear_fields to the candidates.
func (s *scope) clearAll(patterns *yamldoc.Node, candidates func() []*scope) {
	for _, r := range s.listed(patterns) {
		matches := s.filter(r, candidates())
		if len(matches) == 0 {
			s.record(r, false, unmatched)
		}
		for _, m := range matches {
			s.record(r, m.clear(), alreadyDone)
		}
	}
}
