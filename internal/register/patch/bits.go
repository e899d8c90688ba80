package patch

import (
	"cmp"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// span is the place of a field. A part that is not known has its flag unset.
type span struct {
	lsb, width       uint64
	hasLSB, hasWidth bool
}

// between returns the span with two ends, which may come in either order.
func between(a, b uint64) span { return span{min(a, b), max(a, b) - min(a, b) + 1, true, true} }

func parseBitRange(text string) (span, bool) {
	high, low, hasBoth := strings.Cut(strings.Trim(text, "[]"), ":")
	if !hasBoth {
		low = high
	}
	msb, msbOK := parseNumber(strings.TrimSpace(high))
	lsb, lsbOK := parseNumber(strings.TrimSpace(low))
	return between(lsb, msb), msbOK && lsbOK
}

// spanOf reads a field's own place, in any of the three notations.
func spanOf(e *xmltree.Element) span {
	if place, ok := parseBitRange(e.Value("bitRange")); ok {
		return place
	}
	var place span
	place.lsb, place.hasLSB = parseNumber(cmp.Or(e.Value("bitOffset"), e.Value("lsb")))
	place.width, place.hasWidth = parseNumber(e.Value("bitWidth"))
	if msb, ok := parseNumber(e.Value("msb")); ok && place.hasLSB && !place.hasWidth {
		return between(place.lsb, msb)
	}
	return place
}

// bits returns the place of a field, with what it derives.
func (s *scope) bits() span {
	var place span
	e := s.elem
	for range maxChain {
		if e == nil || place.hasLSB && place.hasWidth {
			break
		}
		next := spanOf(e)
		if !place.hasLSB {
			place.lsb, place.hasLSB = next.lsb, next.hasLSB
		}
		if !place.hasWidth {
			place.width, place.hasWidth = next.width, next.hasWidth
		}
		e = s.links[e].target
	}
	return place
}

// place writes a field's place in one notation, so that no other can contradict it.
func (s *scope) place(at span, pos diag.Pos) {
	s.elem.Unset(bitTags...)
	if at.hasLSB {
		s.elem.Append("bitOffset", decimal(at.lsb), pos)
	}
	if at.hasWidth {
		s.elem.Append("bitWidth", decimal(at.width), pos)
	}
}

// defineBits moves or resizes a field, and reports whether that is a change, or has been reported as a fault.
func (s *scope) defineBits(definition *yamldoc.Node) bool {
	old := spanOf(s.elem)
	at, pos, faulty := old, s.elem.Pos, false
	given := func(tag string) (uint64, bool) {
		n := definition.Get(tag)
		if n == nil || n.Text == "" && n.Kind != yamldoc.Sequence {
			return 0, false
		}
		value, ok := s.optionalNumber(n)
		pos, faulty = n.Pos, faulty || !ok
		return value, ok
	}
	if offset, ok := given("bitOffset"); ok {
		at.lsb, at.hasLSB = offset, true
	}
	width, hasWidth := given("bitWidth")
	if hasWidth {
		at.width, at.hasWidth = width, true
	}
	lsb, hasLSB := given("lsb")
	msb, hasMSB := given("msb")
	switch {
	case hasLSB && hasMSB:
		if at = between(lsb, msb); msb < lsb {
			s.warn(pos, diag.CodePatchConflict, "the msb, %d, is below the lsb, %d", msb, lsb).Fix("they are swapped")
		}
	case hasLSB && (hasWidth || !at.hasWidth):
		at.lsb, at.hasLSB = lsb, true
	case hasLSB && lsb < at.lsb+at.width: // the other end stays where it is
		at = between(lsb, at.lsb+at.width-1)
	case hasMSB && at.hasLSB && msb >= at.lsb:
		at = between(at.lsb, msb)
	case hasLSB || hasMSB:
		faulty = true
		s.warn(pos, diag.CodePatchIgnored, "this end alone would leave the field with no bits, and is ignored").Fix("give both lsb and msb")
	}
	if n := definition.Get("bitRange"); n != nil && (n.Text != "" || n.Kind == yamldoc.Sequence) {
		text := n.Text
		if len(n.Items) == 1 { // without quotes, [7:4] is a list
			text = n.Items[0].Text
		}
		if place, ok := parseBitRange(text); ok {
			at, pos = place, n.Pos
		} else {
			faulty = true
			s.warn(n.Pos, diag.CodePatchIgnored, "this is not a bitRange, and is ignored").Fix(`write "[msb:lsb]", with the quotes`)
		}
	}
	if at != old {
		s.place(at, pos)
	}
	return at != old || faulty
}
