package patch

import (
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

func between(lsb, msb uint64) span { return span{lsb, msb - lsb + 1, true, msb >= lsb} }

func parseBitRange(text string) (span, bool) {
	high, low, _ := strings.Cut(strings.Trim(text, "[]"), ":")
	msb, msbOK := parseNumber(strings.TrimSpace(high))
	lsb, lsbOK := parseNumber(strings.TrimSpace(low))
	return between(lsb, msb), msbOK && lsbOK && msb >= lsb
}

// spanOf reads a field's own place, in any of the three notations.
func spanOf(e *xmltree.Element) span {
	if place, ok := parseBitRange(e.Value("bitRange")); ok {
		return place
	}
	lsb, lsbOK := parseNumber(e.Value("lsb"))
	if msb, ok := parseNumber(e.Value("msb")); ok && lsbOK {
		return between(lsb, msb)
	}
	var place span
	place.lsb, place.hasLSB = parseNumber(e.Value("bitOffset"))
	place.width, place.hasWidth = parseNumber(e.Value("bitWidth"))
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

// defineBits moves or resizes a field, and reports whether that is a change.
func (s *scope) defineBits(definition *yamldoc.Node) bool {
	old := spanOf(s.elem)
	at, pos := old, s.elem.Pos
	for _, tag := range bitTags {
		n := definition.Get(tag)
		if n == nil {
			continue
		}
		pos = n.Pos
		ok := true
		switch tag {
		case "bitOffset":
			at.lsb, at.hasLSB = s.number(n)
		case "bitWidth":
			at.width, at.hasWidth = s.number(n)
			ok = at.width > 0 || !at.hasWidth
		case "lsb": // the other end stays where it is
			lsb, _ := s.number(n)
			at = span{lsb, at.lsb + at.width - lsb, true, at.hasWidth && at.lsb+at.width > lsb}
			ok = at.hasWidth || definition.Get("msb") != nil
		case "msb":
			msb, _ := s.number(n)
			ok = at.hasLSB && msb >= at.lsb
			at = between(at.lsb, msb)
		default:
			text := n.Text
			if len(n.Items) == 1 { // without quotes, [7:4] is a list
				text = n.Items[0].Text
			}
			at, ok = parseBitRange(text)
		}
		if !ok {
			s.fail(pos, "this %s leaves the field with no bits", tag).
				Fix(`give bitOffset and bitWidth, lsb and msb, or bitRange: "[msb:lsb]"`)
			return true
		}
	}
	if at != old {
		s.place(at, pos)
	}
	return at != old
}
