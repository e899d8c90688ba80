package patch

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// usage is the directions in which documented values hold.
type usage int

const (
	onRead usage = 1 << iota
	onWrite
	onBoth = onRead | onWrite
)

func (u usage) String() string {
	return [...]string{onRead: "read", onWrite: "write", onBoth: "read-write"}[u]
}

// direction is the meaning of a key under a field: the usage of the values beneath it, and any side effect.
type direction struct {
	usage  usage
	effect string
}

var directions = map[string]direction{
	"_read": {onRead, ""}, "_RC": {onRead, "clear"}, "_RS": {onRead, "set"}, "_RM": {onRead, "modify"}, "_RME": {onRead, "modifyExternal"},
	"_write": {onWrite, ""}, "_WC": {onWrite, "clear"}, "_WS": {onWrite, "set"}, "_WM": {onWrite, "modify"},
	"_W1C": {onWrite, "oneToClear"}, "_W1S": {onWrite, "oneToSet"}, "_W1T": {onWrite, "oneToToggle"},
	"_W0C": {onWrite, "zeroToClear"}, "_W0S": {onWrite, "zeroToSet"}, "_W0T": {onWrite, "zeroToToggle"},
}

var valueDirectives = append(slices.Concat(valueEdits, []string{"_name", "_replace_enum", "_derivedFrom"}),
	slices.Sorted(maps.Keys(directions))...)

// describeFields applies a field rule: a range, documented values, or side effects.
func (s *scope) describeFields(r rule) {
	fields := s.match(r, field)
	switch {
	case len(fields) > 0:
	case s.mustMatch(r.Value):
		s.noMatch(r, diag.Error, field)
	case r.Value.Kind != yamldoc.Scalar:
		s.noMatch(r, diag.Warning, field)
	}
	s.describe(r, fields)
}

// mustMatch reports whether every svdtools refuses a field rule that matches nothing: it does if there is something to give.
func (s *scope) mustMatch(n *yamldoc.Node) bool {
	if n.Kind != yamldoc.Mapping {
		return len(n.Items) == 2 && !s.doubled[n]
	}
	if !hasDirections(n) {
		return cmp.Or(n.Get("_replace_enum"), n).Get("_derivedFrom") == nil
	}
	return slices.ContainsFunc(n.Pairs, func(e rule) bool {
		return directions[e.Key].usage != 0 && len(e.Value.Pairs) > 0 && e.Value.Get("_derivedFrom") == nil
	})
}

func hasDirections(n *yamldoc.Node) bool {
	return slices.ContainsFunc(n.Pairs, func(e rule) bool { return directions[e.Key].usage != 0 })
}

// describe applies a field rule to some of the fields of s.
func (s *scope) describe(r rule, fields []*scope) {
	switch n := r.Value; {
	case len(n.Items) == 2 && n.Items[0].Kind == yamldoc.Scalar:
		for _, f := range fields {
			if f.elem.DerivedFrom != "" {
				s.record(r, false, inherited)
			} else {
				s.record(r, f.constrain(n), alreadyDone)
			}
		}
	case n.Kind == yamldoc.Scalar || n.Kind == yamldoc.Sequence:
		s.warn(r.Pos, diag.CodePatchIgnored, "the rule %q is neither a range nor a mapping of values", r.Key).
			Fix("write [min, max] or Name: [value, description]; properties go under _modify")
	case hasDirections(n):
		s.describeByDirection(r, fields)
		s.editValues(fields, n, onBoth)
	default:
		s.document(r, fields, n, onBoth)
	}
}

