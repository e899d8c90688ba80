package prose

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// bitRange is a mention of bits.
type bitRange struct {
	span
	low, high int
	use       bitUse
	// problem says why the mention cannot be trusted.
	problem string
}

type bitUse int

const (
	// referred is "selectable with bit 0-1".
	referred bitUse = iota
	// leading is "bit 0-1: threshold".
	leading
	// trailing is "threshold (bits 0-1)".
	trailing
)

var (
	bitMention = compile(`(?i)\bbits?\s*[\[(<#]?\s*(\d{1,3})\b`)
	// tightEnd needs no more evidence; looseEnd does, since "bit 0 - 16 bit mode" has none.
	tightEnd = compile(`(?i)^(?:[-:~]|\s*\.\.\.?\s*|\s+(?:to|through|thru|downto)\s+)(?:bit\s*)?(\d{1,3})\b`)
	looseEnd = compile(`(?i)^(?:\s*[-:~]\s*|\s*([,/&+]|and)\s*)(?:bit\s*)?(\d{1,3})\b`)
	closer   = compile(`^\s*[\])>]`)
	headEnd  = compile(`(?i)^\s*(?:[:=|]|-+>?\s|(?:is|are|holds?|selects?|specif(?:y|ies)|contains?|encodes?|gives?|sets?|` +
		`enables?|disables?|indicates?|defines?|controls?|carr(?:y|ies)|represents?)\s)`)
	ownedBy     = compile(`(?i)^\s+(?:of|in)\s`)
	capital     = compile(`^\s+\p{Lu}`)
	exampleLead = compile(`(?i)\b(i\.?e\.?|e\.?g\.?|so|example),?\s+$`)
	bulletEnd   = compile(`(?:^|\s)[-*]\s*$`)
	sizeEnd     = compile(`(?:\d-?|\b(?:8|16|24|32|64|128|256|512)\s)$`)
	boundEnd    = compile(`(?i)(\b(to|most|and|max\w*\W*)\s+|\d-|\.\.\s*)\d+\s$`)
	maskEnd     = compile(`(?i)\b(0x[0-9a-f]+)\s*\(\s*$`)
	trailingEnd = compile(`(?i)(?:\(\s*|\b(?:in|at)\s+(?:the\s+)?)$`)

	bracketed = compile(`(?i)(?:^|\s)(\[(\d{1,2})(?:\s*(?::|-|\.\.)\s*(\d{1,2}))?\]|GENMASK\((\d+),\s*(\d+)\)|\(?1\s*<<\s*(\d+)\)?)`)
	inWords   = compile(`(?i)\b(?:(\d{1,2})\s+(?:(most|least|less)[\s-]+significant\s+bits|(msb|lsb)s?|(upper|lower|high|low)\s+bits)|` +
		`(upper|lower|high|low|top|bottom|(?:most|least)[\s-]+significant)\s+(?:(\d{1,2})[\s-]+bits|(byte|half)))\b`)
	// unlocated mentions bits by their neighbours, or by an end of the cell that may not be bit 31.
	unlocated = compile(`(?i)\b(?:(?:next|following|remaining|middle|first|last)\s+(?:(?:` + countPattern + `|\d+)\s+bits|byte|nibble)|` +
		`(?:next|top|bottom|highest|lowest|(?:most|least)[\s-]+significant)\s+(?:bit|nibble))\b`)
	maskMention = compile(`(?i)\b(?:bit ?)?mask\s+(0x[0-9a-f]+)\b`)
	upperEnd    = compile(`(?i)^(most|msb|upper|high|top)`)
)

var widthOfWord = map[string]int{"byte": 8, "half": 16}

// bitRanges finds every mention of bits in a span, in order.
func (t text) bitRanges(in span) []bitRange {
	var ranges []bitRange
	for _, m := range t.findAll(bitMention, in) {
		if before := t.before(m.from); sizeEnd.MatchString(before) && !boundEnd.MatchString(before) && !t.startsLine(m.from) {
			continue // "0: 8 bits 1: 16 bits"
		}
		r := t.extend(bitRange{span: m.span, low: count(m.group(1)), high: count(m.group(1))}, in.to)
		if strings.ContainsAny(m.group(0), "[(<") {
			r.to += len(closer.FindString(t.content[r.to:in.to]))
		}
		ranges = append(ranges, t.withUse(r, in))
	}
	for _, m := range t.findAll(bracketed, in) {
		first := m.group(2) + m.group(4) + m.group(6)
		if t.isRangeOfValues(m, in) {
			continue
		}
		r := bitRange{span: m.groups[1], low: count(first), high: count(cmp.Or(m.group(3), m.group(5), first))}
		if r = t.withUse(r, in); r.use == referred && m.group(3) != "" && !reference.MatchString(t.before(r.from)) {
			r.use = leading
		}
		ranges = append(ranges, r)
	}
	for _, m := range t.findAll(inWords, in) {
		width := cmp.Or(count(m.group(1)+m.group(6)), widthOfWord[strings.ToLower(m.group(7))])
		r := bitRange{span: m.span, high: width - 1}
		if upperEnd.MatchString(m.group(2) + m.group(3) + m.group(4) + m.group(5)) {
			r.low, r.high = cells.Bits-width, cells.Bits-1
		}
		ranges = append(ranges, t.withUse(r, in))
	}
	for _, m := range t.findAll(unlocated, in) {
		ranges = append(ranges, t.withUse(bitRange{span: m.span, problem: "it gives no bit numbers"}, in))
	}
	for _, m := range t.findAll(maskMention, in) {
		ranges = append(ranges, t.withUse(maskRange(m.span, m.group(1)), in))
	}
	if !slices.ContainsFunc(ranges, func(r bitRange) bool { return r.use == leading }) {
		ranges = append(ranges, t.tableRows(in)...)
	}
	slices.SortStableFunc(ranges, func(a, b bitRange) int { return cmp.Compare(a.from, b.from) })
	var apart []bitRange
	for _, r := range ranges {
		if len(apart) == 0 || r.from >= apart[len(apart)-1].to {
			r.low, r.high = min(r.low, r.high), max(r.low, r.high)
			apart = append(apart, r)
		}
	}
	return apart
}

