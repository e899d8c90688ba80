package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// lookUp returns what s derives from by today's names, looking from each enclosing element in turn, or nil.
func (s *scope) lookUp() *scope {
	if s.elem.DerivedFrom == "" {
		return nil
	}
	return s.parent.find(s.elem.DerivedFrom, s.elem.Tag, s.elem)
}

// find returns the element with the tag, other than self, that a dotted path names from s or from what encloses s.
func (s *scope) find(path, tag string, self *xmltree.Element) *scope {
	names := strings.Split(path, ".")
	if found := s.findWith((*scope).member, names, tag, self); found != nil {
		return found
	}
	return s.findWith((*scope).memberAsBase, names, tag, self) // slower, and seldom needed
}

func (s *scope) findWith(member func(*scope, string, ...string) *scope, names []string, tag string, self *xmltree.Element) *scope {
	last := names[len(names)-1]
	for from := s; from != nil; from = from.parent {
		at := from
		for _, name := range names[:len(names)-1] {
			if at = member(at, name, peripheral, cluster, register, field); at == nil {
				break
			}
		}
		switch {
		case at == nil:
			continue
		case tag == valueSet:
			at = at.valuesNamed(last, self)
		default:
			at = member(at, last, tag)
		}
		if at != nil && at.elem != self {
			return at
		}
	}
	return nil
}

// memberAsBase is member as a derivedFrom means it: it may be inherited, or be named by one of its elements.
func (s *scope) memberAsBase(name string, tags ...string) *scope {
	e := s.elem
	for i := 0; i < maxChain && e != nil && !s.stopped; i, e = i+1, s.links[e].target {
		members := holder(e, tags[0]).All(tags...)
		s.steps += len(members) / comparisonsPerStep
		for _, m := range members {
			if own := m.Value("name"); own == name || strings.Contains(own, "%s") && s.enter(m).hasElement(name) {
				return s.enter(m)
			}
		}
	}
	return nil
}

// hasElement reports whether the array s has an element of the name, such as JET0 or JET[0].
func (s *scope) hasElement(name string) bool {
	prefix, _, _ := strings.Cut(s.name(), "%s")
	if !strings.HasPrefix(name, strings.TrimSuffix(prefix, "[")) || !s.spend(s.elem.Pos, int(s.count())) {
		return false
	}
	return slices.ContainsFunc(xmltree.Indices(s.own("dimIndex"), int(s.count())), func(index string) bool {
		return name == xmltree.WithIndex(s.name(), index) || name == strings.ReplaceAll(s.name(), "%s", index)
	})
}

// allMembers is members, with those that s derives and does not replace.
func (s *scope) allMembers(tags ...string) []*scope {
	all := s.members(tags...)
	base := s.links[s.elem].target
	for i := 0; i < maxChain && base != nil && !s.stopped; i, base = i+1, s.links[base].target {
		replaced := map[string]bool{}
		for _, m := range all {
			replaced[m.name()] = true
		}
		for _, e := range holder(base, tags[0]).All(tags...) {
			if !replaced[e.Value("name")] {
				all = append(all, s.enter(e))
			}
		}
		s.steps += len(all)
	}
	return all
}
