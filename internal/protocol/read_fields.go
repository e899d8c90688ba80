package protocol

import (
	"maps"
	"slices"

	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

const (
	textType = "text"
	// maxImpliedCount is the longest list that may go without a max-count.
	maxImpliedCount = 256
)

// openCount is a count that waits for its list.
type openCount struct {
	*Field
	of       string
	fromHost bool
}

func (x *exchange) field(n *yamldoc.Node, m *Message, last bool) *Field {
	f := &Field{MultipleOf: 1, Pos: n.Pos}
	switch {
	case n.Get("const") != nil:
		x.allow(n, "const-field")
		f.Kind, f.Number = Constant, x.number(n.Get("type"))
		f.Min = x.integer(n.Get("const"), f.Number.Min(), f.Number.Max(), 0)
		f.Max = f.Min
	case n.Get("count-of") != nil:
		x.allow(n, "count-field")
		f.Kind, f.Number = Count, x.unsigned(n.Require(x.List, "type"))
		f.MinusOne, f.InBytes = x.flag(n, "minus-one", false), x.flag(n, "in-bytes", false)
		x.counts = append(x.counts, openCount{f, n.Get("count-of").AsString(x.List), m.FromHost()})
	case n.Get("list") != nil:
		x.allow(n, "list-field")
		f.Kind = List
		f.Name, f.Description = x.named(n, x.names)
		if f.Text = x.word(n.Get("list")) == textType; f.Text {
			x.forbid(n, "is not for text", "min", "max", "multiple-of")
			x.bounds(f, n, nil)
		} else {
			x.bounds(f, n, n.Get("list"))
		}
		x.length(f, n, m, last)
	default:
		x.allow(n, "value-field")
		f.Kind = Value
		f.Name, f.Description = x.named(n, x.names)
		x.bounds(f, n, n.Require(x.List, "type"))
	}
	return f
}

// bounds reads the type and the range of a value, or of a list's items.
func (x *exchange) bounds(f *Field, n, typeName *yamldoc.Node) {
	before := len(*x.List)
	switch name := typeName.AsString(x.List); {
	case x.types[name] != nil:
		f.Type, f.Number = x.types[name], x.types[name].Number
	case name == textType:
		x.Errorf(typeName.Pos, "text is a list of bytes").Fix("write list: text")
		f.Number = byteNumber
	case numberName.MatchString(name):
		f.Number = x.number(typeName)
	default:
		f.Number = x.number(typeName, slices.Sorted(maps.Keys(x.types))...)
	}
	if len(*x.List) > before {
		return // the range would be measured against a wrong type
	}
	f.Min = x.integer(n.Get("min"), f.Number.Min(), f.Number.Max(), f.Number.Min())
	f.Max = x.integer(n.Get("max"), f.Min, f.Number.Max(), f.Number.Max())
	f.MultipleOf = x.integer(n.Get("multiple-of"), 1, f.Number.Max(), 1)
	if !hasMultiple(f.Min, f.Max, f.MultipleOf) {
		x.Errorf(n.Pos, "no multiple of %d lies from %d to %d", f.MultipleOf, f.Min, f.Max).Fix("widen the range")
	}
}

func hasMultiple(least, most, step int64) bool { return most-(most%step+step)%step >= least }

// length works out how a list's length is known, and its bounds.
func (x *exchange) length(f *Field, n *yamldoc.Node, m *Message, last bool) {
	f.CountMultiple = 1
	if i := slices.IndexFunc(x.counts, func(c openCount) bool { return c.of == f.Name }); i >= 0 {
		count := x.counts[i]
		x.counts = slices.Delete(x.counts, i, i+1)
		f.Counter, count.Of, f.Requested = count.Field, f, count.fromHost && !m.FromHost()
		x.forbid(n, "fixes the length, which a count-of already gives", "count")
		unit, bias := int64(count.Unit()), int64(count.Bias())
		x.countBounds(f, n, bias, (count.Number.Max()+bias)/unit)
		count.Min, count.Max = int64(f.MinCount)*unit-bias, int64(f.MaxCount)*unit-bias
		return
	}
	if count := n.Get("count"); count != nil {
		x.forbid(n, "is for a list whose length varies", "min-count", "max-count", "count-multiple-of")
		f.MinCount = int(x.integer(count, 1, maxItems, 1))
		f.MaxCount = f.MinCount
		return
	}
	capacity, measured := m.Frame.Capacity()
	if f.Rest = measured && last; !f.Rest {
		x.Errorf(n.Pos, "nothing gives the length of the list %q", f.Name).
			Fix("add count, or a field with count-of before it, or make it the last field in a frame that has a length")
		return
	}
	_, others := m.PayloadSize()
	x.countBounds(f, n, 0, int64(max(capacity-others, 0)/f.Number.Size()))
}

// countBounds reads the bounds of a list whose length the protocol can express from least to most.
func (x *exchange) countBounds(f *Field, n *yamldoc.Node, least, most int64) {
	given := n.Get("max-count")
	switch wanted := x.integer(given, 1, maxItems, most); {
	case wanted > most || most == 0:
		x.Errorf(n.Pos, "the length of the list %q cannot fit: at most %d items can be told of", f.Name, most).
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
	if !hasMultiple(least, most, step) {
		x.Errorf(n.Pos, "no multiple of %d lies from %d to %d", step, least, most).Fix("widen the range")
	}
	f.MinCount, f.MaxCount, f.CountMultiple = int(least), int(most), int(step)
}
