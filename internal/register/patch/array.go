package patch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// row is registers or fields that are to become one array, in order of position.
type row struct {
	rule     rule
	elements []*scope
	indices  []string
	// affixes come from the pattern's first alternative.
	affixes
}

// position returns the offset of a register or cluster, or the lowest bit of a field.
func (s *scope) position() uint64 {
	if s.elem.Tag == field {
		return s.bits().lsb
	}
	offset, _ := parseNumber(s.own("addressOffset"))
	return offset
}

func byPosition(a, b *scope) int { return cmp.Compare(a.position(), b.position()) }

// count returns the number of elements of an array, and 1 for anything else.
func (s *scope) count() uint64 {
	if !strings.Contains(s.name(), "%s") && s.elem.Child("dim") == nil {
		return 1
	}
	n, _ := parseNumber(s.own("dim"))
	return min(max(n, 1), maxElements)
}

// byteSize returns the size of a register.
func (s *scope) byteSize() uint64 {
	bits, _ := parseNumber(s.effective("size"))
	return (cmp.Or(bits, 32) + 7) / 8
}

// newRow sorts the matches of r and finds their indices. It returns nil if there are none, or after reporting an error.
func (s *scope) newRow(r rule, matches []*scope, tag string) *row {
	if len(matches) == 0 {
		s.noMatch(r, diag.Error, tag)
		return nil
	}
	around, runs := affixesOf(s.pattern(r).alternatives[0])
	if slices.ContainsFunc(matches, func(m *scope) bool { return s.broken[m.elem] }) {
		s.broken[s.elem] = true
		return nil
	}
	if runs > 1 {
		s.misfit(r.Pos)
	}
	if runs == 0 {
		s.fail(r.Pos, "%q does not show which part of the names is the index", r.Key).Fix("give it one run of wildcards, as in CCR[1-4]")
		return nil
	}
	slices.SortStableFunc(matches, byPosition)
	w := &row{rule: r, elements: matches, affixes: around}
	for _, m := range matches {
		w.indices = append(w.indices, around.index(m.name()))
	}
	return w
}

// singles returns the members that r selects, apart from those that are arrays already.
func (s *scope) singles(r rule, tag string) []*scope {
	return slices.DeleteFunc(s.match(r, tag), func(m *scope) bool { return m.elem.Child("dim") != nil })
}

// stride returns the distance between the first two elements, or fallback if there is only one.
func (w *row) stride(fallback uint64) uint64 {
	if len(w.elements) == 1 {
		return fallback
	}
	return w.elements[1].position() - w.elements[0].position()
}

// misplaced returns the first element that a stride would move, and where to.
func (w *row) misplaced(stride uint64) (*scope, uint64) {
	for i, e := range w.elements {
		if want := w.elements[0].position() + uint64(i)*stride; e.position() != want {
			return e, want
		}
	}
	return nil, 0
}

// checkSpacing reports an error unless the elements are evenly spaced.
func (w *row) checkSpacing(s *scope, stride uint64) bool {
	other, _ := w.misplaced(stride)
	if other != nil {
		s.fail(w.rule.Pos, "what %q matches is not evenly spaced: %s is at %#x, with %s at %#x and a step of %#x",
			w.rule.Key, other.name(), other.position(), w.elements[0].name(), w.elements[0].position(), stride).Fix("narrow the pattern")
	}
	if other == nil && stride == 0 && len(w.elements) > 1 {
		s.warn(w.rule.Pos, diag.CodePatchConflict, "all that %q matches is in one place", w.rule.Key).Fix("narrow the pattern")
	}
	return other == nil
}

func (s *scope) foldRegisters(r rule) {
	w := s.newRow(r, s.singles(r, register), register)
	if w == nil {
		return
	}
	fallback := w.elements[0].byteSize()
	if n := r.Value.Get("dimIncrement"); n != nil {
		fallback, _ = s.number(n)
	}
	if stride := w.stride(fallback); w.checkSpacing(s, stride) && w.checkMasks(s) {
		w.reportLosses(s)
		w.keepResets(s)
		w.fold(s, stride, "description", "displayName").patchRegister(r, "name", "description", "displayName", "dimIncrement",
			"_start_from_zero")
	}
}

func (s *scope) foldFields(r rule) {
	s.allow(r.Value, "name", "description", "_start_from_zero")
	w := s.newRow(r, s.singles(r, field), field)
	if w == nil {
		return
	}
	if stride := w.stride(w.elements[0].bits().width); w.checkSpacing(s, stride) {
		w.reportLosses(s)
		w.fold(s, stride, "description")
	}
}

// fold makes the first element an array that stands for all, and returns it. Texts are the properties that may name the index.
func (w *row) fold(s *scope, stride uint64, texts ...string) *scope {
	r, array := w.rule, w.elements[0]
	for _, tag := range texts {
		if given := s.text(r.Value.Get(tag)); given == "" {
			array.set(tag, w.commonText(tag), r)
		} else if given != "_original" {
			array.set(tag, array.interpolate(given), r)
		}
	}
	if s.flag(r.Value.Get("_start_from_zero")) {
		for i := range w.indices {
			w.indices[i] = decimal(uint64(i))
		}
	}
	array.elem.Set("name", cmp.Or(s.text(r.Value.Get("name")), w.prefix+"%s"+w.suffix), r.Pos)
	array.setDim(w.indices, stride, r.Pos)
	remove(w.elements[1:]...)
	return array
}

func (s *scope) setDim(indices []string, stride uint64, pos diag.Pos) {
	s.elem.Pos = pos
	s.elem.Set("dim", decimal(uint64(len(indices))), pos)
	s.elem.Set("dimIncrement", decimal(stride), pos)
	s.elem.Set("dimIndex", strings.Join(indices, ","), pos)
}

// commonText returns a property's text with %s for the index, if that gives every element's own; else the first's.
func (w *row) commonText(tag string) string {
	texts := make([]string, len(w.elements))
	for i, e := range w.elements {
		texts[i] = strings.Join(strings.Fields(e.own(tag)), " ")
	}
	first, index := texts[0], w.indices[0]
	candidates := []string{strings.ReplaceAll(first, index, "%s")}
	for at := 0; at < len(first) && len(candidates) < 10; at++ {
		if strings.HasPrefix(first[at:], index) {
			candidates = append(candidates, first[:at]+"%s"+first[at+len(index):])
		}
	}
	for _, candidate := range candidates {
		if index != "" &&
			slices.EqualFunc(texts, w.indices, func(text, i string) bool { return text == strings.ReplaceAll(candidate, "%s", i) }) {
			return candidate
		}
	}
	return first
}
