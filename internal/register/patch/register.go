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
	if s.elem.DerivedFrom != "" || s.broken[s.elem] {
		if len(callers) == 0 && len(rules.Pairs) > 0 {
			s.record(r, false, inherited)
		}
		return
	}
	s.record(r, true, inherited)
	s.noteBareDelete(rules)
	for _, each := range s.listed(rules.Get("_delete")) {
		s.delete(each, field)
	}
	if !s.older {
		s.applyAffixes(rules, field)
	}
	s.editFields(rules)
	if s.older {
		s.applyAffixes(rules, field)
	}
	for _, each := range fieldRules {
		s.describeFields(each)
	}
	if s.hasLooseValues {
		s.hasLooseValues = false
		s.linkLooseValues()
	}
	s.regroup(s.entries(rules.Get("_array")), s.foldFields)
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
	s.regroup(s.listed(rules.Get("_merge")), s.mergeFields)
	s.regroup(s.listed(rules.Get("_split")), s.splitField)
}

// behaviour is what the bits of a field do, which holds however they are grouped.
var behaviour = []string{"access", "modifiedWriteValues", "readAction"}

func (s *scope) mergeFields(r rule) {
	name, parts := s.partsToMerge(r)
	if len(parts) == 0 {
		return
	}
	if name == "" {
		s.warn(r.Pos, diag.CodePatchIgnored, "the fields that %q matches are not merged, since their names have no common start", r.Key).
			Fix("name the result, as in NAME: %q", r.Key)
		return
	}
	if len(parts) == 1 && parts[0].name() == name {
		s.record(r, false, alreadyDone)
		if parts[0].elem.Child(valueSet) != nil {
			parts[0].reportDroppedValues(r)
			parts[0].elem.Unset(valueSet)
		}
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
			s.warn(r.Pos, diag.CodePatchLoss, "the fields to merge are not adjacent: %s is at bit %d, and would be taken to be at %d",
				part.name(), at.lsb, whole.lsb+whole.width).
				Fix("merge only neighbours, or move the field first with _modify")
		}
		whole.width += part.bits().width * part.count()
		part.reportDroppedValues(r)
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

// reportDroppedValues reports the documented values and the constraint of a field whose bits are being regrouped.
func (s *scope) reportDroppedValues(by rule) {
	if lost := (content{facts: s.valueFacts()}).lostIn(content{}, s.run); len(lost) > 0 {
		s.warnOrNote(by.Pos, diag.CodePatchLoss, "the bits of %s are regrouped, which drops %s", s.name(), listSome(lost)).
			In(s.parent.path()).Fix("document the new field, and say so with _clear")
	}
}

func (s *scope) splitField(r rule) {
	s.allow(r.Value, "name", "description")
	matches := s.need(r, field)
	if len(matches) == 0 {
		return
	}
	name := cmp.Or(s.text(r.Value.Get("name")), commonPrefix(namesOf(matches))+"%s")
	if len(matches) > 1 {
		s.warn(r.Pos, diag.CodePatchConflict, "%q matches %d fields, whose bits are numbered as one run", r.Key, len(matches)).
			Fix("write a rule for each")
	}
	slices.SortStableFunc(matches, byPosition)
	var index uint64
	for _, whole := range matches {
		at := whole.bits()
		description := cmp.Or(s.text(r.Value.Get("description")), whole.own("description"))
		if whole.count() > 1 || at.width == 0 || at.width > 64 {
			s.warn(r.Pos, diag.CodePatchIgnored, "%s is not split, since it is an array or is not 1 to 64 bits wide", whole.name()).
				Fix("split a single field")
			continue
		}
		if !s.grow(r.Pos, int(at.width)*(len(name)+len(description))/100) {
			return
		}
		whole.reportDroppedValues(r)
		for i := range at.width {
			bit := s.create(field, strings.ReplaceAll(name, "%s", decimal(index)), r.Pos)
			bit.set("description", strings.ReplaceAll(description, "%s", decimal(index)), r)
			bit.place(between(at.lsb+i, at.lsb+i), r.Pos)
			for _, tag := range behaviour {
				bit.set(tag, whole.own(tag), r)
			}
			index++
		}
		remove(whole)
	}
	if index > 1 && !strings.Contains(name, "%s") {
		s.warn(r.Pos, diag.CodePatchConflict, "the name %q is given to every bit", name).Fix("put %%s where the number goes")
	}
}
