package prose

import (
	"math"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// Each number in the text on the cells is either placed in the layout or reported. That is what
// makes a wording that no pattern knows give a warning, and not a layout that is wrong in silence.

var (
	anyNumber = compile(`(?i)\b(?:` + numberPattern + `)\b`)
	// A number between these is a size, a reference or a part of a name, and so is neither a value nor a bound.
	notValueBefore = compile(`(?i)(?:\b(?:bits?|cells?|table|figure|section|chapter|page|note|ver|version|rev|revision)\.?\s*[#\[(]?|` +
		`dma-cells\W*(?:is|are)?\W*|\bcells\s+number\s+|(?:table|figure|section)\s+\d+-|\pL[-_]|\d[.^]|[@&])$`)
	// sizeBefore is the exception: the 1 in "16 bits 1" is no bit number.
	sizeBefore    = compile(`(?i)\b(?:8|16|32|64|128)[ -]?bits?[ \t]+$`)
	notValueAfter = compile(`(?i)^(?:[\s-]*(?:bits?|bytes?|words?|beats?|[kmg]i?b?|[mun]s|[kmg]hz|msbs?|lsbs?|` +
		`(?:integer\s+)?cells?)\b|[.^]\d)`)
	countedFrom = compile(`(?i)\b(start|count|number|index)\w*\s+(from|at)\s+$`)
	sentenceEnd = compile(`\.\s+\p{Lu}`)
	// listSeparator comes before a further value in a sentence, or in the next column of a table.
	listSeparator = compile(`(?i)(?:[,;]\s*(?:and\s+|or\s+)?|\w(?:  |\t|[ \t]*\|)[ \t]*)$`)
)

// place records that the numbers in a span are accounted for.
func (r *reader) place(s span) {
	if r.placed == nil {
		r.placed = map[int]bool{}
	}
	for _, m := range r.findAll(anyNumber, s) {
		r.placed[m.from] = true
	}
}

// placeCounts places the value of #dma-cells itself, so that its "must be 1" is not taken for a bound.
func (r *reader) placeCounts() {
	for _, p := range r.countProperties {
		m, ok := r.find(proseCounts, span{p.body.from, min(p.body.to, p.body.from+4*reach)})
		if ok && !schemaCounts.MatchString(r.whole.slice(p.body)) && slices.Equal(countsIn(m.group(1)), r.counts) {
			r.place(m.span)
		}
	}
}

// placeEntry places a value and the numbers in the first sentence on it, except those that stand as a further value would.
func (r *reader) placeEntry(e entry) {
	r.place(e.head)
	description := r.firstParagraph(e.meaning)
	if end, ok := r.find(sentenceEnd, description); ok {
		description.to = end.from
	}
	for _, m := range r.findAll(anyNumber, description) {
		if !r.startsLine(m.from) && !listSeparator.MatchString(r.beforeWithin(m.from, description)) {
			r.place(m.span)
		}
	}
}

// placeBitStates places the 0 and the 1 in the text on a single bit, which has no other values.
func (r *reader) placeBitStates(in span) {
	for _, m := range r.looseNumbers(in) {
		if value(m.group(0)) <= 1 {
			r.place(m.span)
		}
	}
}

// looseNumbers returns the numbers in a span that could be values or bounds, and that nothing has placed.
func (r *reader) looseNumbers(in span) []match {
	return slices.DeleteFunc(r.findUpTo(anyNumber, in, maxMatches), func(m match) bool {
		if m.group(0) == "0" && countedFrom.MatchString(r.before(m.from)) {
			return true
		}
		before := r.before(m.from)
		return r.placed[m.from] || notValueBefore.MatchString(before) && !sizeBefore.MatchString(before) ||
			notValueAfter.MatchString(r.after(m.to))
	})
}

// auditNumbers reports the loose numbers in the text on a cell or field, other than those that repeat its values.
// Such a number may be a value that the list lacks, so the list then no longer refuses others.
func (r *reader) auditNumbers(f *cells.Field, in span) {
	loose := slices.DeleteFunc(r.looseNumbers(in), func(m match) bool {
		number := value(m.group(0))
		_, listed := f.Lookup(number, bitfield.ReadWrite)
		return listed || number == math.MaxUint32 && roleOf(*f) == cells.Channel // the checks take that for "any channel"
	})
	r.reportNumbers(loose, f.Name)
	if f.Enumerated() && slices.ContainsFunc(loose, func(m match) bool { return value(m.group(0)) <= f.Max() }) {
		f.Maximum = new(uint32(f.Max()))
	}
	r.place(in)
}

// auditCountProperties reports the numbers under #dma-cells that are in no cell's passage, and are not the count.
func (r *reader) auditCountProperties(l *cells.Layout) {
	for _, p := range r.countProperties {
		r.reportNumbers(slices.DeleteFunc(r.looseNumbers(p.body), func(m match) bool {
			n := count(m.group(0))
			return slices.Contains(l.Counts, n) || slices.Contains(l.Counts, n-1) || slices.Contains(r.otherCounts, n)
		}), "#dma-cells")
	}
}

func (r *reader) reportNumbers(loose []match, where string) {
	const maxShown = 8
	if len(loose) == 0 {
		return
	}
	var shown []string
	for _, m := range loose[:min(len(loose), maxShown)] {
		shown = append(shown, m.group(0))
	}
	if len(loose) > maxShown {
		shown = append(shown, "...")
	}
	r.report.Warnf(r.pos(loose[0].from), diag.CodeUnplaced, "the text has numbers that were read as neither values nor bounds (%s)",
		strings.Join(shown, ", ")).In(where).Fix("if they limit the cell, " + useLayoutFile)
}
