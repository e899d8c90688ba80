package prose

import (
	"math"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

const boundPattern = `<?(` + numberPattern + `)\b>?`

var (
	namedBound = compile(`(?i)\b(?:(min|minimum|at\s+least)|max|maximum|at\s+most|up\s+to)\b(?:\s+value)?\s*(?:=|:|is|of)?\s*` +
		boundPattern + `(\s*k\b)?`)
	rangeStart = compile(`(?i)(?:\b(?:from|between|ranges?|in|within|values?|valid)\b:?|[(\[:,])\s*[(\[]?` +
		boundPattern + `\s*(?:to|and|through|\.\.\.?|-|~)\s*`)
	rangeEnd   = compile(`(?i)^(?:` + boundPattern + `|\(?<?(dma-channels|dma-requests)>?\)?(?:\s*([-+])\s*(\d{1,3})\b)?)`)
	twoChoices = compile(`(?i)(?:\b(?:either|be|is|ie\.|i\.e\.)|[(:,])\s*` + boundPattern + `\s+or\s+` + boundPattern)
	// conditional marks a description whose bounds hold only in some cases, or have exceptions.
	conditional = compile(`(?i)\bif\s+(the\s+)?(\w+\s+)?cell\b|\bor\s+a\s+value\b|\botherwise\b|\bif\s+set\s+to\b|` +
		`\bor\s+(0x)?f{2,}|\b(0xf{2,}|-1)\s+(for|means|if)\b`)
	unit = compile(`(?i)^\s*(\.\d|[mun]s\b|[km]hz\b|bits?\b|\+|-\s*\d)`)
)

// value reads a match of numberPattern. One that is too long is the largest there is, and so fits nowhere.
func value(number string) uint64 {
	if v, ok := numeral.ParseUint(number); ok {
		return v
	}
	return math.MaxUint64
}

// readBounds finds the bounds that a description states. Of several ranges it takes the whole.
func (r *reader) readBounds(f *cells.Field, in span) {
	if conditional.MatchString(r.slice(in)) {
		return
	}
	var lows, highs []uint64
	for _, m := range r.findAll(rangeStart, in) {
		end, ok := r.find(rangeEnd, span{m.to, min(m.to+reach, in.to)})
		switch {
		case ok && unit.MatchString(r.content[end.to:min(end.to+reach, in.to)]), !ok && !openRange.MatchString(m.group(0)):
			continue
		case ok && end.group(1) != "":
			highs = append(highs, value(end.group(1)))
		case ok:
			f.Limit = cells.Limit{Property: strings.ToLower(end.group(2)), Offset: count(end.group(4))}
			if end.group(3) == "-" {
				f.Limit.Offset = -f.Limit.Offset
			}
		}
		lows = append(lows, value(m.group(1)))
	}
	for _, m := range r.findAll(namedBound, in) {
		switch {
		case m.group(3) != "" || strings.HasPrefix(strings.ToLower(m.group(0)), "up") && continuesWithNoun.MatchString(r.after(m.to)):
		case m.group(1) != "":
			lows = append(lows, value(m.group(2)))
		default:
			highs = append(highs, value(m.group(2)))
		}
	}
	if m, ok := r.find(twoChoices, in); ok && len(lows)+len(highs) == 0 &&
		value(m.group(2)) == value(m.group(1))+1 && !moreChoices.MatchString(r.after(m.to)) {
		lows, highs = append(lows, value(m.group(1))), append(highs, value(m.group(2)))
	}
	r.setBounds(f, lows, highs)
}

var (
	continuesWithNoun = compile(`^\s+\pL`)
	// openRange starts a range whose other end may be in words: "from 1 to the number of requests".
	openRange   = compile(`(?i)^(from|between)`)
	moreChoices = compile(`^\s*(or|,)\s*\d`)
)

func (r *reader) setBounds(f *cells.Field, lows, highs []uint64) {
	low, high := uint64(math.MaxUint64), uint64(0)
	for _, v := range lows {
		low = min(low, v)
	}
	for _, v := range highs {
		high = max(high, v)
	}
	if len(lows) > 0 && (low > f.Max() || len(highs) > 0 && low > high) || high > f.Max() {
		r.report.Warnf(f.Pos, diag.CodeUnplacedBound, "the stated bounds do not fit in %d bits, and are left out", f.Width).
			In(f.Name).Fix(useLayoutFile)
		return
	}
	if len(lows) > 0 {
		f.Minimum = new(uint32(low))
	}
	if len(highs) > 0 {
		f.Maximum = new(uint32(high))
	}
}
