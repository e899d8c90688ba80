package commands

import (
	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
)

// codec writes the code that moves a message's fields. One end's encoder and the other's decoder
// come from it, so they agree. The code works on x, a wire.Exchange or a wire.Device.
type codec struct {
	*emitter
	// value returns the expression that holds a field.
	value func(*protocol.Field) *jen.Statement
	// bytes turns a slice of the input buffer into a field's value.
	bytes func(f *protocol.Field, slice jen.Code) jen.Code
	// room returns a slice for a list of some length.
	room func(f *protocol.Field, length jen.Code) jen.Code
}

func input(method string, args ...jen.Code) *jen.Statement {
	return jen.Id("x").Dot("In").Dot(method).Call(args...)
}

func output(method string, args ...jen.Code) *jen.Statement {
	return jen.Id("x").Dot("Out").Dot(method).Call(args...)
}

func (e *emitter) variable(f *protocol.Field) *jen.Statement { return jen.Id(e.Variable[f]) }

func (c codec) encode(m *protocol.Message) []jen.Code {
	var code []jen.Code
	for _, f := range m.Fields {
		code = append(code, c.encodeField(f))
	}
	return code
}

func (c codec) encodeField(f *protocol.Field) jen.Code {
	number := c.number(f.Number)
	switch {
	case f.Kind == protocol.Constant:
		return output("Number", number, padded(f.Number, uint32(f.Min)))
	case f.Kind == protocol.Count:
		count := jen.Len(c.value(f.Of))
		if f.Unit() > 1 {
			count.Op("*").Lit(f.Unit())
		}
		if f.MinusOne {
			count.Op("-").Lit(1)
		}
		return output("Number", number, jen.Uint32().Call(count))
	case f.Kind == protocol.Value:
		return output("Number", number, convert(c.value(f), c.ItemType(f), "uint32"))
	case commandnames.IsString(f):
		return output("Text", c.value(f))
	case commandnames.IsBytes(f):
		return output("Bytes", c.value(f))
	}
	return jen.For(jen.List(jen.Id("_"), jen.Id("item")).Op(":=").Range().Add(c.value(f))).Block(
		output("Number", number, convert(jen.Id("item"), c.ItemType(f), "uint32")))
}

func convert(x *jen.Statement, from, to string) *jen.Statement {
	if from == to {
		return x
	}
	return jen.Id(to).Call(x)
}

func reject(string, string, jen.Code) []jen.Code { return []jen.Code{input("Reject")} }

// decode declares a variable for each field, and rejects the message if one breaks a rule.
func (c codec) decode(m *protocol.Message) []jen.Code {
	var code []jen.Code
	for _, f := range m.Fields {
		switch f.Kind {
		case protocol.Constant:
			unsigned := f.Number
			unsigned.Signed = false
			code = append(code, jen.If(input("Number", c.number(unsigned)).Op("!=").Add(padded(f.Number, uint32(f.Min)))).Block(
				input("Reject")))
			continue
		case protocol.Count:
			code = append(code, c.variable(f).Op(":=").Add(input("Count", c.number(f.Number), jen.Lit(f.Unit()), jen.Lit(f.Bias()))))
			code = append(code, badLength(f.Of, c.variable(f)).then(input("Reject"))...)
			continue
		case protocol.Value:
			code = append(code, c.variable(f).Op(":=").Add(c.next(f)))
		default:
			code = append(code, c.decodeList(f)...)
		}
		code = append(code, checkContent(f, c.variable(f), m.FromHost(), reject)...)
	}
	return code
}

// next reads a value, or an item of a list.
func (c codec) next(f *protocol.Field) jen.Code {
	return convert(input("Number", c.number(f.Number)), "uint32", c.ItemType(f))
}

func (c codec) decodeList(f *protocol.Field) []jen.Code {
	var code []jen.Code
	size, length := jen.Lit(f.Number.Size()), jen.Lit(f.MinCount)
	switch {
	case f.Requested && commandnames.IsBytes(f):
		return []jen.Code{jen.Copy(c.variable(f), input("Bytes", jen.Len(c.variable(f))))}
	case f.Requested:
		return []jen.Code{c.fill(f, c.variable(f).Index(jen.Empty(), input("Items", jen.Len(c.variable(f)), size)))}
	case f.Counter != nil:
		length = c.variable(f.Counter)
	case f.Rest:
		length = input("Rest", size)
		code = append(code, jen.If(jen.Id("rest").Op(":=").Add(length), joined(badLength(f, jen.Id("rest")).conditions, "||")).Block(
			input("Reject")))
	}
	if commandnames.IsBytes(f) {
		return append(code, c.variable(f).Op(":=").Add(c.bytes(f, input("Bytes", length))))
	}
	return append(code, c.variable(f).Op(":=").Add(c.room(f, input("Items", length, size))), c.fill(f, c.variable(f)))
}

func (c codec) fill(f *protocol.Field, over jen.Code) jen.Code {
	return jen.For(jen.Id("i").Op(":=").Range().Add(over)).Block(c.variable(f).Index(jen.Id("i")).Op("=").Add(c.next(f)))
}
