package protocol

import (
	"maps"
	"slices"

	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// The types that only a list's items can have.
const (
	textType = "text"
	bitType  = "bit"
)

func (x *exchange) field(n *yamldoc.Node, m *Message, last bool) *Field {
	f := &Field{Number: byteNumber, MultipleOf: 1, FromHost: m.FromHost(), Pos: n.Pos}
	switch {
	case n.Get("const") != nil:
		x.constant(f, n)
	case n.Get("count-of") != nil:
		x.count(f, n)
	case n.Get("list") != nil:
		x.listField(f, n, m, last)
	case n.Get("echo") != nil:
		x.echo(f, n)
	case n.Get("checksum") != nil:
		x.checksumField(f, n, m)
	case n.Get("ignore") != nil:
		x.allow(n, "ignore")
		f.Kind, f.MinCount = Filler, int(x.integer(n.Get("ignore"), 1, maxItems, 1))
		f.MaxCount = f.MinCount
	default:
		x.allow(n, "value-field")
		f.Kind = Value
		x.fieldName(f, n)
		x.bounds(f, n, n.Require(x.List, "type"))
	}
	return f
}

func (x *exchange) fieldName(f *Field, n *yamldoc.Node) {
	before := len(*x.List)
	f.Name, f.Description = x.named(n, x.names)
	if argument := x.earlier(f.Name); argument != nil && argument.FromHost && !f.FromHost && len(*x.List) > before {
		(*x.List)[before].Fix("write {echo: %s} if the device sends the argument back, or else rename one", f.Name)
	}
}

// earlier returns the value or the list with a name, among those that have been read, or nil.
func (x *exchange) earlier(name string) *Field {
	for _, m := range x.form.Messages {
		if i := slices.IndexFunc(m.Fields, func(f *Field) bool { return f.Name == name }); i >= 0 && name != "" {
			return m.Fields[i]
		}
	}
	return nil
}

func (x *exchange) constant(f *Field, n *yamldoc.Node) {
	x.allow(n, "const-field")
	f.Kind, f.Number = Constant, x.number(n.Get("type"))
	value := n.Get("const")
	switch {
	case f.Number == byteNumber && value.Kind != yamldoc.Scalar:
		f.Literal = x.someBytes(value, maxLiteral)
	case f.Number.Bits < 64:
		f.Min = x.value(value, f.Number, 0)
	case f.Number.Signed:
		f.Literal = f.Number.Encode(uint64(x.value(value, f.Number, 0)))
	default:
		f.Literal = f.Number.Encode(x.textAsNumber(value, f.Number).AsUint(x.List))
	}
	if f.Literal != nil {
		f.Number, f.Min = byteNumber, int64(f.Literal[0])
	}
	f.Max = f.Min
}

func (x *exchange) echo(f *Field, n *yamldoc.Node) {
	x.allow(n, "echo")
	name := n.Get("echo").AsString(x.List)
	switch argument := x.earlier(name); {
	case f.FromHost:
		x.Errorf(n.Pos, "only the device echoes").Fix("move this to the results")
	case argument == nil || !argument.FromHost:
		var names []string
		for _, other := range x.form.Arguments() {
			names = append(names, other.Name)
		}
		remedy := "a header field is echoed in the reply's frame"
		if len(names) > 0 {
			remedy = suggest.Remedy(name, names)
		}
		x.Errorf(n.Pos, "the command has no argument %q", name).Fix("%s", remedy)
	case argument.Packed || argument.Marker != nil:
		x.Errorf(n.Pos, "a list of bits or with an end marker cannot be echoed").Fix("make it a result with a name of its own")
	default:
		f.Kind, f.Of, f.Number, f.Min, f.Max = Echo, argument, argument.Number, argument.Min, argument.Max
	}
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
	limit := f.Number.Max()
	if f.Number.Bits == 64 && !f.Number.Signed {
		limit-- // that one stands for no limit
	}
	f.Min = x.integer(n.Get("min"), f.Number.Min(), limit, f.Number.Min())
	f.Max = x.integer(n.Get("max"), f.Min, limit, f.Number.Max())
	f.MultipleOf = x.integer(n.Get("multiple-of"), 1, f.Number.Max(), 1)
	if !hasMultiple(f.Min, f.Max, f.MultipleOf) {
		x.Errorf(n.Pos, "no multiple of %d lies from %d to %d", f.MultipleOf, f.Min, f.Max).Fix("widen the range")
	}
}

func hasMultiple(least, most, step int64) bool {
	excess := most % step
	if excess < 0 {
		excess += step
	}
	return uint64(excess) <= uint64(most-least)
}
