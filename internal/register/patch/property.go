package patch

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// propertiesOf returns the keys that define an element: its tags in the schema but for the lists of members, and some more.
func propertiesOf(tag string, more ...string) []string {
	structural := []string{"peripherals", "vendorExtensions", "sauRegionsConfig", interrupt, register, cluster, elementResets, "isDefault"}
	keys := slices.DeleteFunc(slices.Clone(xmltree.ChildTags(tag)), func(key string) bool { return slices.Contains(structural, key) })
	if xmltree.MayDerive(tag) {
		keys = append(keys, "derivedFrom")
	}
	return append(keys, more...)
}

var (
	inheritable, bitTags, dimTags = xmltree.InheritedTags, xmltree.BitTags, xmltree.DimTags

	properties = map[string][]string{
		"device":       propertiesOf("device"),
		"cpu":          propertiesOf("cpu"),
		peripheral:     propertiesOf(peripheral, "displayName", "addressBlocks", "interrupts", "clusters"),
		cluster:        propertiesOf(cluster, "registers", "clusters"),
		register:       propertiesOf(register, "_write_constraint"),
		field:          propertiesOf(field, "_write_constraint"),
		interrupt:      propertiesOf(interrupt),
		valueEntry:     propertiesOf(valueEntry),
		"addressBlock": propertiesOf("addressBlock"),
	}

	// The properties that are numbers: those on which an address depends, and the others. Some are written in hexadecimal.
	addressing = []string{"baseAddress", "addressOffset", "dim", "dimIncrement"}
	numeric    = []string{
		"size", "resetValue", "resetMask", "addressUnitBits", "width", "nvicPrioBits", "deviceNumInterrupts", "pmuNumEventCnt",
		"sauNumRegions", "offset", "value",
	}
	hexadecimal = []string{"baseAddress", "addressOffset", "resetValue", "resetMask", "offset"}

	// words are the values of the properties that take one of a few.
	words = map[string][]string{
		"access": {"read-only", "write-only", "read-write", "writeOnce", "read-writeOnce"},
		"modifiedWriteValues": {
			"oneToClear", "oneToSet", "oneToToggle", "zeroToClear", "zeroToSet", "zeroToToggle", "clear", "set", "modify",
		},
		"readAction": {"clear", "set", "modify", "modifyExternal"},
		"endian":     {"little", "big", "selectable", "other"},
		"usage":      {"registers", "buffer", "reserved"},
		"protection": {"s", "n", "p"},
	}

	// required is the property without which an element has no address.
	required = map[string]string{peripheral: "baseAddress", cluster: "addressOffset", register: "addressOffset"}

	nestedKinds = map[string]string{"registers": register, "clusters": cluster, "fields": field}
)

// define sets the properties in definition, apart from the keys to skip, and reports whether anything changed.
func (s *scope) define(definition *yamldoc.Node, skip ...string) bool {
	changed := false
	entries := slices.DeleteFunc(slices.Clone(s.entries(definition)), func(e rule) bool { return slices.Contains(skip, e.Key) })
	known := properties[s.elem.Tag]
	if base := definition.Get("derivedFrom"); base != nil && slices.Contains(known, "derivedFrom") {
		changed = s.inheritFrom(s.interpolate(s.text(base)))
	}
	if s.elem.Tag == field {
		changed = s.defineBits(definition) || changed
	}
	for _, entry := range entries {
		switch {
		case !slices.Contains(known, entry.Key):
			s.unknownKey(entry, slices.Concat(known, skip))
			changed = true // one complaint is enough
		case entry.Key != "derivedFrom" && entry.Key != valueSet && !slices.Contains(bitTags, entry.Key) && s.grow(entry.Pos, 1):
			changed = s.defineOne(entry) || changed
		}
	}
	if values := definition.Get(valueSet); values != nil && s.elem.Tag == field { // last, since they depend on the access
		s.elem.Unset(valueSet)
		s.parent.describe(rule{Key: s.name(), Pos: values.Pos, Value: values}, []*scope{s})
		changed = true
	}
	return changed
}

