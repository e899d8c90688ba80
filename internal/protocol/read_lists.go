package protocol

import (
	"math"
	"slices"

	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// maxImpliedCount is the longest list that may go without a max-count.
const maxImpliedCount = 256

// openCount is a count that waits for its list.
type openCount struct {
	*Field
	of string
}

// count reads a list's length. One that comes after its list only confirms the length.
func (x *exchange) count(f *Field, n *yamldoc.Node) {
	x.allow(n, "count-field")
	f.Kind, f.Number = Count, x.unsigned(n.Require(x.List, "type"))
	f.InBytes, f.Plus = x.flag(n, "in-bytes", false), int(x.integer(n.Get("plus"), 0, 255, 0))
	if x.flag(n, "minus-one", false) {
		x.forbid(n, "cannot go with minus-one", "plus")
		f.Plus = -1
	}
	name := n.Get("count-of").AsString(x.List)
	if f.Of = x.earlier(name); f.Of == nil || f.Of.Kind != List {
		x.counts = append(x.counts, openCount{f, name})
		return
	}
	if f.Min, f.Max = f.CountFor(f.Of.MinCount), f.CountFor(f.Of.MaxCount); f.Min < 0 || f.Max > f.Number.Max() {
		x.Errorf(n.Pos, "this count would run from %d to %d, which does not fit in %s", f.Min, f.Max, f.Number).
			Fix("widen it, or limit the list with min-count and max-count")
	}
}

func (x *exchange) listField(f *Field, n *yamldoc.Node, m *Message, last bool) {
	x.allow(n, "list-field")
	f.Kind, f.CountMultiple = List, 1
	x.fieldName(f, n)
	items := n.Get("list")
	word := x.word(items)
	if f.Text, f.Packed = word == textType, word == bitType && x.types[items.Text] == nil; f.Text || f.Packed {
		x.forbid(n, "is not for "+word, "min", "max", "multiple-of")
		items = nil
	}
	x.bounds(f, n, items)
	x.length(f, n, m, last)
}

// length works out how a list's length is known, and its bounds.
func (x *exchange) length(f *Field, n *yamldoc.Node, m *Message, last bool) {
	capacity, measured := m.Capacity()
	switch counts := x.takeCounts(f); {
	case len(counts) > 0:
		x.forbid(n, "fixes the length, which a count-of already gives", "count", "until")
		x.countedLength(f, n, counts)
	case n.Get("count") != nil:
		x.forbid(n, "is for a list whose length varies", "min-count", "max-count", "count-multiple-of", "until")
		f.MinCount = int(x.integer(n.Get("count"), 1, maxItems, 1))
		f.MaxCount = f.MinCount
	case n.Get("until") != nil:
		x.marker(f, n)
		x.countBounds(f, n, 0, maxMarked)
	case measured && last:
		_, others := m.PayloadSize()
		f.Rest = true
		x.countBounds(f, n, 0, f.itemsIn(int64(max(capacity-others, 0))))
	default:
		x.Errorf(n.Pos, "nothing gives the length of the list %q", f.Name).
			Fix("add count or until, or a field with count-of before it, or make it the last field in a frame with a length or a framing")
	}
}

// takeCounts returns the counts that have waited for a list.
func (x *exchange) takeCounts(list *Field) []*Field {
	var counts []*Field
	x.counts = slices.DeleteFunc(x.counts, func(c openCount) bool {
		if c.of == list.Name {
			c.Of, counts = list, append(counts, c.Field)
		}
		return c.of == list.Name
	})
	return counts
}

// countedLength takes the length from the first count, and keeps it to what all of them can express.
func (x *exchange) countedLength(f *Field, n *yamldoc.Node, counts []*Field) {
	f.Counter, f.Requested = counts[0], counts[0].FromHost && !f.FromHost
	least, most := int64(0), int64(math.MaxInt64)
	for _, count := range counts {
		limit := count.Number.Max() - int64(count.Plus)
		if count.InBytes {
			limit = f.itemsIn(limit)
		}
		least, most = max(least, int64(-count.Plus)), min(most, limit)
	}
	x.countBounds(f, n, least, most)
	for _, count := range counts {
		count.Min, count.Max = count.CountFor(f.MinCount), count.CountFor(f.MaxCount)
	}
}

// marker reads what ends a list: one item or, for a list of bytes, several.
func (x *exchange) marker(f *Field, n *yamldoc.Node) {
	switch until := n.Get("until"); {
	case f.Packed:
		x.forbid(n, "is not for bits", "until")
	case f.Number == byteNumber:
		f.Marker = x.someBytes(until, maxParts)
		f.Reserved = int64(f.Marker[0])
	default:
		f.Reserved = x.value(until, f.Number, 0)
		f.Marker = f.Number.Encode(uint64(f.Reserved))
	}
}

// countBounds reads the bounds of a list whose length the protocol can express from least to most.
func (x *exchange) countBounds(f *Field, n *yamldoc.Node, least, most int64) {
	given := n.Get("max-count")
	switch wanted := x.integer(given, 1, maxItems, most); {
	case wanted > most || most <= 0:
		x.Errorf(n.Pos, "the length of the list %q cannot fit: at most %d items can be expressed", f.Name, most).
			Fix("lower max-count, or widen the count or the frame's length")
		return
	case given == nil && most > maxImpliedCount:
		x.Errorf(n.Pos, "the list %q could have %d items, and the device keeps room for all", f.Name, most).Fix("give it a max-count")
		return
	default:
		most = min(wanted, maxItems)
	}
	least = x.integer(n.Get("min-count"), least, most, least)
	step := x.integer(n.Get("count-multiple-of"), 1, most, 1)
	if f.Packed && (f.Rest || f.Counter != nil && f.Counter.InBytes) { // only the bytes are counted
		for base := step; step%8 != 0; {
			step += base
		}
	}
	if !hasMultiple(least, most, step) {
		x.Errorf(n.Pos, "no multiple of %d lies from %d to %d", step, least, most).Fix("widen the range")
	}
	f.MinCount, f.MaxCount, f.CountMultiple = int(least), int(most), int(step)
}
