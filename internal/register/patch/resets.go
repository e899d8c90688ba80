package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

const elementResets = xmltree.ElementResets

// occurrences returns the number of times that a register or a block occurs in its peripheral.
func (s *scope) occurrences() int {
	if s.elem.Tag == peripheral {
		return 1
	}
	return int(min(uint64(s.parent.occurrences())*s.count(), maxElements))
}

// listedResets returns the values in elementResets, its own or derived, or nil.
func (s *scope) listedResets() []string {
	if list := s.definer("resetValue").Value(elementResets); list != "" {
		s.steps += len(list) / 8
		return strings.Split(list, ",")
	}
	return nil
}

// resets returns the reset value of each occurrence of a register, or nil if it has none.
func (s *scope) resets(pos diag.Pos) []string {
	count := s.occurrences()
	if !s.spend(pos, count) {
		return nil
	}
	if list := s.listedResets(); len(list) == count {
		return list
	}
	if reset, ok := parseNumber(s.effective("resetValue")); ok {
		return slices.Repeat([]string{numeral.Hex(reset)}, count)
	}
	return nil
}

func (s *scope) setResets(list []string, pos diag.Pos) {
	s.elem.Set("resetValue", list[0], pos)
	s.elem.Unset(elementResets)
	if slices.ContainsFunc(list, func(reset string) bool { return reset != list[0] }) && s.grow(pos, len(list)/4) {
		s.elem.Append(elementResets, strings.Join(list, ","), pos)
	}
}

// keepResets gives the first register of a row in the block s the reset values of all.
func (w *row) keepResets(s *scope) {
	each := make([][]string, len(w.elements))
	for i, e := range w.elements {
		each[i] = e.resets(w.rule.Pos)
	}
	if slices.ContainsFunc(each, func(list []string) bool { return len(list) != len(each[0]) }) {
		for i, list := range each {
			if len(list) == 0 && len(each[0]) > 0 {
				w.reportLoss(s, w.elements[i], "its unknown reset value")
			} else if len(list) > 0 && !slices.Equal(list, each[0]) {
				w.reportLoss(s, w.elements[i], "the reset value "+list[0])
			}
		}
		return
	}
	first := w.elements[0]
	if each[0] == nil || !slices.ContainsFunc(each, func(list []string) bool { return !slices.Equal(list, each[0]) }) &&
		first.listedResets() == nil {
		return
	}
	first.freezeDependantsResets(w.rule.Pos)
	var all []string
	inner := int(first.count())
	for at := 0; at+inner <= len(each[0]); at += inner {
		for _, list := range each {
			all = append(all, list[at:at+inner]...)
		}
	}
	first.setResets(all, w.rule.Pos)
}

// freezeDependantsResets states the reset value in the registers that derive it from s, which is about to get a list.
func (s *scope) freezeDependantsResets(pos diag.Pos) {
	if s.listedResets() != nil || !s.spend(pos, len(s.links)/comparisonsPerStep) {
		return
	}
	for e, l := range s.links {
		if l.target == s.elem && e.Child("resetValue") == nil {
			e.Set("resetValue", s.effective("resetValue"), pos)
		}
	}
}

// narrowResets keeps the values of element i of an array of count, which has been expanded in a block that occurs outer times.
func (s *scope) narrowResets(outer, count, i int) {
	list := s.listedResets()
	if len(list) == 0 || len(list)%(outer*count) != 0 || !s.spend(s.elem.Pos, len(list)) {
		return
	}
	var kept []string
	inner := len(list) / (outer * count)
	for o := range outer {
		start := (o*count + i) * inner
		kept = append(kept, list[start:start+inner]...)
	}
	s.setResets(kept, s.elem.Pos)
}

// finishResets sees that each register's reset values fit it, now that its links and its count are final.
func (s *scope) finishResets() {
	for _, m := range s.members(peripheral, cluster, register) {
		switch base := s.links[m.elem].target; {
		case m.elem.Tag == register:
			m.followCorrectedReset()
			m.fitResets()
		case m.elem.Tag == cluster && base != nil && s.spend(m.elem.Pos, base.Size()) && holdsResets(base):
			m.copyInherited(base, m.elem.Pos) // it may have another count, and so cannot share the lists
			fallthrough
		default:
			m.finishResets()
		}
	}
}

func holdsResets(e *xmltree.Element) bool {
	return e.Tag == elementResets || slices.ContainsFunc(e.Children, holdsResets)
}

// fitResets gives a register a list of its own, since deriving does not pass one on, with a value for each occurrence.
func (s *scope) fitResets() {
	list := s.listedResets()
	if list == nil || !s.spend(s.elem.Pos, len(list)+s.occurrences()) {
		return
	}
	switch count := int(s.count()); {
	case len(list) == s.occurrences():
	case len(list)%count == 0 && slices.Equal(list[count:], list[:len(list)-count]): // the same in each element of the clusters
		list = slices.Repeat(list[:count], max(s.occurrences()/count, 1))
	default:
		s.warnOrNote(s.elem.Pos, diag.CodePatchLoss, "the register has %d elements and reset values for %d, so all have the first",
			s.occurrences(), len(list)).
			In(s.path()).Fix("give it a resetValue")
		list = list[:1]
	}
	s.setResets(list, s.definer("resetValue").Child(elementResets).Pos)
}

// followCorrectedReset settles the reset value of a register that the patch has made to derive from another.
// It keeps the vendor's value, unless the patch has corrected that of the other.
func (s *scope) followCorrectedReset() {
	own, base := s.elem.Child("resetValue"), s.links[s.elem].target
	if !s.rederived[s.elem] || own == nil || s.files[own.Pos.File] != nil || base.Child(elementResets) != nil {
		return
	}
	if corrected := base.Child("resetValue"); corrected != nil && s.files[corrected.Pos.File] != nil {
		if !sameText(own.Text, corrected.Text) {
			s.diagnose(diag.Note, s.elem.Pos, diag.CodePatchLoss, "the reset value %s gives way to %s, which the patch gives its base",
				own.Text, corrected.Text).In(s.path()).Fix("to keep it, state it beside _from")
		}
		s.elem.Unset("resetValue")
	}
}
