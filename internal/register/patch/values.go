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

var valueDirectives = append([]string{"_name", "_replace_enum", "_derivedFrom"}, slices.Sorted(maps.Keys(directions))...)

// describeFields applies a field rule: a range, documented values, or side effects.
func (s *scope) describeFields(r rule) {
	switch n := r.Value; {
	case (n.Kind == yamldoc.Null || s.doubled[n]) && len(s.match(r, field)) == 0:
		s.noMatch(r, diag.Warning, field)
	case len(n.Items) == 2:
		for _, f := range s.need(r, field) {
			if f.elem.DerivedFrom != "" {
				s.record(r, false, inherited)
			} else {
				s.record(r, f.constrain(n), alreadyDone)
			}
		}
	case n.Kind == yamldoc.Scalar || n.Kind == yamldoc.Sequence:
		s.failOrWarn(r.Pos, diag.CodePatchIgnored, "the rule %q is neither a range nor a mapping of values", r.Key).
			Fix("write [min, max] or Name: [value, description]; properties go under _modify")
	case slices.ContainsFunc(n.Pairs, func(e rule) bool { return directions[e.Key].usage != 0 }):
		s.describeByDirection(r)
	default:
		s.document(r, s.need(r, field), n, onBoth)
	}
}

func (s *scope) describeByDirection(r rule) {
	fields := s.match(r, field)
	severity := diag.Warning // svdtools fails only if there are values to give
	effects := map[usage]string{}
	for _, entry := range s.entries(r.Value) {
		d := directions[entry.Key]
		switch {
		case entry.Key == "_name":
		case d.usage == 0:
			s.failOrWarn(entry.Pos, diag.CodePatchIgnored, "%q stands beside values for one direction, and so is for neither", entry.Key).
				Fix("move it under _read or _write")
		case d.effect != "" && effects[d.usage] != "":
			s.failOrWarn(entry.Pos, diag.CodePatchConflict, "%s contradicts %s", entry.Key, effects[d.usage]).Fix("keep one")
		default:
			if len(s.entries(entry.Value)) > 0 {
				severity = diag.Error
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
	if len(fields) == 0 {
		s.noMatch(r, severity, field)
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
	replace := n.Get("_replace_enum") != nil
	if replace {
		n = n.Get("_replace_enum")
	}
	var values *xmltree.Element
	if name := n.Get("_derivedFrom"); name != nil {
		values, replace = s.namedValues(name), true
	} else {
		values = s.enumeratedValues(n)
	}
	if values == nil || len(values.Children) == 0 && !replace {
		return
	}
	if u != onBoth {
		values.Set("usage", u.String(), n.Pos)
	}
	for i, f := range slices.SortedStableFunc(slices.Values(fields), byPosition) {
		if !s.grow(r.Pos, values.Size()) {
			return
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
		case held == onBoth && wanted != onBoth && old.Child("usage") == nil && (!replace || s.dialect == current):
			old.Set("usage", (onBoth &^ wanted).String(), r.Pos)
			continue
		case !replace:
			s.failOrWarn(r.Pos, diag.CodePatchConflict, "the field %s already has documented values, from %s", s.name(), old.Pos).
				Fix("narrow one of the two patterns, or put these values under _replace_enum")
			if s.dialect == python {
				continue
			}
		}
		s.elem.Children = slices.DeleteFunc(s.elem.Children, func(e *xmltree.Element) bool { return e == old })
	}
	if values.Child("enumeratedValue") != nil {
		s.elem.Children = append(s.elem.Children, values)
	}
	return true
}

// usageOf returns the directions in which a set of this field's values holds.
func (s *scope) usageOf(values *xmltree.Element) usage {
	switch strings.ToLower(values.Value("usage")) {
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
		n, _ := parseNumber(v.Value("value"))
		keys = append(keys, v.Value("name")+"="+decimal(n)+v.Value("isDefault"))
	}
	slices.Sort(keys)
	return strings.Join(keys, " ")
}

// namedValues returns a copy of the register's set of values with a name, or nil after reporting an error.
func (s *scope) namedValues(name *yamldoc.Node) *xmltree.Element {
	var found []*xmltree.Element
	var names []string
	for _, f := range s.members(field) {
		for _, values := range f.elem.All("enumeratedValues") {
			if values.Value("name") == s.text(name) {
				found = append(found, values)
			}
			if values.Value("name") != "" {
				names = append(names, values.Value("name"))
			}
		}
	}
	if len(found) != 1 {
		s.fail(name.Pos, "the register has %d sets of values named %q", len(found), name.Text).
			Fix("%s", s.remedy(name.Pos, name.Text, names))
		return nil
	}
	values := found[0].Clone()
	values.Unset("name")
	return values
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
			s.fail(entry.Pos, "%s and %s have the same value, %s", earlier, entry.Key, number).Fix("keep one name for it")
		}
		names[number] = entry.Key
		values.Children = append(values.Children, value)
	}
	for _, entry := range n.Pairs {
		if directions[entry.Key].usage != 0 {
			s.failOrWarn(entry.Pos, diag.CodePatchIgnored, "%s has no meaning here", entry.Key).Fix("put it straight under the field")
		}
	}
	return values
}

// enumeratedValue reads Name: [value, description]. It returns nil after reporting an error.
func (s *scope) enumeratedValue(entry rule) *xmltree.Element {
	items := entry.Value.Items
	switch {
	case entry.Key == "" || entry.Key[0] >= '0' && entry.Key[0] <= '9':
		s.fail(entry.Pos, "the name of a value, %q, does not start with a letter", entry.Key).
			Fix("put a word in front, as in Div%s", entry.Key)
		return nil
	case len(items) == 0:
		s.fail(entry.Pos, "the value %s is not written as [value, description]", entry.Key).
			Fix("write it so; a field's properties go under the register's _modify")
		return nil
	}
	value := &xmltree.Element{Tag: "enumeratedValue", Pos: entry.Pos}
	value.Append("name", entry.Key, entry.Pos)
	var phrases []string // without quotes, a comma in the description starts another item
	for _, item := range items[1:] {
		phrases = append(phrases, s.text(item))
	}
	value.Append("description", strings.Join(phrases, ", "), entry.Pos)
	if items[0].Text == "-1" {
		value.Append("isDefault", "true", entry.Pos)
	} else if n, ok := s.number(items[0]); ok {
		value.Append("value", decimal(n), entry.Pos)
	} else {
		return nil
	}
	return value
}
