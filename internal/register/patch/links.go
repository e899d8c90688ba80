package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// maxChain bounds the derivedFrom links that are followed, which may form a cycle.
const maxChain = 64

// link is what a derivedFrom led to when it was first seen, so that it can outlast renaming, folding and deletion.
type link struct {
	target *xmltree.Element
	// pinned is set for the SVD's own links. A patch's name may be meant for an element that comes later.
	pinned bool
}

// pinLinks records the links beneath s.
func (s *scope) pinLinks() {
	s.walk(func(m *scope) {
		if m.elem.DerivedFrom == "" || !s.spend(m.elem.Pos, 1) {
			return
		}
		if target := m.lookUp(); target != nil {
			s.links[m.elem] = link{target.elem, true}
		}
	})
}

// setBase makes s derive from the element at path.
func (s *scope) setBase(path string) {
	s.elem.DerivedFrom = path
	delete(s.links, s.elem)
	if target := s.lookUp(); target != nil {
		s.links[s.elem] = link{target: target.elem}
	}
}

// lookUp returns what s derives from by today's names, looking from each enclosing element in turn, or nil.
func (s *scope) lookUp() *scope {
	if s.elem.DerivedFrom == "" {
		return nil
	}
	names := strings.Split(s.elem.DerivedFrom, ".")
	for from := s.parent; from != nil; from = from.parent {
		at := from
		for _, name := range names[:len(names)-1] {
			if at = at.member(name, peripheral, cluster, register); at == nil {
				break
			}
		}
		if at != nil {
			if at = at.member(names[len(names)-1], s.elem.Tag); at != nil && at.elem != s.elem {
				return at
			}
		}
	}
	return nil
}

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

// effective returns a property that s has, derives, or takes from what encloses it.
func (s *scope) effective(tag string) string {
	for at := s; at != nil; at = at.parent {
		if value := at.own(tag); value != "" {
			return value
		}
	}
	return ""
}

// repairLinks points each link beneath s at its target's present path. If the target is gone, its content is taken over.
func (s *scope) repairLinks() {
	present := map[*xmltree.Element]*scope{}
	for _, l := range s.links {
		present[l.target] = nil
	}
	var derived []*scope
	s.walk(func(m *scope) {
		if _, isTarget := present[m.elem]; isTarget {
			present[m.elem] = m
		}
		if m.elem.DerivedFrom != "" {
			derived = append(derived, m)
		}
	})
	for _, m := range derived {
		for range maxChain {
			if !s.spend(m.elem.Pos, 1) || m.repairLink(present) {
				break
			}
		}
	}
}

// repairLink reports whether the link is settled, and not replaced by that of a target which is gone.
func (s *scope) repairLink(present map[*xmltree.Element]*scope) bool {
	l, found := s.links[s.elem], s.lookUp()
	switch target := present[l.target]; {
	case found != nil && (found.elem == l.target || !l.pinned || target == nil):
		s.links[s.elem] = link{target: found.elem}
	case target != nil && target.parent.elem == s.parent.elem:
		s.elem.DerivedFrom = target.name()
	case target != nil:
		s.elem.DerivedFrom = target.path()
	case l.target != nil:
		s.copyInherited(l.target, s.elem.Pos)
		return false
	}
	return true // a link that leads nowhere is for the resolver to report
}

var dimTags = []string{"dim", "dimIncrement", "dimIndex", "dimName", "dimArrayIndex"}

// copyInherited copies what s would have inherited from base, and makes s derive from whatever base does.
func (s *scope) copyInherited(base *xmltree.Element, pos diag.Pos) {
	if !s.grow(pos, base.Size()) {
		return
	}
	if s.elem.Tag == field {
		s.place(s.bits(), s.elem.Pos)
	}
	own := &xmltree.Element{Children: slices.Clone(s.elem.Children)}
	for _, child := range base.Children {
		switch {
		case child.Tag == interrupt || slices.Contains(bitTags, child.Tag):
		case slices.Contains(dimTags, child.Tag) && (!strings.Contains(s.name(), "%s") || own.Child("dim") != nil):
		case child.Tag == register || child.Tag == cluster:
			if !s.hasMember(child.Value("name")) {
				s.adopt(child.Clone())
			}
		case own.Child(child.Tag) == nil:
			s.elem.Children = append(s.elem.Children, child.Clone())
		case child.Tag == wrappers[base.Tag]:
			for _, m := range child.Children {
				if !s.hasMember(m.Value("name")) {
					s.adopt(m.Clone())
				}
			}
		}
	}
	s.elem.DerivedFrom, s.links[s.elem] = base.DerivedFrom, s.links[base]
}
