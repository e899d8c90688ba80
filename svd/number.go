package svd

import (
	"math/bits"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// parseNumber reads a scaledNonNegativeInteger: decimal (never octal), 0x, # or 0b, with an optional
// plus sign and an optional k, M, G or T that counts in 1024s.
func parseNumber(text string) (uint64, bool) {
	value, dontCare, ok := parsePattern(text)
	return value, ok && dontCare == 0
}

// parsePattern is parseNumber for a documented value, whose binary digits may be x for don't care.
func parsePattern(text string) (value, dontCare uint64, ok bool) {
	text = strings.TrimPrefix(text, "+")
	if text == "" {
		return 0, 0, false
	}
	scale := 10 * (1 + strings.IndexByte("kmgt", text[len(text)-1]|0x20))
	if scale > 0 {
		text = text[:len(text)-1]
	}
	var err error
	switch prefix := strings.ToLower(text[:min(len(text), 2)]); {
	case strings.HasPrefix(prefix, "#"):
		value, dontCare, err = parseBinary(text[1:])
	case prefix == "0b":
		value, dontCare, err = parseBinary(text[2:])
	case prefix == "0x":
		value, err = strconv.ParseUint(text[2:], 16, 64)
	default:
		value, err = strconv.ParseUint(text, 10, 64)
	}
	if err != nil || bits.Len64(value|dontCare)+scale > 64 {
		return 0, 0, false
	}
	return value << scale, dontCare << scale, true
}

func parseBinary(digits string) (value, dontCare uint64, err error) {
	digits = strings.ToLower(digits)
	if value, err = strconv.ParseUint(strings.ReplaceAll(digits, "x", "0"), 2, 64); err != nil {
		return 0, 0, err
	}
	highest, err := strconv.ParseUint(strings.ReplaceAll(digits, "x", "1"), 2, 64)
	return value, highest &^ value, err
}

// number returns the value of a property of n. It returns false if e is absent, or bad and so reported.
func (r *resolver) number(n *node, e *xmltree.Element) (uint64, bool) {
	if e == nil {
		return 0, false
	}
	value, ok := parseNumber(e.Text)
	if !ok {
		r.badNumber(n, e)
	}
	return value, ok
}

// wideNumber is number for an address or a reset value, which vendors write in hexadecimal
// and now and then pad with zeros while forgetting the 0x.
func (r *resolver) wideNumber(n *node, e *xmltree.Element) (uint64, bool) {
	value, ok := r.number(n, e)
	if ok && value >= 10 && e.Text[0] == '0' && e.Text[1] >= '0' && e.Text[1] <= '9' {
		r.warn(n, e, diag.CodeLeadingZeros, "<%s> is %s, which is read as decimal %d", e.Tag, e.Text, value).
			Fix("if hexadecimal is meant, it needs 0x")
	}
	return value, ok
}

// smallNumber is number for a count of bits or elements.
func (r *resolver) smallNumber(n *node, e *xmltree.Element, limit uint64) (int, bool) {
	value, ok := r.number(n, e)
	if ok && value > limit {
		r.fail(n, e, "<%s> is %s, over the limit of %d", e.Tag, e.Text, limit).Fix("correct the number")
		return 0, false
	}
	return int(value), ok
}

func (r *resolver) badNumber(n *node, e *xmltree.Element) {
	r.fail(n, e, "<%s> is %q, which is not a number from 0 to 2^64-1", e.Tag, e.Text[:min(len(e.Text), 80)]).
		Fix("write it as 31, 0x1f or #11111")
}
