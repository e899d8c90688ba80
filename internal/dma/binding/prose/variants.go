package prose

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// countHeading starts the text on one of several counts: "With 2 cells:", "the three-cell form", "If #dma-cells is 3,".
var countHeading = compile(`(?i)(?:\b(?:with|for|if|when)\s+(?:[\w#"-]+\s+){0,3}?)?(?:\b(` + countPattern + `)[-\s]cells?\b|` +
	`[#\w"-]*(?:cells|cell\s+count)"?(?:\s+(?:number|count|is|are|of|equals|set|to)|\s*==?)+\s*<?(` + countPattern + `)\b)|` +
	`\b(?:with|(?:if|when)\s+(?:it\s+is|set\s+to))\s+<?(` + countPattern + `)>?[,:]`)

var (
	afterOtherCount = compile(`(?i)\b(or|to|first|last|has)\s+$`)
	headingLine     = compile(`\n[^\n\x00]*:\s*\n[\s*-]*$`)
)

// variant is a stretch of text that holds for one count.
type variant struct {
	span
	count int
}

func (r *reader) headedVariants() (list []variant) {
	for _, m := range r.findInProse(countHeading) {
		n := count(m.group(1) + m.group(2) + m.group(3))
		if !slices.Contains(r.counts, n) || afterOtherCount.MatchString(r.before(m.from)) {
			continue
		}
		list = r.withVariant(list, m.from, n)
	}
	return list
}

// withVariant ends the last variant at an offset, and adds one from there to the end of the passage.
func (r *reader) withVariant(list []variant, from, count int) []variant {
	if last := len(list) - 1; last >= 0 {
		list[last].to = min(list[last].to, from)
	}
	return append(list, variant{span{from, r.passages[min(r.passageAt(from), len(r.passages)-1)].to}, count})
}

// restartedVariants finds lists of cells that follow each other, where the length of each is a different count.
func (r *reader) restartedVariants() (list []variant) {
	items := r.pointedItems()
	if len(items) == 0 {
		for _, m := range r.findMarks(listNumber) {
			if it := (item{number: count(m.group(2)), head: m.groups[1]}); !r.inSentence(it) {
				items = append(items, it)
			}
		}
	}
	for i, it := range items {
		switch {
		case i == 0 || it.number == items[0].number:
			list = r.withVariant(list, it.head.from-len(headingLine.FindString(r.before(it.head.from))), 0)
		case it.number != items[i-1].number+1:
			return nil
		}
		if !aboutPhandle.MatchString(r.after(it.head.to)) {
			list[len(list)-1].count++
		}
	}
	var lengths []int
	for _, v := range list {
		lengths = append(lengths, v.count)
	}
	if !slices.Equal(slices.Sorted(slices.Values(lengths)), r.distinctCounts()) {
		return nil
	}
	return list
}

func (r *reader) distinctCounts() []int {
	return slices.Compact(slices.Sorted(slices.Values(r.counts)))
}

// layoutPerCount reads the text once for each count, with what it says of the other counts hidden.
// It returns nil if the readings differ only in length, since one layout with optional cells then covers them.
func (r *reader) layoutPerCount(countPos diag.Pos) (layouts []*cells.Layout) {
	counts := r.distinctCounts()
	if len(counts) < 2 || len(counts) > maxVariants || len(r.names) > 0 {
		return nil
	}
	variants := r.headedVariants()
	if variants == nil {
		variants = r.restartedVariants()
	}
	if len(variants) == 0 || len(r.findInProse(widens)) > 0 {
		return nil
	}
	hasHeading := func(n int) bool { return slices.ContainsFunc(variants, func(v variant) bool { return v.count == n }) }
	allHaveHeadings := !slices.ContainsFunc(counts, func(n int) bool { return !hasHeading(n) })
	var problems diag.List
	for _, n := range counts {
		content := []byte(r.content)
		for _, v := range variants {
			if v.count != n {
				fill(content, v.span, hidden)
			}
		}
		// The text before the first heading is about the count that has none, or else about all of them.
		if hasHeading(n) && !allHaveHeadings {
			fill(content, span{r.within.from, variants[0].from}, hidden)
		}
		own := *r
		own.content, own.counts, own.otherCounts, own.report, own.placed = string(content), []int{n}, counts, &problems, nil
		layouts = append(layouts, own.layouts(countPos)...)
	}
	// A count whose own text could not be read must not borrow the names of another, nor may the longest those of a shorter one.
	unread := func(l *cells.Layout) bool {
		return l.CountOnly() && (hasHeading(l.Counts[0]) || l.Counts[0] == r.maxCount())
	}
	if !anyDisagree(layouts) && (!slices.ContainsFunc(layouts, unread) || !slices.ContainsFunc(layouts, isDescribed)) {
		return nil
	}
	*r.report = append(*r.report, problems...)
	return layouts
}

func isDescribed(l *cells.Layout) bool { return !l.CountOnly() }

// anyDisagree reports whether two layouts describe one cell differently.
func anyDisagree(layouts []*cells.Layout) bool {
	described := map[int]cells.Cell{}
	for _, l := range layouts {
		for i, cell := range l.Cells {
			if earlier, ok := described[i]; ok && !cell.Plain && (cell.Name != earlier.Name || cell.Documented() != earlier.Documented()) {
				return true
			} else if !cell.Plain {
				described[i] = cell
			}
		}
	}
	return false
}
