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
	// within is what enclosed the target, and foreign says that this is part of another device.
	within  *scope
	foreign bool
}

// pinLinks records the links beneath s.
func (s *scope) pinLinks() {
	s.walk(func(m *scope) {
		if m.elem.DerivedFrom == "" || s.links[m.elem].foreign || !s.spend(m.elem.Pos, 1) {
			return
		}
		if target := m.lookUp(); target != nil {
			s.links[m.elem] = link{target: target.elem, pinned: true, within: target.parent}
		}
	})
}

// setBase makes s derive from the element at path.
func (s *scope) setBase(path string) {
	s.elem.DerivedFrom = path
	delete(s.links, s.elem)
	if target := s.lookUp(); target != nil {
		s.links[s.elem] = link{target: target.elem, within: target.parent}
	}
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
		m.addRequired()
	}
}

// repairLink reports whether the link is settled, and not replaced by that of a target which is gone.
func (s *scope) repairLink(present map[*xmltree.Element]*scope) bool {
	l, found := s.links[s.elem], s.lookUp()
	// An element that was folded into an array is not the same as that array.
	if found != nil && l.target != nil && found.elem != l.target && s.elem.Tag != valueSet &&
		!strings.HasSuffix("."+s.elem.DerivedFrom, "."+found.name()) {
		found = nil
	}
	switch target := present[l.target]; {
	case l.foreign, s.elem.Tag == valueSet && found == nil && l.target != nil:
		s.copyInherited(l.target, s.elem.Pos)
		return false
	case s.elem.Tag == valueSet:
	case found != nil && (found.elem == l.target || !l.pinned || target == nil):
		s.links[s.elem] = link{target: found.elem, within: found.parent}
		if found.parent.elem != s.parent.elem && strings.HasSuffix(found.path(), "."+s.elem.DerivedFrom) {
			s.elem.DerivedFrom = found.path() // other tools take only a sibling's name or a whole path
		}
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

// addRequired states what s inherits of the properties that the schema requires of a derived element too.
func (s *scope) addRequired() {
	tags := []string{required[s.elem.Tag]}
	switch {
	case s.elem.Tag == cluster:
		tags = append(tags, "description")
	case s.elem.Tag == field && !spanOf(s.elem).hasLSB && s.bits().hasLSB:
		s.place(s.bits(), s.elem.Pos)
	}
	if len(s.elem.All(dimTags...)) > 0 && strings.Contains(s.name(), "%s") {
		tags = append(tags, "dim", "dimIncrement")
	}
	for _, tag := range tags {
		if inherited := s.definer(tag).Child(tag); inherited != nil && s.elem.Child(tag) == nil {
			s.elem.Children = append(s.elem.Children, inherited.Clone())
		}
	}
	if s.elem.Tag == cluster {
		s.childOrNew("description", "", s.elem.Pos)
	}
}

// copyInherited copies what s would have inherited from base, and makes s derive from whatever base does.
func (s *scope) copyInherited(base *xmltree.Element, pos diag.Pos) {
	if !s.grow(pos, base.Size()) {
		return
	}
	if s.elem.Tag == field {
		s.place(s.bits(), s.elem.Pos)
	}
	if s.elem.Tag == register || s.elem.Tag == cluster {
		defer s.keepDefaults(s.defaults(), pos)
	}
	own := &xmltree.Element{Children: slices.Clone(s.elem.Children)}
	for _, child := range base.Children {
		switch {
		case child.Tag == "name" || child.Tag == interrupt || slices.Contains(bitTags, child.Tag):
		case slices.Contains(dimTags, child.Tag) && (!strings.Contains(s.name(), "%s") || own.Child("dim") != nil):
		case child.Tag == register || child.Tag == cluster:
			if !s.hasMember(child.Value("name")) {
				s.adopt(s.cloneLinked(child))
			}
		case own.Child(child.Tag) == nil:
			s.elem.Children = append(s.elem.Children, s.cloneLinked(child))
		case child.Tag == xmltree.Wrapper(base.Tag):
			for _, m := range child.Children {
				if !s.hasMember(m.Value("name")) {
					s.adopt(s.cloneLinked(m))
				}
			}
		}
	}
	next := s.links[base]
	next.foreign = s.links[s.elem].foreign && next.target != nil
	s.elem.DerivedFrom, s.links[s.elem] = base.DerivedFrom, next
	if next.target != nil && next.within.elem != s.parent.elem && next.within.parent != nil { // the name may mean another element here
		s.elem.DerivedFrom = next.within.path() + "." + base.DerivedFrom[strings.LastIndexByte(base.DerivedFrom, '.')+1:]
	}
}

// cloneLinked returns a copy of e in which each set of values derives from what it does in e, should its name lead nowhere.
func (r *run) cloneLinked(e *xmltree.Element) *xmltree.Element {
	var copyLinks func(from, to *xmltree.Element)
	copyLinks = func(from, to *xmltree.Element) {
		if from.Tag == valueSet && from.DerivedFrom != "" {
			r.links[to] = r.links[from]
		}
		for i, child := range from.Children {
			copyLinks(child, to.Children[i])
		}
	}
	clone := e.Clone()
	copyLinks(e, clone)
	return clone
}

// makeIndependent gives s a copy of all that it derives.
func (s *scope) makeIndependent(pos diag.Pos) {
	for i := 0; i < maxChain && s.links[s.elem].target != nil; i++ {
		s.copyInherited(s.links[s.elem].target, pos)
	}
}
