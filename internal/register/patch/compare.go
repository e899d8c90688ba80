package patch

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// Folding, copying and deriving give an element the content of another. This file finds what it loses by that.

// content is what an element says about the hardware.
type content struct {
	tag, name string
	// place is what identifies a member whatever it is called: its kind, position and count.
	place   string
	facts   []fact
	members []content
}

// fact is a property, or one documented value in one direction.
type fact struct {
	tag, text string
	usage     usage
}

const maxNesting = 20

func (s *scope) content() content { return s.contentWithin(maxNesting) }

func (s *scope) contentWithin(levels int) content {
	c := content{tag: s.elem.Tag, name: s.name(), place: s.elem.Tag + decimal(s.position()) + "*" + decimal(s.count())}
	if stride, ok := parseNumber(s.own("dimIncrement")); ok && s.count() > 1 {
		c.place += "/" + decimal(stride)
	}
	if s.elem.Tag == field {
		c.place += "+" + decimal(s.bits().width)
		c.facts = append(s.behaviourFacts(), s.valueFacts()...)
		return c
	}
	if levels > 0 && s.spend(s.elem.Pos, 1) {
		for _, m := range s.allMembers(cluster, register, field) {
			c.members = append(c.members, m.contentWithin(levels-1))
		}
	}
	if s.elem.Tag == register {
		c.facts = append(s.registerFacts(), s.behaviourFacts()...)
	}
	return c
}

// setting returns the access or a side effect that holds for s, or else the default.
func (s *scope) setting(tag string) string {
	value := s.effective(tag)
	switch tag {
	case "access":
		return cmp.Or(value, "read-write")
	case "modifiedWriteValues":
		return cmp.Or(value, "modify")
	}
	return cmp.Or(value, "none")
}

func describeSetting(tag, value string) string {
	switch {
	case tag == "modifiedWriteValues" && value == "modify":
		return "the plain writes"
	case tag == "readAction" && value == "none":
		return "the plain reads"
	}
	return "the " + tag + " " + value
}

func (s *scope) behaviourFacts() []fact {
	var facts []fact
	for _, tag := range behaviour {
		facts = append(facts, fact{tag: tag, text: describeSetting(tag, s.setting(tag))})
	}
	if s.elem.Tag == field {
		return facts
	}
	return append(facts, s.constraintFacts()...)
}

func (s *scope) constraintFacts() []fact {
	constraint := s.definer("writeConstraint").Child("writeConstraint")
	if constraint == nil && s.elem.Tag == field {
		constraint = s.parent.definer("writeConstraint").Child("writeConstraint")
	}
	if constraint == nil || len(constraint.Children) == 0 {
		return nil
	}
	text := "the writeConstraint " + constraint.Children[0].Tag
	if bounds := constraint.Child("range"); bounds != nil {
		low, _ := parseNumber(bounds.Value("minimum"))
		high, _ := parseNumber(bounds.Value("maximum"))
		text = fmt.Sprintf("the range %d to %d", low, high)
	}
	return []fact{{tag: "writeConstraint", text: text}}
}

func (s *scope) registerFacts() []fact {
	facts := []fact{{tag: "size", text: "the size " + decimal(8*s.byteSize())}}
	if list := s.listedResets(); list != nil {
		facts = append(facts, fact{tag: "resetValue", text: "the reset values " + strings.Join(list, " ")})
	} else if reset, ok := parseNumber(s.effective("resetValue")); ok {
		facts = append(facts, fact{tag: "resetValue", text: "the reset value " + numeral.Hex(reset)})
	}
	known, ok := parseNumber(s.effective("resetMask"))
	if all := uint64(1)<<(8*min(s.byteSize(), 8)) - 1; ok && known&all != all {
		facts = append(facts, fact{tag: "resetMask", text: "the resetMask " + numeral.Hex(known&all)})
	}
	return facts
}

// valueFacts returns the documented values and the constraint of a field.
func (s *scope) valueFacts() []fact {
	facts := s.constraintFacts()
	for _, set := range s.definer(valueSet).All(valueSet) {
		entries := s.enter(set).definer(valueEntry).All(valueEntry)
		texts := make([]string, len(entries))
		for i, entry := range entries {
			texts[i] = "the value " + describeValue(entry)
		}
		if len(entries) == 0 && set.DerivedFrom != "" {
			texts = append(texts, "the values from "+set.DerivedFrom)
		}
		s.steps += len(texts)
		held := s.usageOf(set)
		for _, text := range texts {
			for _, direction := range []usage{onRead, onWrite} {
				if held&direction != 0 {
					facts = append(facts, fact{valueSet, text, direction})
				}
			}
		}
	}
	return facts
}

func describeValue(entry *xmltree.Element) string {
	text := cmp.Or(entry.Value("value"), "default")
	if number, ok := xmltree.ParseNumber(text); ok {
		text = decimal(number)
	}
	return entry.Value("name") + " = " + text
}

