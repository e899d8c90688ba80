package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// A block is a peripheral or a cluster: both hold registers and clusters.

var blockDirectives = []string{
	"_include", "_delete", "_copy", "_strip", "_strip_end", "_prefix", "_suffix", "_modify", "_clear_fields",
	"_add", "_derive", "_expand_array", "_array", "_cluster", "_clusters", "_expand_cluster",
}

// selectors narrow a directive to one kind of member. _cluster is the Python tool's spelling.
var selectors = map[string]string{"_registers": register, "_clusters": cluster, "_cluster": cluster, "_interrupts": interrupt}

func (s *scope) patchPeripheral(r rule) {
	if s.broken[s.elem] {
		return
	}
	if s.elem.DerivedFrom != "" {
		s.patchInterrupts(r)
		return
	}
	s.record(r, true, inherited)
	s.editBlock(r.Value)
	s.patchMembers(r.Value)
	s.foldBlock(r.Value)
	s.patchClusters(r.Value)
	s.expandClusters(r.Value)
}

// patchInterrupts applies the part of a rule that can touch a derived peripheral.
func (s *scope) patchInterrupts(r rule) {
	for _, each := range s.listed(r.Value.Get("_delete").Get("_interrupts")) {
		s.delete(each, interrupt)
	}
	for _, each := range s.entries(r.Value.Get("_modify").Get("_interrupts")) {
		s.modify(each, interrupt)
	}
	for _, each := range s.entries(r.Value.Get("_add").Get("_interrupts")) {
		s.add(each, interrupt)
	}
	s.named(r.Value, blockDirectives...)
	if slices.ContainsFunc(s.entries(r.Value), func(e rule) bool { return len(e.Value.Pairs) != 1 || e.Value.Get("_interrupts") == nil }) {
		s.record(r, false, inherited)
	}
}

func (s *scope) patchCluster(r rule) {
	s.record(r, s.elem.DerivedFrom == "", inherited)
	if s.elem.DerivedFrom != "" || s.broken[s.elem] {
		return
	}
	s.editBlock(r.Value)
	s.patchClusters(r.Value)
	s.patchMembers(r.Value)
	s.foldBlock(r.Value)
	s.expandClusters(r.Value)
}

// editBlock applies the directives that come before the rules for members.
func (s *scope) editBlock(rules *yamldoc.Node) {
	s.noteBareDelete(rules)
	s.byKind(s.listed, rules.Get("_delete"), s.delete)
	s.byKind(s.entries, rules.Get("_copy"), func(r rule, tags ...string) {
		if s.older {
			s.misfit(r.Pos)
		}
		from, _ := s.source(r)
		s.copy(r, s.kindOf(from, tags))
	})
	if !s.older {
		s.applyAffixes(rules, register, cluster)
	}
	s.byKind(s.entries, rules.Get("_modify"), s.modify)
	if s.older {
		s.applyAffixes(rules, register, cluster)
	}
	s.clearAll(rules.Get("_clear_fields"), s.allRegisters)
	s.byKind(s.entries, rules.Get("_add"), func(r rule, tags ...string) { s.add(r, tags[0]) })
	s.byKind(s.entries, rules.Get("_derive"), func(r rule, tags ...string) {
		from, _ := s.source(r)
		s.derive(r, s.kindOf(from, tags))
	})
}

// byKind calls apply for each rule of a directive, with the kinds of member that it may mean.
func (s *scope) byKind(rulesOf func(*yamldoc.Node) []rule, directive *yamldoc.Node, apply func(r rule, tags ...string)) {
	for _, r := range rulesOf(directive) {
		switch tag := selectors[r.Key]; {
		case tag != "" && (tag != interrupt || s.elem.Tag == peripheral):
			for _, each := range rulesOf(r.Value) {
				apply(each, tag)
			}
		case strings.HasPrefix(r.Key, "_") && r.Value != nil && !s.hasMember(r.Key):
			s.unknownKey(r, []string{"_registers", "_clusters", "_interrupts"})
		default:
			apply(r, register, cluster)
		}
	}
}

// kindOf returns the first of the tags that a member with the name has, or else the first.
func (s *scope) kindOf(name string, tags []string) string {
	for _, tag := range tags {
		if s.find(name, tag, nil) != nil {
			return tag
		}
	}
	return tags[0]
}

func (s *scope) patchMembers(rules *yamldoc.Node) {
	for _, r := range s.named(rules, blockDirectives...) {
		for _, m := range s.need(r, register, cluster) {
			if m.elem.Tag == cluster {
				m.patchCluster(r)
			} else {
				m.patchRegister(r)
			}
		}
	}
}

func (s *scope) patchClusters(rules *yamldoc.Node) {
	for _, r := range s.entries(rules.Get("_clusters")) {
		for _, c := range s.need(r, cluster) {
			c.patchCluster(r)
		}
	}
}

// foldBlock applies the directives that come after the rules for members.
func (s *scope) foldBlock(rules *yamldoc.Node) {
	s.regroup(s.listed(rules.Get("_expand_array")), s.expandArray)
	s.regroup(s.entries(rules.Get("_array")), s.foldRegisters)
	s.regroup(s.entries(rules.Get("_cluster")), s.foldCluster)
}
