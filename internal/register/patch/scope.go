package patch

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// The tags of the elements that have names and that rules select.
const (
	peripheral = "peripheral"
	cluster    = "cluster"
	register   = "register"
	field      = "field"
	interrupt  = "interrupt"
	valueSet   = "enumeratedValues"
	valueEntry = "enumeratedValue"
)

// scope is an element that rules are applied to, with the way down to it.
type scope struct {
	*run
	elem   *xmltree.Element
	parent *scope
}

func (s *scope) enter(e *xmltree.Element) *scope { return &scope{run: s.run, elem: e, parent: s} }

func (s *scope) name() string { return s.elem.Value("name") }

// path returns the dotted path from the peripheral down, and "" for the device.
func (s *scope) path() string {
	switch {
	case s.parent == nil:
		return ""
	case s.name() == "" || s.elem.Tag == valueSet:
		return s.parent.path()
	case s.parent.parent == nil:
		return s.name()
	}
	return s.parent.path() + "." + s.name()
}

// holder returns the element whose children are the members of e with the tag, or nil.
func holder(e *xmltree.Element, tag string) *xmltree.Element {
	if wrapper := xmltree.Wrapper(e.Tag); wrapper != "" && tag != interrupt {
		return e.Child(wrapper)
	}
	return e
}

// members returns the members that have one of the tags.
func (s *scope) members(tags ...string) []*scope {
	if s.stopped {
		return nil
	}
	elements := holder(s.elem, tags[0]).All(tags...)
	scopes := make([]scope, len(elements))
	members := make([]*scope, len(elements))
	for i, e := range elements {
		scopes[i] = scope{run: s.run, elem: e, parent: s}
		members[i] = &scopes[i]
	}
	s.steps += len(members)
	return members
}

// walk visits everything beneath s but interrupts, parents first.
func (s *scope) walk(visit func(*scope)) {
	for _, member := range s.members(peripheral, cluster, register, field, valueSet) {
		visit(member)
		member.walk(visit)
	}
}

// allRegisters returns the registers of a block, with those in its clusters.
func (s *scope) allRegisters() []*scope {
	all := s.members(register)
	for _, c := range s.members(cluster) {
		all = append(all, c.allRegisters()...)
	}
	return all
}

// member returns the member with the name and one of the tags, or nil.
func (s *scope) member(name string, tags ...string) *scope {
	h := holder(s.elem, tags[0])
	if h == nil || s.stopped {
		return nil
	}
	i := slices.IndexFunc(h.Children, func(e *xmltree.Element) bool { return slices.Contains(tags, e.Tag) && e.Value("name") == name })
	if i < 0 {
		s.steps += len(h.Children) / comparisonsPerStep
		return nil
	}
	s.steps += i / comparisonsPerStep
	return s.enter(h.Children[i])
}

func (s *scope) hasMember(name string) bool {
	return s.member(name, peripheral, cluster, register, field) != nil
}

// require is member, and reports an error if there is none.
func (s *scope) require(pos diag.Pos, name, tag string) *scope {
	member := s.member(name, tag)
	if member == nil && !s.broken[s.elem] {
		s.fail(pos, "there is no %s %q", tag, name).Fix("%s", s.remedy(pos, name, namesOf(s.members(tag))))
	}
	return member
}

// adopt makes e a member.
func (s *scope) adopt(e *xmltree.Element) *scope {
	h := holder(s.elem, e.Tag)
	if h == nil {
		h = s.elem.Append(xmltree.Wrapper(s.elem.Tag), "", e.Pos)
	}
	h.Children = append(h.Children, e)
	return s.enter(e)
}

// create adds a member that has only a name so far.
func (s *scope) create(tag, name string, pos diag.Pos) *scope {
	s.grow(pos, 5)
	e := &xmltree.Element{Tag: tag, Pos: pos}
	e.Append("name", name, pos)
	return s.adopt(e)
}

// markBroken stands in for a member that could not be made, so that the rules for it give no further errors.
func (s *scope) markBroken(name, tag string) {
	m := s.member(name, tag)
	if m == nil {
		m = s.create(tag, name, s.elem.Pos)
	}
	s.broken[m.elem] = true
}

// remove takes members out of their parents.
func remove(members ...*scope) {
	removed := map[*xmltree.Element]bool{}
	holders := map[*xmltree.Element]bool{}
	for _, m := range members {
		removed[m.elem], holders[holder(m.parent.elem, m.elem.Tag)] = true, true
	}
	for h := range holders {
		h.Children = slices.DeleteFunc(h.Children, func(e *xmltree.Element) bool { return removed[e] })
	}
}

func namesOf(members []*scope) []string {
	names := make([]string, len(members))
	for i, m := range members {
		names[i] = m.name()
	}
	return names
}
