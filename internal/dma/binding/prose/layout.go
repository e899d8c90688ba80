package prose

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// Bounds on the work, which no binding comes near.
const (
	maxItems   = 8 * cells.MaxCount
	maxMatches = 2 * cells.MaxValues
)

// reader reads one controller's cells from the prose.
type reader struct {
	// text has all but the prose hidden, and whole only the examples.
	text
	whole  text
	within span
	// passages are the stretches of within that are not hidden.
	passages []span
	parts    []part
	statedCount
	names           []label
	countProperties []part
	report          *diag.List

	// bitsFromTop is set if the document calls the most significant bit 0.
	bitsFromTop bool
	// mentions are the bit ranges that start no field.
	mentions []bitRange
	// placed has the offsets of the numbers that are accounted for.
	placed map[int]bool
	absent *diag.Diagnostic
}

// maxCount and minCount bound the number of cells. They are 0 where it is not stated.
func (r *reader) maxCount() int {
	if len(r.counts) == 0 {
		return len(r.names)
	}
	return slices.Max(r.counts)
}

func (r *reader) minCount() int {
	if len(r.counts) == 0 {
		return len(r.names)
	}
	return slices.Min(r.counts)
}

func (r *reader) findInProse(pattern lazyRegexp) (matches []match) {
	for _, passage := range r.passages {
		if matches = append(matches, r.findUpTo(pattern, passage, maxMatches+1)...); len(matches) > maxMatches {
			r.reportTooLarge(matches[maxMatches].from)
			return nil
		}
	}
	return matches
}

// passageAt returns the index of the passage that holds an offset.
func (r *reader) passageAt(offset int) int {
	return sort.Search(len(r.passages), func(i int) bool { return r.passages[i].to > offset })
}

func (r *reader) inCountProperty(offset int) bool {
	return slices.ContainsFunc(r.countProperties, func(p part) bool { return p.body.holds(offset) })
}

// layouts returns none if the number of cells is neither stated nor plain from a list of them.
func (r *reader) layouts(countPos diag.Pos) []*cells.Layout {
	r.passages = r.visible(r.within)
	if layouts := r.layoutPerCount(countPos); layouts != nil {
		return layouts
	}
	r.bitsFromTop = len(r.findInProse(msbFirst)) > 0
	r.placeCounts()
	items := r.items()
	for _, it := range items {
		r.place(span{it.head.from, it.body.from})
	}
	if len(items) > maxItems {
		r.reportTooLarge(items[maxItems].head.from)
		items = nil
	}
	indexed := r.indexed(items)
	list := r.describedCells(indexed)
	if len(list) == 0 {
		list = r.cellsFromSummary()
	}
	l := &cells.Layout{Counts: r.distinctCounts(), FollowsMaster: r.followsMaster, Pos: countPos}
	if len(l.Counts) == 0 && !r.inferCount(l, indexed, list) {
		return nil
	}
	r.auditLeftovers(items, list)
	r.auditGaps(items, list)
	r.auditCountProperties(l)
	l.Missing = r.absent
	layouts := []*cells.Layout{l}
	if wide := r.expandedCells(indexed, list); wide != nil && slices.Contains(l.Counts, len(list)) {
		other := *l
		l.Counts, other.Counts, other.Cells = []int{len(list)}, []int{len(wide)}, wide
		layouts = append(layouts, &other)
	}
	l.Cells = list
	for _, l := range layouts {
		r.nameCells(l)
		assignRoles(l)
		r.auditCounts(l)
	}
	return layouts
}

// inferCount settles the count of a layout whose #dma-cells is not given, if there is enough to go on.
func (r *reader) inferCount(l *cells.Layout, items []item, list []cells.Cell) bool {
	switch {
	case len(r.names) > 0:
		l.Counts, l.Pos = []int{len(r.names)}, r.names[0].pos
	case r.followsMaster:
		l.Counts = []int{max(len(list), 1)}
	case len(items) > 0 && (items[0].list == numberedList && r.followsPhandle(items[0]) ||
		slices.ContainsFunc(list, func(c cells.Cell) bool { return len(c.Fields) > 0 })):
		l.Counts, l.Pos = []int{len(list)}, r.pos(items[0].head.from)
		r.report.Warnf(l.Pos, diag.CodeCellCount, "#dma-cells is not stated, and is taken to be %d from this list", len(list)).
			Fix("check it against the controller's node")
	default:
		return false
	}
	return true
}

// followsPhandle reports whether a list is introduced as what comes after the phandle, or starts with it.
func (r *reader) followsPhandle(first item) bool {
	return strings.Contains(strings.ToLower(r.content[max(first.head.from-2*reach, 0):first.head.from]), "phandle")
}

// packedName names a cell that the prose gives only the fields of: "interfaces" if each is an interface.
func packedName(fields []cells.Field) string {
	kind := fields[0].Name[strings.LastIndexByte(fields[0].Name, '-')+1:]
	if len(fields) > 1 && !slices.ContainsFunc(fields, func(f cells.Field) bool { return !strings.HasSuffix(f.Name, "-"+kind) }) {
		return strings.TrimSuffix(kind, "s") + "s"
	}
	return "config"
}

// nameCells gives the cells their final names and roles, and adds those that are counted and not described.
func (r *reader) nameCells(l *cells.Layout) {
	length := slices.Max(l.Counts)
	if len(r.names) > 0 {
		length = len(r.names) // Zephyr's own tools go by the names
	}
	l.Cells = l.First(max(length, len(l.Cells)))
	taken := map[string]bool{}
	for i := range l.Cells {
		cell := &l.Cells[i]
		if i < len(r.names) {
			if cell.Plain {
				cell.Pos = r.names[i].pos
			}
			cell.Name, cell.Plain = r.names[i].name, false
		}
		if cell.Name == "" && len(cell.Fields) > 0 {
			cell.Name = packedName(cell.Fields)
		}
		plain := "cell" + strconv.Itoa(i)
		cell.Name = unique(taken, cmp.Or(cell.Name, plain), plain)
	}
}
