package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// indices returns the text for %s in each element of an array, or nil after reporting an error.
func (s *scope) indices(by rule) []string {
	count, text := int(s.count()), s.own("dimIndex")
	if !s.grow(by.Pos, count*s.elem.Size()) {
		return nil
	}
	indices := xmltree.Indices(text, count)
	if len(indices) != count {
		s.fail(by.Pos, "the array has %d elements and %d indices", count, len(indices)).Fix("correct dim or dimIndex with _modify")
		return nil
	}
	return indices
}

// elementPosition returns the offset of element i of an array.
func (s *scope) elementPosition(i int) uint64 {
	stride, _ := parseNumber(s.own("dimIncrement"))
	return s.position() + uint64(i)*stride
}

func (s *scope) expandArray(r rule) {
	s.allow(r.Value)
	arrays := slices.DeleteFunc(s.match(r, register), func(m *scope) bool { return m.elem.Child("dim") == nil })
	if len(arrays) == 0 {
		s.noMatch(r, diag.Error, "register array")
	}
	for _, array := range arrays {
		indices := array.indices(r)
		for i, index := range indices {
			e := s.adoptClone(array.elem, array.elementPosition(i), r)
			e.elem.Unset(dimTags...)
			for _, text := range e.elem.All("name", "displayName", "description", "alternateRegister") {
				text.Text, text.Pos = xmltree.WithIndex(text.Text, index), r.Pos
			}
			e.narrowResets(s.occurrences(), len(indices), i)
		}
	}
	remove(arrays...)
}

// adoptClone adds a copy of a register or cluster at an offset.
func (s *scope) adoptClone(original *xmltree.Element, offset uint64, by rule) *scope {
	m := s.adopt(s.cloneLinked(original))
	m.elem.Pos = by.Pos
	m.elem.Set("addressOffset", numeral.Hex(offset), by.Pos)
	if l, ok := s.links[original]; ok {
		s.links[m.elem] = l
	}
	return m
}

func (s *scope) expandClusters(rules *yamldoc.Node) {
	s.regroup(s.listed(rules.Get("_expand_cluster")), func(r rule) {
		s.allow(r.Value, "_preindex", "_postindex", "_zeroindex", "_noprefix")
		clusters := s.need(r, cluster)
		for _, c := range clusters {
			c.flatten(r)
		}
		remove(clusters...)
	})
}

// flatten adds the members of each element of the cluster s to its parent.
func (s *scope) flatten(r rule) {
	s.makeIndependent(r.Pos)
	indices := s.indices(r)
	if s.flag(r.Value.Get("_noprefix")) && len(indices) > 1 {
		s.fail(r.Pos, "with _noprefix the %d elements would have the same names", len(indices)).Fix("leave it out")
		return
	}
	for i, index := range indices {
		prefix := s.flatPrefix(r.Value, index, len(indices))
		for _, member := range s.members(register, cluster) {
			m := s.parent.adoptClone(member.elem, s.elementPosition(i)+member.position(), r)
			m.elem.Set("name", prefix+member.name(), r.Pos)
			if tag := alternates[m.elem.Tag]; m.elem.Value(tag) != "" {
				m.elem.Set(tag, prefix+m.elem.Value(tag), r.Pos)
			}
			if s.hasMember(m.elem.DerivedFrom) {
				m.setBase(prefix + m.elem.DerivedFrom)
			}
			m.keepDefaults(member.defaults(), r.Pos)
			for _, reg := range append(m.allRegisters(), m) {
				reg.narrowResets(s.parent.occurrences(), len(indices), i)
			}
		}
	}
}

// flatPrefix returns what goes before the names of the members of one element of the cluster s.
func (s *scope) flatPrefix(options *yamldoc.Node, index string, count int) string {
	delimiter := func(key string) string {
		if n := options.Get(key); n != nil {
			return s.text(n)
		}
		return "_"
	}
	switch {
	case s.flag(options.Get("_noprefix")):
		return ""
	case count == 1 && !s.flag(options.Get("_zeroindex")):
		return xmltree.WithIndex(s.name(), "") + delimiter("_postindex")
	case strings.Contains(s.name(), "%s"):
		return xmltree.WithIndex(s.name(), delimiter("_preindex")+index) + delimiter("_postindex")
	}
	return s.name() + delimiter("_preindex") + index + delimiter("_postindex")
}