func (s *scope) defineOne(entry rule) bool {
	switch entry.Key {
	case "registers", "clusters", "fields":
		remove(s.members(nestedKinds[entry.Key])...)
		for _, member := range s.entries(entry.Value) {
			s.add(member, nestedKinds[entry.Key])
		}
		return true
	case "interrupts":
		return s.defineInterrupts(entry.Value)
	case "cpu":
		return s.enter(s.childOrNew("cpu", "", entry.Pos)).define(entry.Value)
	case "addressBlock", "addressBlocks":
		return s.defineAddressBlocks(entry)
	case "writeConstraint", "_write_constraint":
		return s.constrain(entry.Value)
	case "displayName":
		if s.elem.Tag == peripheral { // svdtools has one, and the schema does not
			return true
		}
	case "dimArrayIndex":
		s.defineIndexNames(entry)
		return true
	}
	value, ok := s.propertyValue(entry)
	if !ok {
		return true
	}
	if entry.Key == "name" {
		return s.rename(value, entry.Pos)
	}
	changed := entry.Key == "resetValue" && s.elem.Unset(elementResets) || entry.Key == "value" && s.elem.Unset("isDefault")
	return s.set(entry.Key, value, entry) || changed
}

// propertyValue returns the value of a simple property as an SVD would have it.
func (s *scope) propertyValue(entry rule) (string, bool) {
	if entry.Key == "dimIndex" && entry.Value.Kind == yamldoc.Sequence {
		var indices []string
		for _, item := range entry.Value.Items {
			indices = append(indices, s.text(item))
		}
		return strings.Join(indices, ","), true
	}
	text := s.text(entry.Value)
	switch choices := words[entry.Key]; {
	case entry.Value.Kind == yamldoc.Mapping || entry.Value.Kind == yamldoc.Sequence:
		return "", false
	case text == "" && (entry.Key == "name" || entry.Key == required[s.elem.Tag]):
		s.fail(entry.Pos, "the %s cannot be empty", entry.Key).Fix("give it a value")
		return "", false
	case text == "":
	case s.elem.Tag == interrupt && entry.Key == "value" && negative.MatchString(text): // a core's own exception
	case slices.Contains(addressing, entry.Key), slices.Contains(numeric, entry.Key):
		return s.numericValue(entry)
	case s.elem.Tag == "cpu" && (strings.HasSuffix(entry.Key, "Present") || entry.Key == "fpuDP" || entry.Key == "vendorSystickConfig"):
		return strconv.FormatBool(s.flag(entry.Value)), true
	case choices != nil:
		if i := slices.IndexFunc(choices, func(word string) bool { return strings.EqualFold(word, text) }); i >= 0 {
			return choices[i], true
		}
		s.warn(entry.Value.Pos, diag.CodePatchIgnored, "%q is not a value of %s", text, entry.Key).
			Fix("%s", s.remedy(entry.Pos, text, choices))
		return text, s.older // the Python tool passes it on, for the SVD's reader to make sense of
	case entry.Key == "description":
		return s.interpolate(text), true
	}
	return text, true
}

var negative = regexp.MustCompile(`^-\d+$`)

func (s *scope) numericValue(entry rule) (string, bool) {
	read := s.optionalNumber
	if slices.Contains(addressing, entry.Key) {
		read = s.number
	}
	n, ok := read(entry.Value)
	if slices.Contains(hexadecimal, entry.Key) {
		return numeral.Hex(n), ok
	}
	return decimal(n), ok
}

// childOrNew returns the child with the tag, and adds one with the text if there is none.
func (s *scope) childOrNew(tag, text string, pos diag.Pos) *xmltree.Element {
	if child := s.elem.Child(tag); child != nil {
		return child
	}
	return s.elem.Append(tag, text, pos)
}

