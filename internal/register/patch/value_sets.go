package patch

import (
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// This file has what works on sets of documented values that exist already.

// setName returns what a derivedFrom calls a set of a field. One with no name goes by the field's.
func setName(f, set *xmltree.Element) string {
	if set.DerivedFrom != "" {
		return set.Value("name")
	}
	return cmp.Or(set.Value("name"), f.Value("name"))
}

// valuesNamed returns a set of the field or register s, other than self, or nil. One that is written out comes first.
func (s *scope) valuesNamed(name string, self *xmltree.Element) (found *scope) {
	fields := []*xmltree.Element{s.elem}
	if s.elem.Tag != field {
		fields = s.elem.Child("fields").All(field)
	}
	s.steps += len(fields) / comparisonsPerStep
	for _, f := range fields {
		for _, set := range f.Children {
			if set.Tag != valueSet || set == self || setName(f, set) != name {
				continue
			}
			if found = s.enter(f).enter(set); set.DerivedFrom == "" {
				return found
			}
		}
	}
	return found
}

// namedValues returns a copy of the set that a name or path leads to from the register s, and that set.
// If there is none so far it returns a reference, since a later rule may make it.
func (s *scope) namedValues(name *yamldoc.Node) (values, original *xmltree.Element) {
	path := s.interpolate(s.text(name))
	values = &xmltree.Element{Tag: valueSet, Pos: name.Pos}
	found := s.find(path, valueSet, nil)
	if found == nil || found.definer(valueEntry) == nil {
		values.DerivedFrom, s.hasLooseValues = path, true
		return values, nil
	}
	for _, tag := range []string{"usage", valueEntry} {
		values.Children = append(values.Children, found.definer(tag).All(tag)...)
	}
	values.Pos = found.elem.Pos
	return values.Clone(), found.elem
}

// linkLooseValues links the references that the rules for a register have left, before its fields are folded.
func (s *scope) linkLooseValues() {
	s.walk(func(m *scope) {
		if m.elem.Tag == valueSet && m.elem.DerivedFrom != "" && s.links[m.elem].target == nil {
			m.setBase(m.elem.DerivedFrom)
		}
	})
}

var valueEdits = []string{"_delete", "_modify", "_add"}

// editValues applies the directives in n that change single values, to the fields' sets that hold in a direction.
func (s *scope) editValues(fields []*scope, n *yamldoc.Node, u usage) {
	if !slices.ContainsFunc(valueEdits, func(key string) bool { return n.Get(key) != nil }) {
		return
	}
	for _, f := range fields {
		if f.elem.DerivedFrom != "" {
			continue
		}
		sets := slices.DeleteFunc(f.members(valueSet), func(set *scope) bool { return f.usageOf(set.elem)&u == 0 })
		for _, set := range sets {
			set.makeIndependent(n.Pos)
		}
		for _, r := range f.listed(n.Get("_delete")) {
			matches := f.filter(r, entriesOf(sets))
			remove(matches...)
			f.record(r, len(matches) > 0, unmatched)
		}
		for _, r := range f.entries(n.Get("_modify")) {
			f.modifyValues(r, entriesOf(sets))
		}
		if added := n.Get("_add"); added != nil {
			f.addValues(added, sets, u)
		}
		for _, set := range sets {
			if set.elem.Child(valueEntry) == nil && set.elem.DerivedFrom == "" {
				remove(set)
			}
		}
	}
}

func entriesOf(sets []*scope) []*scope {
	var entries []*scope
	for _, set := range sets {
		entries = append(entries, set.members(valueEntry)...)
	}
	return entries
}

// modifyValues applies OLD: NEW or PATTERN: {name, description, value} to the field s.
func (s *scope) modifyValues(r rule, entries []*scope) {
	matches := s.filter(r, entries)
	if len(matches) == 0 {
		s.record(r, false, unmatched)
	}
	for _, m := range matches {
		if r.Value.Kind == yamldoc.Scalar {
			s.record(r, m.defineOne(rule{Key: "name", Pos: r.Pos, Value: r.Value}), alreadyDone)
		} else {
			s.record(r, m.change(r), alreadyDone)
		}
	}
}

// addValues adds values to each of the sets of the field s, or to a new set if there is none.
func (s *scope) addValues(n *yamldoc.Node, sets []*scope, u usage) {
	added := s.enumeratedValues(n)
	if len(added.Children) == 0 || !s.grow(n.Pos, added.Size()*(1+len(sets))) {
		return
	}
	for _, set := range sets {
		set.elem.Children = append(set.elem.Children, added.Clone().Children...)
	}
	if len(sets) == 0 {
		if u != onBoth {
			added.Set("usage", u.String(), n.Pos)
		}
		s.adopt(added)
	}
}

// ShareValues makes the copies that one rule gave to several fields of a register derive from the first, as svdtools
// writes them. The model is the same, and generators such as svd2rust then make one type for all.
func ShareValues(device *xmltree.Element) {
	var visit func(e *xmltree.Element)
	visit = func(e *xmltree.Element) {
		for _, member := range holder(e, register).All(peripheral, cluster, register) {
			if member.Tag == register {
				shareValues(member.Child("fields").All(field), device.Pos.File)
			} else {
				visit(member)
			}
		}
	}
	visit(device)
}

func shareValues(fields []*xmltree.Element, vendorFile string) {
	type origin struct {
		pos   diag.Pos
		width uint64
	}
	named, uses := map[origin]*xmltree.Element{}, map[string]int{}
	for _, f := range fields {
		for _, set := range f.All(valueSet) {
			uses[setName(f, set)]++
			if set.Value("name") != "" && set.Pos.File != vendorFile {
				named[origin{set.Pos, spanOf(f).width}] = set
			}
		}
	}
	for _, f := range fields {
		for _, set := range f.All(valueSet) {
			first := named[origin{set.Pos, spanOf(f).width}]
			if first == nil || set.Child("name") != nil || set.DerivedFrom != "" || uses[first.Value("name")] != 1 {
				continue
			}
			if slices.EqualFunc(set.All("usage", valueEntry), first.All("usage", valueEntry), (*xmltree.Element).Equal) {
				set.DerivedFrom, set.Children = first.Value("name"), nil
			}
		}
	}
}
