package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

var deviceDirectives = []string{"_svd", "_include", "_delete", "_copy", "_modify", "_clear_fields", "_add", "_derive", "_rebase"}

func (s *scope) patchDevice(rules *yamldoc.Node) {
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
	if from == "" || !s.isNewName(r) {
		return
	}
	device := s
	if i := strings.LastIndexByte(from, ':'); i >= 0 {
		if device, from = s.otherDevice(from[:i], r.Pos), from[i+1:]; device == nil {
			return
		}
	}
	original := device.require(r.Pos, from, peripheral)
	if original == nil {
		return
	}
	isNew := s.member(r.Key, peripheral) == nil
	p := s.copyOver(r, original, "baseAddress", interrupt)
	if p == nil {
		return
	}
	if isNew && device == s {
		p.elem.Unset(interrupt)
	}
	for _, tag := range inheritable { // the other device's defaults are part of what its registers mean
		if value := device.elem.Value(tag); value != "" && p.elem.Child(tag) == nil && !sameText(value, s.elem.Value(tag)) {
			p.elem.Append(tag, value, r.Pos)
		}
	}
	p.define(overrides, sourceKeys...)
}

// otherDevice reads an SVD to copy from. It returns nil after reporting an error.
func (s *scope) otherDevice(name string, pos diag.Pos) *scope {
	if device, read := s.otherDevices[name]; read {
		return device
	}
	s.otherDevices[name] = nil
	file, err := s.openSVD(name, pos)
	if err != nil {
		s.fail(pos, "cannot open the SVD to copy from: %s", describe(err)).Fix("put that device's file there too; it may be gzipped")
		return nil
	}
	if !s.spend(pos, 1000+len(file.Data)/8) {
		return nil
	}
	var problems diag.List
	root := xmltree.Parse(file, &problems)
	if root == nil {
		fault := firstError(problems)
		s.fail(pos, "cannot read the SVD to copy from: %s: %s", fault.Pos, fault.What).Fix("%s", fault.Remedy)
		return nil
	}
	gatherMembers(root)
	device := &scope{run: s.run, elem: root}
	device.pinLinks()
	s.otherDevices[name] = device
	return device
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
