package binding

import (
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/internal/dma/cells"
)

// Match is the layout for a controller.
type Match struct {
	Layout *cells.Layout
	// Compatible is the most general of the controller's that the layout claims.
	Compatible string
}

// Find returns the layout for a controller that has these compatibles and this #dma-cells.
// It reports an error if two of the given files disagree about it.
func (c *Catalog) Find(compatibles []string, count int) (Match, bool) {
	best, compatible := bestEntry(c.entries, compatibles, count)
	if best != nil {
		c.checkRivals(best, compatible)
	}
	known, _ := bestEntry(c.fallback, compatibles, count)
	isKnownProse := best != nil && best.origin == fromProse && known != nil && known.layout.Accepts(count)
	if best == nil || isKnownProse && best.layout.CountOnly() {
		best, isKnownProse = known, false
	}
	if best == nil {
		return Match{}, false
	}
	*c.report, *best.warnings = append(*c.report, *best.warnings...), nil
	for _, general := range compatibles {
		if best.layout.Claims(general) != cells.NoClaim {
			compatible = general
		}
	}
	if isKnownProse && !best.differsFromLinux {
		return Match{withChecksOf(best.layout, known.layout), compatible}, true
	}
	return Match{best.layout, compatible}, true
}

// withChecksOf returns a layout from prose with the catalogue's roles, limits and channel key.
// The two agree on the cells, but prose can only guess at these, which depend on the driver.
func withChecksOf(prose, known *cells.Layout) *cells.Layout {
	l := *prose
	l.Cells, l.ChannelKey, l.ClientsFallBack = slices.Clone(prose.Cells), nil, known.ClientsFallBack
	for i := range min(len(l.Cells), len(known.Cells)) {
		cell, model := &l.Cells[i], known.Cells[i]
		cell.Role, cell.Limit, cell.Fields = model.Role, model.Limit, slices.Clone(cell.Fields)
		if slices.Contains(known.ChannelKey, model.Name) {
			l.ChannelKey = append(l.ChannelKey, cell.Name)
		}
		for j := range min(len(cell.Fields), len(model.Fields)) {
			cell.Fields[j].Role, cell.Fields[j].Limit = model.Fields[j].Role, model.Fields[j].Limit
			if slices.Contains(known.ChannelKey, model.Name+"."+model.Fields[j].Name) {
				l.ChannelKey = append(l.ChannelKey, cell.Name+"."+cell.Fields[j].Name)
			}
		}
	}
	return &l
}

// bestEntry returns the entry for the first of the compatibles that has one, and the compatible that it was chosen for.
func bestEntry(entries []*entry, compatibles []string, count int) (best *entry, chosenFor string) {
	for _, compatible := range compatibles {
		claiming := slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool { return e.layout.Claims(compatible) == cells.NoClaim })
		if len(claiming) == 0 {
			continue
		}
		e := slices.MaxFunc(claiming, func(a, b *entry) int { return compareEntries(a, b, compatible, count) })
		// A layout file need not list each chip: it replaces prose that shares a more general compatible with it.
		if best == nil || e.precedence() > best.precedence() && best.layout.Claims(compatible) != cells.NoClaim {
			best, chosenFor = e, compatible
		}
	}
	return best, chosenFor
}

// compareEntries orders the entries that claim a compatible, the best last.
func compareEntries(a, b *entry, compatible string, count int) int {
	return cmp.Or(
		cmp.Compare(a.precedence(), b.precedence()),
		cmp.Compare(a.layout.Claims(compatible), b.layout.Claims(compatible)),
		compareBools(a.layout.Missing == nil, b.layout.Missing == nil),
		compareBools(a.layout.Accepts(count), b.layout.Accepts(count)),
		compareBools(!a.layout.CountOnly(), !b.layout.CountOnly()),
	)
}

// precedence is the entry's origin, except that a layout which describes no cell overrides nothing.
func (e *entry) precedence() origin {
	if e.layout.CountOnly() {
		return fromProse
	}
	return e.origin
}

// checkRivals refuses a file of the same precedence as the chosen one that gives the compatible a different layout.
func (c *Catalog) checkRivals(chosen *entry, compatible string) {
	for _, e := range c.entries {
		if e.precedence() != chosen.precedence() || e.layout.Missing != nil {
			continue
		}
		if e.layout.Claims(compatible) == cells.ByName && chosen.layout.Claims(compatible) == cells.ByName && e.contradicts(chosen) {
			c.report.Errorf(e.layout.Pos, "%s and %s both claim %q, with different layouts", chosen.path, e.path, compatible).
				Fix("give only the one that the tree was written for")
			return
		}
	}
}

// contradicts reports whether the other's document has nothing like e's layout. A layout that
// gives only the count is like any with that count, which then says what it leaves out.
func (e *entry) contradicts(other *entry) bool {
	return !slices.ContainsFunc(other.siblings, func(l *cells.Layout) bool {
		return l.SameShape(e.layout) || (l.CountOnly() || e.layout.CountOnly()) && slices.Equal(l.Counts, e.layout.Counts)
	})
}
