package svd

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// number returns a property of n on which an address or a bit position depends.
// It returns false if e is absent, or bad and so reported.
func (r *resolver) number(n *node, e *xmltree.Element) (uint64, bool) {
	if e == nil {
		return 0, false
	}
	value, ok := xmltree.ParseNumber(e.Text)
	if !ok {
		r.fail(n, e, "<%s> is %.80q, which is not a number from 0 to 2^64-1", e.Tag, e.Text).Fix("write it as 31, 0x1f or #11111")
	}
	return value, ok
}

// optionalNumber is number for a property that the model can do without. Instead says what happens if it is bad.
func (r *resolver) optionalNumber(n *node, e *xmltree.Element, limit uint64, instead string) (uint64, bool) {
	if e == nil {
		return 0, false
	}
	value, ok := xmltree.ParseNumber(e.Text)
	switch {
	case !ok:
		r.warnNotANumber(n, e).Fix("%s", instead)
	case value > limit:
		r.warn(n, e, diag.CodeBadNumber, "<%s> is %s, over the limit of %d", e.Tag, e.Text, limit).Fix("%s", instead)
	default:
		return value, true
	}
	return 0, false
}

// wideNumber is number for an address, which vendors write in hexadecimal.
func (r *resolver) wideNumber(n *node, e *xmltree.Element) (uint64, bool) {
	value, ok := r.number(n, e)
	if ok {
		r.checkLeadingZeros(n, e, value)
	}
	return value, ok
}

// checkLeadingZeros reports a number that was padded with zeros, and so may have lost its 0x.
func (r *resolver) checkLeadingZeros(n *node, e *xmltree.Element, value uint64) {
	if value >= 10 && e.Text[0] == '0' && e.Text[1] >= '0' && e.Text[1] <= '9' {
		r.warn(n, e, diag.CodeLeadingZeros, "<%s> is %s, which is read as decimal %d", e.Tag, e.Text, value).
			Fix("if hexadecimal is meant, it needs 0x")
	}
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

func (r *resolver) warnNotANumber(n *node, e *xmltree.Element) *diag.Diagnostic {
	return r.warn(n, e, diag.CodeBadNumber, "<%s> is %.80q, which is not a number from 0 to 2^64-1", e.Tag, e.Text)
}

// bitPattern is a reset value or mask, of which some bits may be unknown.
type bitPattern struct {
	value, unknown uint64
	given          bool
}

// bitPattern reads a reset value or mask, or as much of it as makes sense.
func (r *resolver) bitPattern(n *node, e *xmltree.Element) bitPattern {
	if value, ok := xmltree.ParseNumber(e.Text); ok {
		r.checkLeadingZeros(n, e, value)
		return bitPattern{value: value, given: true}
	}
	warning := r.warnNotANumber(n, e)
	value, unknown, ok := xmltree.ParsePattern(e.Text)
	if !ok {
		value, unknown, ok = parseLooseHex(e.Text)
	}
	switch {
	case !ok:
		warning.Fix("it is taken as unknown")
		return bitPattern{unknown: math.MaxUint64, given: true}
	case unknown != 0:
		warning.Fix("it is taken as %#x, with the bits %#x unknown", value, unknown)
	default:
		warning.Fix("it is taken as %#x", value)
	}
	return bitPattern{value, unknown, true}
}

var (
	// looseHex has a 0x, or else a letter that shows it to be hexadecimal. It may have C's suffixes.
	looseHex      = regexp.MustCompile(`^(?:0x([0-9a-fx?]+)|([0-9]*[a-f][0-9a-f]*))u?l{0,2}$`)
	unknownDigits = regexp.MustCompile(`[x?]`)
)

// parseLooseHex reads hexadecimal as datasheets print it: in groups, and with X or ? for a digit that is unknown.
func parseLooseHex(text string) (value, unknown uint64, ok bool) {
	m := looseHex.FindStringSubmatch(strings.ToLower(strings.Join(strings.Fields(strings.ReplaceAll(text, "_", "")), "")))
	if m == nil {
		return 0, 0, false
	}
	digits := cmp.Or(m[1], m[2])
	lowest, _ := strconv.ParseUint(unknownDigits.ReplaceAllString(digits, "0"), 16, 64)
	highest, err := strconv.ParseUint(unknownDigits.ReplaceAllString(digits, "f"), 16, 64)
	return lowest, highest &^ lowest, err == nil
}
