package patch

import (
	"regexp"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// alternates are the properties by which an element names a sibling that shares its address.
var alternates = map[string]string{peripheral: "alternatePeripheral", cluster: "alternateCluster", register: "alternateRegister"}

// rename gives s another name, which its siblings then use too, and reports whether that is a change.
func (s *scope) rename(name string, pos diag.Pos) bool {
	old := s.name()
	if name == old {
		return false
	}
	if s.elem.Tag == peripheral {
		defer s.parent.repoint(old, name)
		if s.elem.DerivedFrom != "" {
			s.lingering[s.parent.elem] = append(s.lingering[s.parent.elem], old)
		}
	}
	s.elem.Set("name", name, pos)
	if tag := alternates[s.elem.Tag]; tag != "" {
		for _, sibling := range s.parent.members(s.elem.Tag) {
			if sibling.elem.Value(tag) == old {
				sibling.elem.Set(tag, name, pos)
			}
		}
	}
	return true
}

// repoint keeps peripherals deriving from one that has been renamed.
func (s *scope) repoint(old, name string) {
	for _, p := range s.members(peripheral) {
		if p.elem.DerivedFrom == old {
			p.elem.DerivedFrom = name
		}
	}
}

// applyAffixes applies _strip, _strip_end, _prefix and _suffix to the members that have the tags.
func (s *scope) applyAffixes(rules *yamldoc.Node, tags ...string) {
	for _, r := range s.listed(rules.Get("_strip")) {
		s.strip(r, "^", "", tags)
	}
	for _, r := range s.listed(rules.Get("_strip_end")) {
		s.strip(r, "", "$", tags)
	}
	if prefix := s.text(rules.Get("_prefix")); prefix != "" {
		s.editNames(rules.Get("_prefix").Pos, s.members(tags[0]), func(name string) string { return prefix + name })
	}
	if suffix := s.text(rules.Get("_suffix")); suffix != "" {
		s.editNames(rules.Get("_suffix").Pos, s.members(tags[0]), func(name string) string {
			stem := strings.TrimSuffix(name, "[%s]")
			return stem + suffix + name[len(stem):]
		})
	}
}

// strip cuts the text that r matches at one end of each name, unless that is all of it.
func (s *scope) strip(r rule, start, end string, tags []string) {
	p := s.pattern(r)
	if p == nil || !s.spend(r.Pos, 10*len(p.expression)) {
		return
	}
	affix, err := regexp.Compile(start + p.expression + end)
	if err != nil {
		s.fail(r.Pos, "%q is not a pattern", r.Key).Fix("see docs/patches.md for the syntax")
		return
	}
	members := s.members(tags...)
	if s.older && tags[0] == register {
		members = s.allRegisters()
	}
	s.record(r, s.editNames(r.Pos, members, func(name string) string {
		if !s.spend(r.Pos, p.cost(name)) {
			return name
		}
		if at := affix.FindStringIndex(name); at != nil && at[1]-at[0] < len(name) {
			return name[:at[0]] + name[at[1]:]
		}
		return name
	}), unmatched)
}

// editNames changes the names of members wherever they stand, and reports whether any changed.
func (s *scope) editNames(pos diag.Pos, members []*scope, edit func(string) string) bool {
	changed := false
	for _, m := range members {
		for _, child := range m.elem.All("name", "displayName", "alternateRegister", "alternateCluster", "headerStructName") {
			if edited := edit(child.Text); edited != child.Text && child.Text != "" && s.grow(pos, len(edited)/100) {
				child.Text, child.Pos, changed = edited, pos, true
			}
		}
	}
	return changed
}
