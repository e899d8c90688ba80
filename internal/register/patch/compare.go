package patch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// An array takes everything from its first element, so these checks look for what the others would lose.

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

// setting returns the access or a side effect that holds for s, or else the default.
func (s *scope) setting(tag string) string {
	defaults := map[string]string{"access": "read-write", "modifiedWriteValues": "modify", "readAction": "none"}
	return cmp.Or(s.effective(tag), defaults[tag])
}

// fields returns the fields of a register, its own or derived, by position.
func (s *scope) fields() []*scope {
	var fields []*scope
	for _, e := range s.definer("fields").Child("fields").All(field) {
		fields = append(fields, s.enter(e))
	}
	s.steps += 10 * len(fields)
	slices.SortStableFunc(fields, byPosition)
	return fields
}

// mask returns the bits that a register's fields cover. As in svdtools, an array counts as its first element.
func (s *scope) mask() (mask uint64) {
	for _, f := range s.fields() {
		at := f.bits()
		mask |= (1<<at.width - 1) << at.lsb
	}
	return mask
}

// ofFields returns a property of a register that is made of a property of each of its fields.
func ofFields(property func(*scope) string) func(*scope) string {
	return func(s *scope) string {
		var values []string
		for _, f := range s.fields() {
			values = append(values, property(f))
		}
		return strings.Join(values, " ")
	}
}

func (s *scope) layout() string {
	at := s.bits()
	return decimal(at.lsb) + "+" + decimal(at.width) + "*" + decimal(s.count())
}

func (s *scope) documentedValues() string {
	var keys []string
	for _, values := range s.definer("enumeratedValues").All("enumeratedValues") {
		s.steps += len(values.Children)
		if values.DerivedFrom != "" {
			return "" // a vendor's reference, usually to the first element's values
		}
		keys = append(keys, valuesKey(values))
	}
	return strings.Join(keys, ";")
}

// checkRegistersMatch reports whether the registers can be one array.
func (w *row) checkRegistersMatch(s *scope) bool {
	first := w.elements[0]
	if other := firstDifferent(w.elements, (*scope).mask); other != nil && first.elem.DerivedFrom == "" {
		s.fail(w.rule.Pos, "the fields of %s cover the bits %#x, and those of %s %#x",
			first.name(), first.mask(), other.name(), other.mask()).
			Fix("narrow the pattern %q, or make the registers alike first", w.rule.Key)
		return false
	}
	w.reportLoss(s, "size", firstDifferent(w.elements, (*scope).byteSize))
	if other := firstDifferent(w.elements, ofFields((*scope).layout)); other != nil {
		w.reportLoss(s, "fields", other)
		return true
	}
	for _, tag := range behaviour {
		property := func(e *scope) string { return e.setting(tag) }
		if len(first.fields()) > 0 {
			property = ofFields(property)
		}
		w.reportLoss(s, tag, firstDifferent(w.elements, property))
	}
	return true
}

func (w *row) checkFieldsMatch(s *scope) {
	w.reportLoss(s, "width", firstDifferent(w.elements, func(f *scope) uint64 { return f.bits().width }))
	for _, tag := range behaviour {
		w.reportLoss(s, tag, firstDifferent(w.elements, func(f *scope) string { return f.setting(tag) }))
	}
	first := w.elements[0].documentedValues()
	other := firstDifferent(w.elements, func(f *scope) string { return cmp.Or(f.documentedValues(), first) })
	w.reportLoss(s, "documented values", other)
}

func (w *row) reportLoss(s *scope, property string, other *scope) {
	if other != nil {
		s.failOrWarn(w.rule.Pos, diag.CodePatchLoss, "%s differs from %s in %s, and in an array it has the first one's",
			other.name(), w.elements[0].name(), property).
			Fix("narrow the pattern %q, or make them agree with _modify", w.rule.Key)
	}
}