var (
	aboutBits  = compile(`(?i)\b(bits?|masks?|bit ?masks?|fields?|bit ?fields?|flags|options|packed|packs|encode[sd]|config\w*)\b`)
	pluralNoun = compile(`(?i)\b\w+[^aisu\W]s[ \t]+$`)
)

// isRangeOfValues reports whether a match of bracketed is like "lanes [0-7]". Bits that do not say so
// count downwards, or start a line and have a colon, or are in a text that speaks of bits.
func (t text) isRangeOfValues(m match, in span) bool {
	if m.group(3) == "" || count(m.group(2)) > count(m.group(3)) {
		return false
	}
	before := t.before(m.groups[1].from)
	if pluralNoun.MatchString(before) && !aboutBits.MatchString(pluralNoun.FindString(before)) {
		return true
	}
	startsItem := t.startsLine(m.groups[1].from) || bulletEnd.MatchString(before)
	if startsItem && strings.Contains(m.group(1), ":") {
		return false
	}
	return !aboutBits.MatchString(t.content[max(in.from, m.from-16*reach):m.from])
}

// maskRange returns the bits that are set in a number.
func maskRange(at span, number string) bitRange {
	mask := value(number)
	r := bitRange{span: at, low: bits.TrailingZeros64(mask), high: bits.Len64(mask) - 1}
	if bits.OnesCount64(mask) != r.high-r.low+1 {
		r.problem = scattered
	}
	return r
}

const scattered = "its bits are not next to each other"

// extend reads the other end of a range, if one follows.
func (t text) extend(r bitRange, end int) bitRange {
	rest := span{r.to, min(r.to+reach, end)}
	if m, ok := t.find(tightEnd, rest); ok {
		r.high, r.to = count(m.group(1)), m.to
	} else if m, ok := t.find(looseEnd, rest); ok {
		closed := closer.MatchString(t.after(m.to))
		// After "bit 3:", "0: off" and "0 = off" are values.
		if strings.Contains(m.group(0), ":") && !closed && !strings.HasPrefix(t.after(m.to), " :") ||
			!closed && !headEnd.MatchString(t.after(m.to)) && m.group(1) == "" {
			return r
		}
		r.high, r.to = count(m.group(2)), m.to
		if m.group(1) != "" && r.high != r.low+1 && r.high != r.low-1 {
			r.problem = scattered
		}
	}
	return r
}

// withUse classifies a mention by the words around it.
func (t text) withUse(r bitRange, in span) bitRange {
	before, after := t.beforeWithin(r.from, in), t.content[r.to:min(r.to+reach, in.to)]
	if mask := maskEnd.FindStringSubmatch(before); mask != nil {
		_, fits := numeral.ParseUint(mask[1])
		if set := maskRange(r.span, mask[1]); !fits || set.problem != "" ||
			set.low != min(r.low, r.high) || set.high != max(r.low, r.high) {
			r.problem = "its mask and its bit numbers disagree"
		}
		r.from, r.to, r.use = r.from-len(mask[0]), r.to+len(closer.FindString(after)), leading
		return r
	}
	switch lead := trailingEnd.FindString(before); {
	case ownedBy.MatchString(after) && !strings.Contains(strings.ToLower(after[:min(len(after), 16)]), "this cell"):
	case bulletEnd.MatchString(before):
		r.use = leading
	case strings.HasPrefix(lead, "(") && !closer.MatchString(after):
		if headEnd.MatchString(after) {
			r.use = leading
		}
	case lead != "":
		r.from, r.to, r.use = r.from-len(lead), r.to+len(closer.FindString(after)), trailing
	case reference.MatchString(before) && (!strings.HasPrefix(after, ":") || !t.startsLine(r.from)):
	case exampleLead.MatchString(before):
	case headEnd.MatchString(after), t.startsLine(r.from), capital.MatchString(after):
		r.use = leading
	}
	return r
}
