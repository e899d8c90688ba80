package patch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// The directives in this file mean the same at every level.

// noteBareDelete records what a _delete with one bare pattern is about to remove.
func (s *scope) noteBareDelete(rules *yamldoc.Node) {
	if n := rules.Get("_delete"); n != nil && n.Kind == yamldoc.Scalar {
		matches := s.filter(rule{Key: n.Text, Pos: n.Pos}, s.members(peripheral, cluster, register, field))
		s.lingering[s.elem] = append(s.lingering[s.elem], namesOf(matches)...)
	}
}

func (s *scope) delete(r rule, tags ...string) {
	matches := s.filter(r, s.members(tags...))
	if len(matches) == 0 && tags[0] == cluster {
		s.noMatch(r, diag.Warning, cluster)
		return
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
	case !isOptional(r.Key):
		s.misfit(r.Pos)
		s.noMatch(r, diag.Warning, tags...)
	}
	for _, m := range matches {
		s.record(r, m.change(r), alreadyDone)
	}
}

// change sets the properties that r gives, and makes r the element's source line if any differs.
func (s *scope) change(r rule) bool {
	var skip []string
	if fields := r.Value.Get("fields"); fields != nil && (s.older || !arePlaced(fields)) {
		s.misfit(fields.Pos)
		s.warn(fields.Pos, diag.CodePatchIgnored, "fields under _modify is ignored, as the Python svdtools ignores it").
			Fix("write a rule for the register, with _modify or _add beneath it")
		skip = append(skip, "fields")
	}
	if base := r.Value.Get("derivedFrom"); base != nil && base.Text != "" && xmltree.MayDerive(s.elem.Tag) {
		defer s.noteReplaced(r, s.content(), base.Text, r.Value)
	}
	changed := s.define(r.Value, skip...)
	if changed {
		s.elem.Pos = r.Pos
	}
	return changed || len(skip) > 0 // one message is enough
}

// arePlaced reports whether each field of a mapping is defined in full, so that they can replace those of a register.
func arePlaced(fields *yamldoc.Node) bool {
	return !slices.ContainsFunc(fields.Pairs, func(f rule) bool {
		return cmp.Or(f.Value.Get("bitOffset"), f.Value.Get("lsb"), f.Value.Get("bitRange")) == nil
	})
}

func (s *scope) add(r rule, tag string) {
	if present := s.member(r.Key, tag); present != nil {
		if !s.broken[present.elem] {
			s.fail(r.Pos, "there is already a %s %s, at %s", tag, r.Key, present.elem.Pos).
				Fix("remove the rule if the vendor has added it, or change it with _modify")
		}
		return
	}
	s.checkNewName(r)
	m := s.create(tag, r.Key, r.Pos)
	definition, inline := without(r.Value, m.isInline)
	m.define(definition, "name")
	switch {
	case len(inline.Pairs) == 0:
	case tag == field:
		s.describe(rule{Key: r.Key, Pos: r.Pos, Value: inline}, []*scope{m})
	default:
		for _, member := range inline.Pairs {
			m.add(member, register)
		}
	}
	m.checkPlaced()
}

// isInline reports whether an entry in the definition of s is no property, but a value of a field or a register of a cluster.
func (s *scope) isInline(entry rule) bool {
	switch {
	case slices.Contains(properties[s.elem.Tag], entry.Key):
		return false
	case s.elem.Tag == field:
		return entry.Value.Kind == yamldoc.Sequence || slices.Contains(valueDirectives, entry.Key)
	}
	return s.elem.Tag == cluster && entry.Value.Get("addressOffset") != nil
}

// checkNewName warns if the key of r, which is to name an element, looks like a pattern.
func (s *scope) checkNewName(r rule) {
	if s.spend(r.Pos, 1) && !isPlainName(r.Key) {
		s.warn(r.Pos, diag.CodePatchIgnored, "%q is taken as a name, and not as a pattern", r.Key).Fix("write one name, without wildcards")
	}
}

// checkPlaced reports a new element that lacks its address.
func (s *scope) checkPlaced() {
	if tag := required[s.elem.Tag]; tag != "" && s.elem.Child(tag) == nil && s.elem.DerivedFrom == "" {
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
	isNew := len(targets) == 0
	switch {
	case isNew && isOptional(r.Key):
		return
	case isNew && (overrides == nil || !isPlainName(r.Key)) && tag == field: // svdtools ignored these rules until 2024
		s.noMatch(r, diag.Warning, tag)
		return
	case isNew && (overrides == nil || !isPlainName(r.Key)):
		s.noMatch(r, diag.Error, tag)
		return
	case isNew && s.older && tag == register:
		s.copy(r, tag)
		return
	case tag != field && !strings.ContainsAny(from, ".`") && s.find(from, tag, nil) == nil:
		s.require(r.Pos, from, tag)
		s.markBroken(r.Key, tag)
		return
	case isNew:
		targets = append(targets, s.create(tag, r.Key, r.Pos))
		if tag != field && overrides.Get(required[tag]) == nil {
			s.fail(r.Pos, "the new %s %s has no %s", tag, r.Key, required[tag]).Fix("give it one")
		}
	case s.older && tag != peripheral:
		s.misfit(r.Pos)
	}
	for _, target := range targets {
		if target.name() != from || len(targets) == 1 { // a wildcard may take in the source too
			target.deriveFrom(r, target.interpolate(from), overrides, isNew)
		}
	}
}

func (s *scope) deriveFrom(r rule, from string, overrides *yamldoc.Node, isNew bool) {
	if s.isBaseOf(s.parent.find(from, s.elem.Tag, nil)) {
		s.warn(r.Pos, diag.CodePatchConflict, "%s would derive from itself, so the rule is ignored", s.name()).
			Fix("name another source, or turn the two round with _rebase")
		return
	}
	if !isNew {
		defer s.noteReplaced(r, s.content(), from, overrides)
	}
	if s.elem.Tag == peripheral { // a register keeps its reset value, and so must those that derive from it
		s.redirectDependants(from)
	}
	changed := s.inheritFrom(from)
	changed = s.define(overrides, "_from", "from") || changed
	s.elem.Pos = r.Pos
	s.parent.record(r, changed, alreadyDone)
}

// isBaseOf reports whether other, which may be nil, is s or derives from it.
func (s *scope) isBaseOf(other *scope) bool {
	if other == nil {
		return false
	}
	e := other.elem
	for i := 0; i < maxChain && e != nil && e != s.elem; i++ {
		e = s.links[e].target
	}
	return e == s.elem
}

// redirectDependants makes the siblings that derive from s derive from another.
func (s *scope) redirectDependants(to string) {
	name := s.name()
	for _, sibling := range s.parent.members(s.elem.Tag) {
		if sibling.elem.DerivedFrom == name && sibling.name() != to {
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
