package prose

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// useLayoutFile is the remedy for whatever the prose lacks.
const useLayoutFile = "write the layout out with inspect --yaml, and correct that"

func (r *reader) unplaced(at span, what, why string) {
	r.place(at)
	written := strings.Join(strings.Fields(r.slice(at)), " ")
	r.report.Warnf(r.pos(at.to-1), diag.CodeUnplaced, "%q looks like %s, and is left out: %s", written, what, why).Fix(useLayoutFile)
}

func (r *reader) unplacedValues(entries []entry, why string) {
	for _, e := range entries {
		r.unplaced(e.head, "a value", why)
		r.placeEntry(e)
	}
}

// missing records the first sign that the document lacks a part of the layout.
func (r *reader) missing(at int, why string) {
	if r.absent == nil {
		r.absent = diag.Errorf(r.pos(at), "lines are missing from the description of the cells: %s", why).
			Fix("use a whole copy of the binding, or " + useLayoutFile)
	}
}

// reportTooLarge records that the text has too much that looks like cells for all of it to be read.
func (r *reader) reportTooLarge(at int) {
	r.absent = diag.Errorf(r.pos(at), "the document is over the limit of %d passages on cells or %d list items", maxItems, maxMatches).
		Fix("cut it down to the binding")
}

// auditLeftovers warns of bit ranges and values that no cell took.
func (r *reader) auditLeftovers(items []item, list []cells.Cell) {
	mentions := r.mentions
	from := r.within.from
	for _, it := range append(slices.Clone(items), item{head: span{r.within.to, r.within.to}}) {
		for _, outside := range r.visible(span{min(from, it.head.from), it.head.from}) {
			mentions = append(mentions, slices.DeleteFunc(r.bitRanges(outside), func(b bitRange) bool { return b.use == referred })...)
			if entries, _ := r.entries(outside); len(entries) > 0 && entries[0].notation < withWord &&
				entries[0].head.from < entries[0].meaning.from {
				r.unplaced(entries[0].head, "a value", "it is under no cell")
			}
		}
		from = max(from, it.body.to)
	}
	for _, p := range r.parts {
		if p.topic == doubtful && slices.ContainsFunc(items, func(it item) bool {
			return it.body.to <= p.key && p.key-it.body.to < reach/8
		}) {
			mentions = append(mentions, r.whole.bitRanges(p.body)...)
		}
	}
	known := map[[2]int]bool{}
	for _, cell := range list {
		for _, f := range slices.Concat(cell.Fields, cell.ReservedFields) {
			known[[2]int{f.LSB, f.MSB()}] = true
		}
	}
	for _, b := range mentions {
		r.place(b.span)
		if !known[[2]int{b.low, b.high}] {
			written := strings.Join(strings.Fields(r.whole.slice(b.span)), " ")
			r.report.Warnf(r.pos(b.to-1), diag.CodeUnplaced, "%q looks like a bit range, and is no field of any cell", written).
				Fix(useLayoutFile)
		}
	}
}

// auditGaps checks the places where the copy lacks lines. They matter within a passage on a cell, or if a cell has none.
func (r *reader) auditGaps(items []item, list []cells.Cell) {
	incomplete := len(list) < r.maxCount() || slices.ContainsFunc(list, func(c cells.Cell) bool { return c.Plain })
	passages := span{}
	if len(items) > 0 {
		passages = span{items[0].head.to, items[len(items)-1].body.to + 1}
	}
	for i := r.lineOf(r.within.from); i < len(r.lines) && r.starts[i] < r.within.to; i++ {
		gap := r.lines[i].Gap
		if gap == nil {
			continue
		}
		// The text after a gap need not go on from the text before it, so its place is that of the line end.
		at := max(r.starts[i]-1, 0)
		until := at
		if gap.Throughout {
			until += len(r.lines[i].Text)
		}
		inside := until >= passages.from && slices.ContainsFunc(items, func(it item) bool {
			return it.head.from <= until && at <= it.body.to
		})
		switch {
		case gap.MaybeBlank && inside && at+reach/8 < passages.to:
			r.report.Warnf(r.pos(at+1), diag.CodeDroppedLines, "%s, which is taken for a blank line", gap.Why).
				Fix("check that against a whole copy")
		case !gap.MaybeBlank && (inside || incomplete):
			r.missing(at+1, gap.Why)
		}
	}
}

var countInProse = compile(`(?i)\b(?:(` + countPattern + `)\s+integer\s+cells?|(` +
	countPattern + `)[-\s]cells?\s+(?:specifier|in\s+order)|` +
	`(?:(?:consists?|made(?:\s+up)?)\s+of|following)\s+(` + countPattern + `)\s+cells)\b`)

// auditCounts warns where the prose, the list and #dma-cells disagree on the number of cells.
func (r *reader) auditCounts(l *cells.Layout) {
	for _, m := range r.findInProse(countInProse) {
		n := count(m.group(1) + m.group(2) + m.group(3))
		// Authors differ on whether the phandle is one of "the cells", though it is never an integer cell.
		if lengths := l.Lengths(); !slices.Contains(lengths, n) && (m.group(1) != "" || !slices.Contains(lengths, n-1)) {
			r.report.Warnf(r.pos(m.from), diag.CodeCellCount, "the text says %q, but #dma-cells is %s",
				r.sentence(m.span), cells.List(l.Counts, "or")).
				Fix("#dma-cells is taken to be right")
		}
	}
	if !slices.Contains(l.Counts, len(l.Cells)) {
		r.report.Warnf(l.Pos, diag.CodeCellCount, "#dma-cells is %s, but the document lists %s",
			cells.List(l.Counts, "or"), cells.Quantity(len(l.Cells))).
			Fix("both lengths are accepted; to settle it, " + useLayoutFile)
	}
	var plain []int
	for i, cell := range l.Cells {
		if cell.Plain {
			plain = append(plain, i)
		}
	}
	switch {
	case len(plain) == 0:
	case l.CountOnly():
		r.report.Warnf(l.Pos, diag.CodeCountOnly, "only the number of cells was found, so they are plain numbered ones").
			Fix("to name them, " + useLayoutFile)
	default:
		r.report.Warnf(l.Pos, diag.CodePlainCell, "no description was found of cell %s (from 0), so it is a plain numbered one",
			cells.List(plain, "or")).Fix(useLayoutFile)
	}
	if l.FollowsMaster {
		r.report.Warnf(l.Pos, diag.CodeFollowsMaster,
			"the number of cells is that of the controller behind this router, and is taken to be %d", l.Counts[0]).
			Fix("a device tree's own count is used where there is one")
	}
}
