package prose

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

const boundPattern = `<?(` + numberPattern + `)\b>?`

var (
	// rangeStart is "0 to", which rangeEnd completes. It is a bound if rangeLead comes before it or rangeUse after it.
	rangeStart = compile(`(?i)<?\b(` + numberPattern + `)\b>?\s*(to|and|through|\.\.\.?|-|~)\s*`)
	rangeEnd   = compile(`(?i)^(?:` + boundPattern + `|\(?<?(dma-channels|dma-requests)>?\)?(?:\s*([-+])\s*(\d{1,3})\b)?)`)
	rangeLead  = compile(`(?i)(?:\b(from|between)\b:?|\b(?:ranges?|in|within|values?|valid|be|numbered)\b:?|[(\[:,])\s*[(\[]?$`)
	rangeUse   = compile(`(?i)^[\s)\]]*(?:(?:may|can)\s+be\s+used|(?:are\s+|is\s+)?(?:valid|allowed|supported|available|permitted)\b)`)
	// A range with these around it is only a part of what is allowed: "lanes [0-7] carry data", "(0-3 are reserved)".
	pluralBefore = compile(`(?i)\b\w+[^aisu\W]s\s+[(\[]$`)
	verbAfter    = compile(`^[)\]]\s+\p{Ll}`)
	excluded     = compile(`(?i)^[\s)\]]*(?:are\s+|is\s+)?(?:reserved|unused|invalid|not|only|(?:can|must)\s*not)\b`)
	furtherRange = compile(`(?i)(?:\b(?:and|or)|[,;])\s*[(\[]?$`)

	namedBound = compile(`(?i)(?:\b(min|minimum|at\s+least)\b|\b(?:max|maximum|at\s+most|up\s+to|not\s+exceed|` +
		`not?\s+(?:be\s+)?(?:more|greater|larger|higher)\s+than|less\s+than\s+or\s+equal\s+to)\b|<=|` +
		`\b(be\s+(?:below|(?:less|lower|smaller)\s+than))\b)(?:\s+value)?\s*(?:=|:|is|of)?\s*` + boundPattern + `(\s*k\b)?`)
	twoChoices = compile(`(?i)(?:\b(?:either|be|is|ie\.|i\.e\.)|[(:,])\s*` + boundPattern + `\s+or\s+` + boundPattern)
	onlyChoice = compile(`(?i)\b(?:(?:must|should|shall|has\s+to)\s+(?:always\s+)?be|always|fixed\s+(?:to|at))\s+(?:set\s+to\s+)?` +
		`(?:` + boundPattern + `|(zero)\b)\s*(?:[).;\x00]|$|\n\s*\n)`)
	onlySupported = compile(`(?i)\bonly\s+` + boundPattern + `\s+is\s+(?:valid|allowed|supported)\s*(?:[).;\x00]|$)`)
	// conditional marks a description whose bounds hold only in some cases, or have exceptions.
	conditional = compile(`(?i)\bif\s+(the\s+)?(\w+\s+)?cell\b|\bor\s+a\s+value\b|\botherwise\b|\bif\s+set\s+to\b|` +
		`\bor\s+(0x)?f{2,}|\b(0xf{2,}|-1)\s+(for|means|if)\b`)
	condition         = compile(`(?i)\b(if|when|unless|for|on|with)\b[^.(]*$`)
	negated           = compile(`(?i)\b(not|never|cannot)\s+$`)
	unit              = compile(`(?i)^\s*(\.\d|[mun]s\b|[km]hz\b|bits?\b|\+|-\s*\d)`)
	continuesWithNoun = compile(`^\s+\pL`)
	moreChoices       = compile(`^\s*(or|,)\s*\d`)
)

// value reads a match of numberPattern. One that is too long is the largest there is, and so fits nowhere.
func value(number string) uint64 {
	if v, ok := numeral.ParseUint(number); ok {
		return v
	}
	return math.MaxUint64
}

// bounds collects what a description says of the lowest and the highest value, and where it says so.
type bounds struct {
	lows, highs []uint64
	spans       []span
}

func (b *bounds) addRange(low, high uint64, at span) {
	b.lows, b.highs, b.spans = append(b.lows, low), append(b.highs, high), append(b.spans, at)
}

