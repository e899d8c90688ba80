package patch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

var registerDirectives = []string{
	"_include", "_delete", "_strip", "_strip_end", "_prefix", "_suffix", "_clear", "_modify", "_add", "_derive", "_merge", "_split",
	"_array",
}

// patchRegister applies the rules in r, apart from the keys that are the caller's.
func (s *scope) patchRegister(r rule, callers ...string) {
	rules := r.Value
	fieldRules := s.named(rules, slices.Concat(registerDirectives, callers)...)
	if s.elem.DerivedFrom != "" {
		if len(callers) == 0 && len(rules.Pairs) > 0 {
			s.record(r, false, inherited)
		}
		return
	}
	s.record(r, true, inherited)
	for _, each := range s.listed(rules.Get("_delete")) {
		s.delete(each, field)
	}
	if s.dialect == current {
		s.applyAffixes(rules, field)
	}
	s.editFields(rules)
	if s.dialect == python {
		s.applyAffixes(rules, field)
	}
	for _, each := range fieldRules {
		s.describeFields(each)
	}
	for _, each := range s.entries(rules.Get("_array")) {
		s.foldFields(each)
	}
}

func (s *scope) editFields(rules *yamldoc.Node) {
	s.clearAll(rules.Get("_clear"), func() []*scope { return s.members(field) })
	for _, r := range s.entries(rules.Get("_modify")) {
		s.modify(r, field)
	}
	for _, r := range s.entries(rules.Get("_add")) {
		s.add(r, field)
	}
	for _, r := range s.entries(rules.Get("_derive")) {
		s.derive(r, field)
	}
	for _, r := range s.listed(rules.Get("_merge")) {
		s.mergeFields(r)
	}
	for _, r := range s.listed(rules.Get("_split")) {
		s.splitField(r)
	}
}

// behaviour is what the bits of a field do, which holds however they are grouped.
var behaviour = slices.Concat([]string{"access"}, sideEffects)

func (s *scope) mergeFields(r rule) {
	name, parts := s.partsToMerge(r)
	if len(parts) == 0 {
		return
	}
	if name == "" {
		s.fail(r.Pos, "the names of the fields that %q matches have no common start", r.Key).Fix("name the result, as in NAME: %q", r.Key)
		return
	}
	if len(parts) == 1 && parts[0].name() == name {
		s.record(r, false, alreadyDone)
		parts[0].dropValues(r)
		return
	}
	s.record(r, true, alreadyDone)
	merged := s.create(field, name, r.Pos)
	merged.set("description", parts[0].own("description"), r)
	slices.SortStableFunc(parts, byPosition)
	whole := span{lsb: parts[0].bits().lsb, hasLSB: true, hasWidth: true}
	adjacent := true
	for _, part := range parts {
		if at := part.bits(); adjacent && at.lsb != whole.lsb+whole.width {
			adjacent = false
			s.failOrWarn(r.Pos, diag.CodePatchLoss, "the fields to merge are not adjacent: %s is at bit %d, and would be taken to be at %d",
				part.name(), at.lsb, whole.lsb+whole.width).
				Fix("merge only neighbours, or move the field first with _modify")
		}
		whole.width += part.bits().width * part.count()
		part.dropValues(r)
	}
	merged.place(whole, r.Pos)
	for _, tag := range behaviour {
		if other := firstDifferent(parts, func(p *scope) string { return p.setting(tag) }); other != nil {
			s.warnOrNote(r.Pos, diag.CodePatchLoss, "%s and %s differ in %s, so the merged field has the register's",
				parts[0].name(), other.name(), tag).
				In(s.path()).Fix("make them agree with _modify")
		} else {
			merged.set(tag, parts[0].own(tag), r)
		}
	}
	remove(parts...)
}

// partsToMerge returns the fields that a _merge rule selects, and the name of the whole.
func (s *scope) partsToMerge(r rule) (string, []*scope) {
	if r.Value == nil || r.Value.Kind == yamldoc.Null {
		parts := s.need(r, field)
		return commonPrefix(namesOf(parts)), parts
	}
	var parts []*scope
	patterns := s.listed(r.Value)
	for _, each := range patterns {
		for _, m := range s.match(each, field) {
			if s.spend(r.Pos, len(parts)) && !slices.ContainsFunc(parts, func(p *scope) bool { return p.elem == m.elem }) {
				parts = append(parts, m)
			}
		}
	}
	if len(parts) == 0 && len(patterns) > 0 && !isOptional(r.Key) {
		s.noMatch(patterns[0], diag.Error, field)
	}
	return strings.TrimPrefix(r.Key, optionalMark), parts
}

func commonPrefix(names []string) string {
	if len(names) == 0 {
		return ""
	}
	prefix := []rune(names[0])
	for _, name := range names[1:] {
		length := 0
		for _, c := range name {
			if length == len(prefix) || prefix[length] != c {
				break
			}
			length++
		}
		prefix = prefix[:length]
	}
	return strings.TrimSuffix(string(prefix), "%s")
}

// dropValues removes the documented values of a field whose bits are being regrouped.
func (s *scope) dropValues(by rule) {
	if s.elem.Unset("enumeratedValues") {
		s.warnOrNote(by.Pos, diag.CodePatchLoss, "the documented values of the fields that %q matches are dropped", by.Key).
			In(s.parent.path()).Fix("document the new field, and say so with _clear")
	}
}

func (s *scope) splitField(r rule) {
	s.allow(r.Value, "name", "description")
	matches := s.need(r, field)
	if len(matches) == 0 {
		return
	}
	whole := matches[0]
	at := whole.bits()
	name := cmp.Or(s.text(r.Value.Get("name")), whole.name()+"%s")
	description := cmp.Or(s.text(r.Value.Get("description")), whole.own("description"))
	switch {
	case len(matches) > 1:
		s.fail(r.Pos, "%q matches %d fields, and _split takes one", r.Key, len(matches)).Fix("write a rule for each")
	case whole.own("dim") != "" || at.width == 0 || at.width > 64:
		s.fail(r.Pos, "%s is an array, or is not 1 to 64 bits wide", whole.name()).Fix("split a single field")
	case !strings.Contains(name, "%s") && at.width > 1:
		s.fail(r.Pos, "the name %q would be given to every bit", name).Fix("put %%s where the number goes")
	case s.grow(r.Pos, int(at.width)*(len(name)+len(description))/100):
		whole.dropValues(r)
		for i := range at.width {
			bit := s.create(field, strings.ReplaceAll(name, "%s", decimal(i)), r.Pos)
			bit.set("description", strings.ReplaceAll(description, "%s", decimal(i)), r)
			bit.place(between(at.lsb+i, at.lsb+i), r.Pos)
			for _, tag := range behaviour {
				bit.set(tag, whole.own(tag), r)
			}
		}
		remove(whole)
	}
}