func (s *scope) describeByDirection(r rule, fields []*scope) {
	effects := map[usage]string{}
	for _, entry := range s.entries(r.Value) {
		d := directions[entry.Key]
		switch {
		case entry.Key == "_name" || slices.Contains(valueEdits, entry.Key):
		case d.usage == 0:
			s.warn(entry.Pos, diag.CodePatchIgnored, "%q stands beside values for one direction, and so is for neither", entry.Key).
				Fix("move it under _read or _write")
		case d.effect != "" && effects[d.usage] != "":
			s.warn(entry.Pos, diag.CodePatchConflict, "%s contradicts %s", entry.Key, effects[d.usage]).Fix("keep one")
		default:
			if len(s.entries(entry.Value)) > 0 {
				s.document(r, fields, entry.Value, d.usage)
			}
			if d.effect != "" {
				effects[d.usage] = entry.Key
			}
			for _, f := range fields {
				f.markDirection(r, entry, d)
			}
		}
	}
}

// markDirection gives a field the side effect of a direction, and checks that its access allows that direction.
func (s *scope) markDirection(r, entry rule, d direction) {
	// The resolver reports a read-only field with a write effect.
	if s.possible()&d.usage == 0 && s.elem.DerivedFrom == "" && (d.usage == onRead || d.effect == "") {
		s.diagnose(diag.Warning, entry.Pos, diag.CodePatchConflict, "%s is given for a field that is %s", entry.Key, s.setting("access")).
			In(s.path()).Fix("correct its access with _modify")
	}
	if d.effect != "" {
		tag := map[usage]string{onRead: "readAction", onWrite: "modifiedWriteValues"}[d.usage]
		s.record(r, s.set(tag, d.effect, entry), alreadyDone)
	}
}

// possible returns the directions that a field's access allows.
func (s *scope) possible() usage {
	switch strings.ToLower(s.effective("access")) {
	case "read-only":
		return onRead
	case "write-only", "writeonce":
		return onWrite
	}
	return onBoth
}

// document gives the fields the values in n. Each gets its own copy, so that renaming one cannot orphan the others.
func (s *scope) document(r rule, fields []*scope, n *yamldoc.Node, u usage) {
	if !slices.ContainsFunc(fields, func(f *scope) bool { return f.elem.DerivedFrom == "" }) {
		if len(fields) > 0 {
			s.record(r, false, inherited)
		}
		return
	}
	defer s.editValues(fields, n, u)
	replace := n.Get("_replace_enum") != nil
	if replace {
		n = n.Get("_replace_enum")
	}
	var values, original *xmltree.Element
	if name := n.Get("_derivedFrom"); name != nil {
		values, original = s.namedValues(name)
		replace = true
	} else {
		values = s.enumeratedValues(n)
	}
	if len(values.Children) == 0 && !replace {
		return
	}
	if u != onBoth {
		values.Set("usage", u.String(), n.Pos)
	}
	for i, f := range slices.SortedStableFunc(slices.Values(fields), byPosition) {
		if !s.grow(r.Pos, values.Size()) {
			return
		}
		if slices.Contains(f.elem.Children, original) {
			continue
		}
		own := values.Clone()
		if i == 0 && n.Get("_derivedFrom") == nil {
			suffix := map[usage]string{onRead: "R", onWrite: "W"}[u]
			own.Set("name", cmp.Or(s.text(n.Get("_name")), strings.ReplaceAll(f.name(), "%s", "")+suffix), n.Pos)
		}
		s.record(r, f.attach(r, own, replace), alreadyDone)
	}
}

// attach adds a set of values to a field, settling any clash with those that it has, and reports whether that is a change.
func (s *scope) attach(r rule, values *xmltree.Element, replace bool) bool {
	wanted := s.usageOf(values)
	for _, old := range s.elem.All("enumeratedValues") {
		held := s.usageOf(old)
		switch {
		case held&wanted == 0:
			continue
		case held == wanted && valuesKey(old) == valuesKey(values) && !replace:
			return false
		case held == onBoth && wanted != onBoth && s.enter(old).own("usage") == "" && (!replace || !s.older):
			old.Set("usage", (onBoth &^ wanted).String(), r.Pos)
			continue
		case !replace:
			s.warn(r.Pos, diag.CodePatchConflict, "the field %s already has documented values, from %s", s.name(), old.Pos).
				Fix("narrow one of the two patterns, or put these values under _replace_enum")
			if s.older {
				continue
			}
		}
		s.elem.Children = slices.DeleteFunc(s.elem.Children, func(e *xmltree.Element) bool { return e == old })
	}
	if values.Child(valueEntry) != nil || values.DerivedFrom != "" {
		s.elem.Children = append(s.elem.Children, values)
	}
	return true
}

