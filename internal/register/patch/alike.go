package patch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// In an array the first element speaks for all, so these checks look for what the others would lose.

// firstUnlike returns the first element whose trait differs from that of the first, or nil.
func firstUnlike[T comparable](elements []*scope, trait func(*scope) T) *scope {
	want := trait(elements[0])
	for _, e := range elements[1:] {
		if trait(e) != want {
			return e
		}
	}
	return nil
}

// setting returns the access or a side effect that holds for s, with the default spelt out.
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

// ofFields returns a trait of a register that is made of a trait of each of its fields.
func ofFields(trait func(*scope) string) func(*scope) string {
	return func(s *scope) string {
		var traits []string
		for _, f := range s.fields() {
			traits = append(traits, trait(f))
		}
		return strings.Join(traits, " ")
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

// checkRegistersAlike reports whether the registers can be one array.
func (w *row) checkRegistersAlike(s *scope) bool {
	first := w.elements[0]
	if odd := firstUnlike(w.elements, (*scope).mask); odd != nil && first.elem.DerivedFrom == "" {
		s.fail(w.rule.Pos, "the fields of %s cover the bits %#x, and those of %s %#x", first.name(), first.mask(), odd.name(), odd.mask()).
			Fix("narrow the pattern %q, or make the registers alike first", w.rule.Key)
		return false
	}
	w.reportLoss(s, "size", firstUnlike(w.elements, (*scope).byteSize))
	if odd := firstUnlike(w.elements, ofFields((*scope).layout)); odd != nil {
		w.reportLoss(s, "fields", odd)
		return true
	}
	for _, tag := range behaviour {
		trait := func(e *scope) string { return e.setting(tag) }
		if len(first.fields()) > 0 {
			trait = ofFields(trait)
		}
		w.reportLoss(s, tag, firstUnlike(w.elements, trait))
	}
	return true
}

func (w *row) checkFieldsAlike(s *scope) {
	w.reportLoss(s, "width", firstUnlike(w.elements, func(f *scope) uint64 { return f.bits().width }))
	for _, tag := range behaviour {
		w.reportLoss(s, tag, firstUnlike(w.elements, func(f *scope) string { return f.setting(tag) }))
	}
	first := w.elements[0].documentedValues()
	odd := firstUnlike(w.elements, func(f *scope) string { return cmp.Or(f.documentedValues(), first) })
	w.reportLoss(s, "documented values", odd)
}

func (w *row) reportLoss(s *scope, trait string, odd *scope) {
	if odd != nil {
		s.slip(w.rule.Pos, diag.CodePatchLoss, "%s differs from %s in %s, and in an array it has the first one's", odd.name(), w.elements[0].name(), trait).
			Fix("narrow the pattern %q, or make them agree with _modify", w.rule.Key)
	}
}