// lostIn returns a phrase for each thing that c says and other does not.
func (c content) lostIn(other content, r *run) []string {
	var lost []string
	kept := make(map[fact]bool, len(other.facts))
	for _, f := range other.facts {
		kept[f] = true
	}
	for _, f := range c.facts {
		// A register's fields have inherited its behaviour, and are compared themselves.
		if !kept[f] && (len(c.members) == 0 || !slices.Contains(behaviour, f.tag) && f.tag != "writeConstraint") {
			lost = append(lost, f.text)
		}
	}
	lost = slices.Compact(lost)
	byPlace := map[string][]content{}
	for _, m := range other.members {
		byPlace[m.place] = append(byPlace[m.place], m)
	}
	r.steps += len(c.facts) + len(other.facts) + len(other.members)
	for _, m := range c.members {
		lost = append(lost, m.lostAmong(byPlace[m.place], r)...)
	}
	return lost
}

// lostAmong is lostIn for a member, compared with the most similar of those in its place.
func (c content) lostAmong(candidates []content, r *run) []string {
	if len(candidates) == 0 {
		return []string{"the " + c.tag + " " + c.name}
	}
	var fewest []string
	for i, candidate := range candidates {
		if r.steps++; r.steps > maxSteps {
			break
		}
		if lost := c.lostIn(candidate, r); i == 0 || len(lost) < len(fewest) {
			fewest = lost
		}
	}
	for i := range fewest {
		fewest[i] += " of " + c.name
	}
	return fewest
}

// except returns c without its own facts about the tags for which drop is true.
func (c content) except(drop func(tag string) bool) content {
	c.facts = slices.DeleteFunc(slices.Clone(c.facts), func(f fact) bool { return drop(f.tag) })
	return c
}

// listSome joins the first few phrases, and counts the rest.
func listSome(phrases []string) string {
	const shown = 12
	if len(phrases) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(phrases[:shown], ", "), len(phrases)-shown)
	}
	return strings.Join(phrases, ", ")
}

// replacement is an element that a rule has given the content of a source, with what it lost by that.
type replacement struct {
	*scope
	rule    rule
	source  string
	earlier content
	lost    []string
}

// noteReplaced records what s has lost of its earlier content. A property that the rule states is meant to change.
func (s *scope) noteReplaced(r rule, earlier content, source string, stated *yamldoc.Node) {
	earlier = earlier.except(func(tag string) bool { return stated.Get(tag) != nil })
	if lost := earlier.lostIn(s.content(), s.run); len(lost) > 0 {
		s.replacements = append(s.replacements, replacement{s, r, source, earlier, lost})
	}
}

// reportReplacements reports the losses that no later rule has made good, as one for the source often does.
func (r *run) reportReplacements() {
	for _, each := range r.replacements {
		still := map[string]bool{}
		for _, phrase := range each.earlier.lostIn(each.content(), r) {
			still[phrase] = true
		}
		if lost := slices.DeleteFunc(each.lost, func(phrase string) bool { return !still[phrase] }); len(lost) > 0 {
			r.warnOrNote(each.rule.Pos, diag.CodePatchLoss, "%s takes the content of %s, and loses %s",
				each.earlier.name, each.source, listSome(lost)).
				In(each.parent.path()).Fix("if that is meant, delete it and make it anew")
		}
	}
}

// firstDifferent returns the first element whose property differs from that of the first, or nil.
func firstDifferent[T comparable](elements []*scope, property func(*scope) T) *scope {
	want := property(elements[0])
	for _, e := range elements[1:] {
		if property(e) != want {
			return e
		}
	}
	return nil
}

// maskOf returns the bits that fields cover. As in svdtools, an array counts as its first element.
func maskOf(fields []*scope) (mask uint64) {
	for _, f := range fields {
		at := f.bits()
		mask |= (1<<at.width - 1) << at.lsb
	}
	return mask
}

// checkMasks reports an error unless the registers' fields cover the same bits. svdtools counts no derived field.
func (w *row) checkMasks(s *scope) bool {
	all := func(e *scope) uint64 { return maskOf(e.allMembers(field)) }
	own := func(e *scope) uint64 { return maskOf(e.members(field)) }
	first, other := w.elements[0], firstDifferent(w.elements, all)
	if other == nil || first.elem.DerivedFrom != "" || firstDifferent(w.elements, own) == nil {
		return true
	}
	s.fail(w.rule.Pos, "the fields of %s cover the bits %#x, and those of %s %#x", first.name(), all(first), other.name(), all(other)).
		Fix("narrow the pattern %q, or make the registers alike first", w.rule.Key)
	return false
}

// reportLosses warns of what each element loses in an array, which takes all but its reset values from the first.
func (w *row) reportLosses(s *scope) {
	first := w.elements[0].content()
	for _, e := range w.elements[1:] {
		lost := e.content().except(func(tag string) bool { return tag == "resetValue" }).lostIn(first, s.run)
		if e.elem.Tag == field && e.bits().width != w.elements[0].bits().width {
			lost = slices.Insert(lost, 0, "the width "+decimal(e.bits().width))
		}
		if e.count() != w.elements[0].count() || e.count() > 1 && !sameText(e.own("dimIncrement"), w.elements[0].own("dimIncrement")) {
			lost = slices.Insert(lost, 0, "the count and step of its own elements")
		}
		if len(lost) > 0 {
			w.reportLoss(s, e, listSome(lost))
		}
	}
}

func (w *row) reportLoss(s, element *scope, lost string) {
	s.warn(w.rule.Pos, diag.CodePatchLoss, "in the array %s becomes like %s, and loses %s", element.name(), w.elements[0].name(), lost).
		Fix("narrow the pattern %q, or make them agree first", w.rule.Key)
}
