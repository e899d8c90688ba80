package patch

import (
	"cmp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// definer returns the element that gives s its child with the tag: its own, or one that it derives from.
func (s *scope) definer(tag string) *xmltree.Element {
	e := s.elem
	for range maxChain {
		if e == nil || e.Child(tag) != nil {
			break
		}
		e = s.links[e].target
	}
	return e
}

// own returns a property that s has or derives.
func (s *scope) own(tag string) string { return s.definer(tag).Value(tag) }

// effective returns a property that s has, derives, or takes from what encloses it or its base.
func (s *scope) effective(tag string) string {
	for at := s; at != nil; at = at.parent {
		if value := at.own(tag); value != "" {
			return value
		}
		if value := at.defaultOfBase(tag); value != "" {
			return value
		}
	}
	return ""
}

// defaultOfBase returns the default for a property where the base of a register or cluster stands, if that is elsewhere.
func (s *scope) defaultOfBase(tag string) (value string) {
	if s.elem.DerivedFrom == "" || s.elem.Tag != register && s.elem.Tag != cluster {
		return ""
	}
	l := s.links[s.elem]
	for i := 0; i < maxChain && l.target != nil; i, l = i+1, s.links[l.target] {
		if l.within.elem == s.parent.elem {
			continue
		}
		there := ""
		for at := l.within; at != nil && there == ""; at = at.parent {
			there = at.own(tag)
		}
		if value = cmp.Or(there, value); tag == "access" {
			value = cmp.Or(there, "read-write")
		}
	}
	return value
}

// defaults returns what holds for s of the properties that registers inherit.
func (s *scope) defaults() []string {
	values := make([]string, len(inheritable))
	for i, tag := range inheritable {
		values[i] = s.effective(tag)
	}
	return values
}

// keepDefaults states those of an earlier result of defaults that no longer hold for s, now that it has moved.
func (s *scope) keepDefaults(earlier []string, pos diag.Pos) {
	for i, tag := range inheritable {
		if earlier[i] != "" && !sameText(earlier[i], s.effective(tag)) && earlier[i] != s.setting(tag) {
			s.elem.Set(tag, earlier[i], pos)
		}
	}
}
