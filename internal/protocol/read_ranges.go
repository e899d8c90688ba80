package protocol

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// The names for the two ends of a frame, in a checksum's range.
const (
	frameStart = "start"
	frameEnd   = "end"
)

// withRanges returns a frame with the range of each checksum. The fields are those of its payload, if it has only one use.
func (r *reader) withRanges(d draft, fields []*Field) Frame {
	frame := slices.Clone(d.Frame)
	for i := range frame {
		if n := d.checksums[i]; n != nil {
			r.readRange(n, frame, i, fields)
		}
	}
	return frame
}

// order returns a number by which the places in a frame can be compared.
func (p Place) order() int { return p.At(2 * MaxCommandSize) }

// readRange sets the range of the checksum with index i. By default it ends at the checksum or, if it starts later, with the payload.
func (r *reader) readRange(n *yamldoc.Node, frame Frame, i int, fields []*Field) {
	before, here := len(*r.List), frame.Start(i)
	span := &Span{First: cmp.Or(n.Get("from").AsString(r.List), frameStart), Last: n.Get("to").AsString(r.List), To: here}
	span.From = r.edge(n, frame, fields, span.First, false)
	if span.Last == "" && span.From.order() > here.order() {
		span.Last = string(Payload)
	}
	if span.Last != "" {
		span.To = r.edge(n, frame, fields, span.Last, true)
	}
	covered := func(j int) bool {
		return span.From.order() <= frame.Start(j).order() && frame.Start(j).order() < span.To.order()
	}
	for j := i + 1; j < len(frame) && len(*r.List) == before; j++ {
		if frame[j].Kind == Check && covered(j) || frame[j].OmitEmpty && span.To != here {
			r.Errorf(n.Pos, "the checksum depends on a later %s", frame[j].Kind).Fix("end its range earlier")
		}
	}
	if span.From.order() >= span.To.order() && len(*r.List) == before {
		r.Errorf(n.Pos, "the checksum covers nothing").Fix("put it after the parts that it covers, or name them with from and to")
	}
	for j := range i {
		if frame.Start(j) == span.From && span.To == here {
			frame[i].From = j
			return
		}
	}
	span.Last = cmp.Or(span.Last, string(Check))
	frame[i].Span = span
}

// edge returns where a part or a field starts, or where it ends.
func (r *reader) edge(n *yamldoc.Node, frame Frame, fields []*Field, name string, end bool) Place {
	first, last := partsCalled(frame, name)
	switch {
	case first >= 0 && end:
		return frame.Start(last + 1)
	case first >= 0:
		return frame.Start(first)
	}
	i, payload := slices.IndexFunc(fields, func(f *Field) bool { return f.Name == name }), frame.Index(Payload)
	if i < 0 || payload < 0 {
		r.Errorf(n.Pos, "the frame has no %s", name).Fix("%s", suggest.Remedy(name, rangeNames(frame, fields)))
		return Place{}
	}
	if end {
		i++
	}
	head := frame.Start(payload).Offset
	if least, most := (&Message{Fields: fields[:i]}).PayloadSize(); least == most {
		return Place{head + least, false}
	}
	least, most := (&Message{Fields: fields[i:]}).PayloadSize()
	if least != most {
		r.Errorf(n.Pos, "lists of varying length lie on both sides of this end of %q", name).
			Fix("make the checksum a field, after those that it covers")
	}
	return Place{head - least, true}
}

// partsCalled returns the indexes of the first and the last part that a name stands for, or -1.
func partsCalled(frame Frame, name string) (first, last int) {
	switch word := strings.ToLower(name); word {
	case frameStart:
		return 0, 0
	case frameEnd:
		return len(frame) - 1, len(frame) - 1
	case string(Opcode), string(Status), string(Length), string(Payload):
		if i := frame.Index(PartKind(word)); i >= 0 {
			return i, i
		}
	}
	first = slices.IndexFunc(frame, func(p Part) bool { return p.Name == name })
	for last = first; last+1 < len(frame) && frame[last+1].Name == name; {
		last++
	}
	return first, last
}

func rangeNames(frame Frame, fields []*Field) []string {
	names := []string{frameStart, frameEnd}
	for _, part := range frame {
		if slices.Contains([]PartKind{Opcode, Status, Length, Payload}, part.Kind) {
			names = append(names, string(part.Kind))
		}
		names = append(names, part.Name)
	}
	for _, field := range fields {
		names = append(names, field.Name)
	}
	return slices.Compact(slices.DeleteFunc(names, func(name string) bool { return name == "" }))
}

// checksumField reads a checksum among the fields of m. It covers all earlier ones, unless it names a first or a last.
func (x *exchange) checksumField(f *Field, n *yamldoc.Node, m *Message) {
	x.allow(n, "checksum-part")
	part := x.checksum(n.Get("checksum"))
	f.Kind, f.Number, f.Checksum = FieldCheck, part.Number, part.Checksum
	before := len(*x.List)
	index := func(key string, fallback int) int {
		if n.Get(key) == nil {
			return fallback
		}
		name := n.Get(key).AsString(x.List)
		i := slices.IndexFunc(m.Fields, func(f *Field) bool { return f.Name == name })
		if i < 0 {
			x.Errorf(n.Pos, "no field %q comes before this checksum", name).
				Fix("name an earlier field or, for any other range, put the checksum in a frame of the command's own")
		}
		return i
	}
	if f.First, f.Last = index("from", 0), index("to", len(m.Fields)-1); f.First > f.Last && len(*x.List) == before {
		x.Errorf(n.Pos, "the checksum covers nothing").Fix("put it after the fields that it covers")
	}
}