// usageOf returns the directions in which a set of this field's values holds.
func (s *scope) usageOf(values *xmltree.Element) usage {
	switch strings.ToLower(s.enter(values).own("usage")) {
	case "read":
		return onRead
	case "write":
		return onWrite
	}
	return s.possible()
}

// valuesKey returns a text that is equal for sets with the same names and numbers.
func valuesKey(values *xmltree.Element) string {
	keys := []string{values.DerivedFrom}
	for _, v := range values.All("enumeratedValue") {
		keys = append(keys, describeValue(v))
	}
	slices.Sort(keys)
	return strings.Join(keys, " ")
}

func (s *scope) enumeratedValues(n *yamldoc.Node) *xmltree.Element {
	values := &xmltree.Element{Tag: "enumeratedValues", Pos: n.Pos}
	names := map[string]string{}
	for _, entry := range s.named(n, valueDirectives...) {
		value := s.enumeratedValue(entry)
		if value == nil {
			continue
		}
		number := cmp.Or(value.Value("value"), "-1")
		if earlier, repeated := names[number]; repeated {
			s.warn(entry.Pos, diag.CodePatchConflict, "%s and %s have the same value, %s", earlier, entry.Key, number).
				Fix("keep one name for it")
		}
		names[number] = entry.Key
		values.Children = append(values.Children, value)
	}
	for _, entry := range n.Pairs {
		if directions[entry.Key].usage != 0 {
			s.warn(entry.Pos, diag.CodePatchIgnored, "%s has no meaning here", entry.Key).Fix("put it straight under the field")
		}
	}
	return values
}

// enumeratedValue reads Name: [value, description] or Name: {value, description}. It returns nil after reporting a bad one.
func (s *scope) enumeratedValue(entry rule) *xmltree.Element {
	items := entry.Value.Items
	if number := entry.Value.Get("value"); number != nil {
		s.allow(entry.Value, "value", "description")
		items = append([]*yamldoc.Node{number}, entry.Value.Get("description").OneOrMany()...)
	}
	switch {
	case entry.Key == "" || len(items) == 0:
		s.warn(entry.Pos, diag.CodePatchIgnored, "the value %q is not written as [value, description]", entry.Key).
			Fix("write it so; a field's properties go under the register's _modify")
		return nil
	case entry.Key[0] >= '0' && entry.Key[0] <= '9':
		s.warnOrNote(entry.Pos, diag.CodePatchConflict, "the name of a value, %q, starts with a digit, which other tools refuse",
			entry.Key).
			In(s.path()).Fix("put a word in front, as in Div%s", entry.Key)
	}
	value := &xmltree.Element{Tag: valueEntry, Pos: entry.Pos}
	value.Append("name", entry.Key, entry.Pos)
	var phrases []string // without quotes, a comma in the description starts another item
	for _, item := range items[1:] {
		phrases = append(phrases, s.text(item))
	}
	if description := strings.Join(phrases, ", "); description != "" {
		value.Append("description", description, entry.Pos)
	}
	text := strings.ReplaceAll(items[0].Text, "_", "")
	if text == "-1" {
		value.Append("isDefault", "true", entry.Pos)
		return value
	}
	n, ok := s.optionalNumber(items[0])
	if !ok {
		return nil
	}
	if _, dontCare, _ := xmltree.ParsePattern(text); dontCare == 0 {
		text = decimal(n)
	}
	value.Append("value", text, entry.Pos)
	return value
}