// readBounds finds the bounds that a description states. Of several ranges it takes the whole. It takes
// none if the text has another number outside them, since a wrong bound refuses a value that works.
func (r *reader) readBounds(f *cells.Field, in span) {
	if conditional.MatchString(r.slice(in)) {
		return
	}
	b := r.ranges(f, in)
	r.addNamedBounds(&b, in)
	if len(b.spans) == 0 {
		r.addChoices(&b, in)
	}
	low, high := uint64(0), f.Max()
	if len(b.lows) > 0 {
		low = slices.Min(b.lows)
	}
	if len(b.highs) > 0 {
		high = slices.Max(b.highs)
	}
	for _, m := range r.looseNumbers(in) {
		number := value(m.group(0))
		if (number < low || number > high) && !slices.ContainsFunc(b.spans, func(s span) bool { return s.holds(m.from) }) {
			return
		}
	}
	for _, s := range b.spans {
		r.place(s)
	}
	if low > high || high > f.Max() {
		r.report.Warnf(f.Pos, diag.CodeUnplacedBound, "the stated bounds do not fit in %d bits, and are left out", f.Width).
			In(f.Name).Fix(useLayoutFile)
		return
	}
	if len(b.lows) > 0 {
		f.Minimum = new(uint32(low))
	}
	if len(b.highs) > 0 {
		f.Maximum = new(uint32(high))
	}
}

// maxBounds is the most ranges or bounds of a kind that are read in one description.
const maxBounds = 64

// ranges reads "from 0 to 7", with any ranges that go on from it. An end that is a property becomes the field's limit.
func (r *reader) ranges(f *cells.Field, in span) (b bounds) {
	var opening bounds // a range from 0 or 1 that nothing introduces, which counts only if another goes on from it
	for _, m := range r.findUpTo(rangeStart, in, maxBounds) {
		before, low := r.beforeWithin(m.from, in), value(m.group(1))
		lead := rangeLead.FindStringSubmatch(before)
		end, closed := r.find(rangeEnd, span{m.to, min(m.to+reach, in.to)})
		if !closed {
			if lead != nil && lead[1] != "" { // "from 1 to the number of requests"
				b.lows, b.spans = append(b.lows, low), append(b.spans, m.span)
			}
			continue
		}
		after, at, high := r.content[end.to:min(end.to+reach, in.to)], span{m.from, end.to}, value(end.group(1))
		isSubject := pluralBefore.MatchString(before) && verbAfter.MatchString(after)
		introduced := (lead != nil || rangeUse.MatchString(after)) && !isSubject
		switch {
		case unit.MatchString(after), excluded.MatchString(after), lead == nil && strings.EqualFold(m.group(2), "and"):
		case end.group(2) != "":
			if introduced {
				f.Limit = cells.Limit{Property: strings.ToLower(end.group(2)), Offset: count(end.group(3) + end.group(4))}
				b.lows, b.spans = append(b.lows, low), append(b.spans, at)
			}
		case introduced, len(b.highs) > 0 && (low == slices.Max(b.highs)+1 || furtherRange.MatchString(before)):
			b.addRange(low, high, at)
		case len(opening.highs) > 0 && low == opening.highs[0]+1:
			b.addRange(opening.lows[0], opening.highs[0], opening.spans[0])
			b.addRange(low, high, at)
		case low <= 1 && len(opening.highs) == 0:
			opening.addRange(low, high, at)
		}
	}
	return b
}

// addNamedBounds reads "at least 1", "max = 128" and "must be below 16".
func (r *reader) addNamedBounds(b *bounds, in span) {
	for _, m := range r.findUpTo(namedBound, in, maxBounds) {
		number, isExclusive := value(m.group(3)), m.group(2) != ""
		isQuantity := m.group(4) != "" || strings.HasPrefix(strings.ToLower(m.group(0)), "up") &&
			continuesWithNoun.MatchString(r.after(m.to))
		switch {
		case isQuantity, isExclusive && (number == 0 || negated.MatchString(r.before(m.from))):
			continue
		case m.group(1) != "":
			b.lows = append(b.lows, number)
		case isExclusive:
			b.highs = append(b.highs, number-1)
		default:
			b.highs = append(b.highs, number)
		}
		b.spans = append(b.spans, m.span)
	}
}

// addChoices reads "either 0 or 1" and "must be 0".
func (r *reader) addChoices(b *bounds, in span) {
	if m, ok := r.find(twoChoices, in); ok {
		if low, high := value(m.group(1)), value(m.group(2)); high == low+1 && !moreChoices.MatchString(r.after(m.to)) {
			b.addRange(low, high, m.span)
		}
	} else if m, ok := r.find(onlySupported, in); ok {
		b.addRange(value(m.group(1)), value(m.group(1)), m.span)
	} else if m, ok := r.find(onlyChoice, in); ok && !r.placed[m.groups[1].from] && !condition.MatchString(r.content[in.from:m.from]) {
		only := value(cmp.Or(m.group(1), "0"))
		b.addRange(only, only, m.span)
	}
}
