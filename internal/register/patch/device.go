package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

var deviceDirectives = []string{"_svd", "_include", "_delete", "_copy", "_modify", "_clear_fields", "_add", "_derive", "_rebase"}

func (s *scope) patchDevice(rules *yamldoc.Node) {
	s.noteBareDelete(rules)
	for _, r := range s.listed(rules.Get("_delete")) {
		s.delete(r, peripheral)
	}
	for _, r := range s.entries(rules.Get("_copy")) {
		s.copyPeripheral(r)
	}
	for _, r := range s.entries(rules.Get("_modify")) {
		s.modifyDevice(r)
	}
	s.clearAll(rules.Get("_clear_fields"), func() []*scope { return s.members(peripheral) })
	for _, r := range s.entries(rules.Get("_add")) {
		s.add(r, peripheral)
	}
	for _, r := range s.entries(rules.Get("_derive")) {
		s.derive(r, peripheral)
	}
	for _, r := range s.entries(rules.Get("_rebase")) {
		s.rebase(r)
	}
	for _, r := range s.named(rules, deviceDirectives...) {
		for _, p := range s.need(r, peripheral) {
			p.patchPeripheral(r)
		}
	}
}

func (s *scope) modifyDevice(r rule) {
	switch known := properties["device"]; {
	case r.Key == "_peripherals":
		for _, each := range s.entries(r.Value) {
			s.modify(each, peripheral)
		}
	case slices.Contains(known, r.Key):
		s.record(r, s.defineOne(r), alreadyDone)
	case r.Value.Kind == yamldoc.Scalar:
		s.unknownKey(r, known)
	default:
		s.modify(r, peripheral)
	}
}

func (s *scope) copyPeripheral(r rule) {
	from, overrides := s.source(r)
	var original *scope
	if i := strings.LastIndexByte(from, ':'); i >= 0 {
		original = s.otherPeripheral(from[:i], from[i+1:], r.Pos)
	} else if from != "" {
		original = s.require(r.Pos, from, peripheral)
	}
	s.copyOver(r, peripheral, original, overrides)
}

// rebase moves the content of one peripheral to another, from which the first then derives.
func (s *scope) rebase(r rule) {
	successor, old := s.require(r.Pos, r.Key, peripheral), s.require(r.Value.Pos, s.text(r.Value), peripheral)
	switch {
	case successor == nil || old == nil:
		return
	case successor.elem == old.elem || old.elem.DerivedFrom == r.Key:
		s.record(r, false, alreadyDone)
		return
	}
	if s.broken[old.elem] || s.broken[successor.elem] {
		s.broken[old.elem], s.broken[successor.elem] = true, true
		return
	}
	defer successor.noteReplaced(r, successor.content(), old.name(), nil)
	identity := slices.Concat([]string{"name", "baseAddress", interrupt}, dimTags)
	oldIdentity := old.elem.All(identity...)
	old.elem.Unset(identity...)
	successor.elem.Children, old.elem.Children = append(successor.elem.All(identity...), old.elem.Children...), oldIdentity
	successor.elem.Pos, old.elem.Pos = r.Pos, r.Pos
	successor.setBase(old.elem.DerivedFrom)
	old.redirectDependants(r.Key)
	old.setBase(r.Key)
	s.record(r, true, alreadyDone)
}