// defineAddressBlocks changes a peripheral's only block, or replaces all with those given.
func (s *scope) defineAddressBlocks(entry rule) bool {
	if blocks := s.elem.All("addressBlock"); len(blocks) == 1 && entry.Key == "addressBlock" && entry.Value.Kind != yamldoc.Sequence {
		return s.enter(blocks[0]).define(entry.Value)
	}
	s.elem.Unset("addressBlock")
	for _, definition := range entry.Value.OneOrMany() {
		block := s.enter(s.elem.Append("addressBlock", "", definition.Pos))
		block.define(definition)
		block.childOrNew("offset", "0", definition.Pos)
		block.childOrNew("size", "0", definition.Pos)
		block.childOrNew("usage", "registers", definition.Pos)
	}
	return true
}

// set gives a property a value, or removes it for "", and reports whether that is a change.
func (s *scope) set(tag, value string, by rule) bool {
	switch old := s.elem.Child(tag); {
	case value == "":
		return s.elem.Unset(tag)
	case old != nil && sameText(old.Text, value):
		return false
	}
	s.elem.Set(tag, value, by.Pos)
	return true
}

// interpolate fills in the back-quoted names of what encloses s.
func (s *scope) interpolate(text string) string {
	if !strings.Contains(text, "`") {
		return text
	}
	names := map[string]string{}
	for at := s.parent; at != nil; at = at.parent {
		if at.elem.Tag == register {
			names["`register`"], names["`register_path`"] = at.name(), at.path()
		} else if at.parent != nil && names["`block_path`"] == "" {
			names["`block_path`"] = at.path()
		}
		if at.elem.Tag == peripheral {
			names["`peripheral`"] = at.name()
		}
	}
	for _, key := range slices.Sorted(maps.Keys(names)) {
		if s.grow(s.elem.Pos, strings.Count(text, key)*(1+len(names[key])/50)) {
			text = strings.ReplaceAll(text, key, names[key])
		}
	}
	return text
}

// defineInterrupts changes the interrupts that the peripheral has, and adds the others.
func (s *scope) defineInterrupts(definitions *yamldoc.Node) bool {
	changed := false
	for _, entry := range s.entries(definitions) {
		if present := s.member(entry.Key, interrupt); present != nil {
			changed = present.change(entry) || changed
		} else if entry.Value.Get("value") == nil {
			s.warn(entry.Pos, diag.CodePatchNoMatch, "there is no interrupt %q", entry.Key).Fix("give it a value to add it")
		} else {
			s.add(entry, interrupt)
			changed = true
		}
	}
	return changed
}

func (s *scope) defineIndexNames(entry rule) {
	names := s.elem.Set("dimArrayIndex", "", entry.Pos)
	for _, name := range s.entries(entry.Value) {
		if name.Key == "headerEnumName" {
			names.Append(name.Key, s.text(name.Value), name.Pos)
		} else if value := s.enumeratedValue(name); value != nil {
			names.Children = append(names.Children, value)
		}
	}
}

// constrain sets the writeConstraint from enum, none or [min, max], and reports whether that is a change.
func (s *scope) constrain(n *yamldoc.Node) bool {
	old := s.elem.Child("writeConstraint")
	switch {
	case n.Text == "none":
		return s.elem.Unset("writeConstraint")
	case n.Text == "enum":
		s.elem.Set("writeConstraint", "", n.Pos).Append("useEnumeratedValues", "true", n.Pos)
		return old.Child("useEnumeratedValues") == nil
	case len(n.Items) != 2:
		s.warn(n.Pos, diag.CodePatchIgnored, "this is not a write constraint").Fix("write enum, none or [min, max]")
		return true
	}
	low, lowOK := s.optionalNumber(n.Items[0])
	high, highOK := s.optionalNumber(n.Items[1])
	if !lowOK || !highOK || !s.grow(n.Pos, 4) {
		return true
	}
	if low > high {
		s.warn(n.Pos, diag.CodePatchIgnored, "the range from %d to %d is empty", low, high).Fix("write it as [min, max]")
		return true
	}
	bounds := s.elem.Set("writeConstraint", "", n.Pos).Append("range", "", n.Pos)
	bounds.Append("minimum", decimal(low), n.Pos)
	bounds.Append("maximum", decimal(high), n.Pos)
	return !sameText(old.Child("range").Value("minimum"), decimal(low)) || !sameText(old.Child("range").Value("maximum"), decimal(high))
}
