package commands

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
)

// codec writes the code that moves a form's fields. One end's encoder and the other's decoder
// come from it, so they agree. The code works on x, a wire.Exchange or a wire.Device.
type codec struct {
	*emitter
	form *protocol.Form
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

// eachField returns the code for m's fields, and notes the positions between them that its checksums need.
func (c codec) eachField(m *protocol.Message, position *jen.Statement,
	move func(*protocol.Message, *protocol.Field) []jen.Code) []jen.Code {
	var code []jen.Code
	for i, f := range m.Fields {
		if slices.ContainsFunc(m.Fields, func(f *protocol.Field) bool {
			return f.Kind == protocol.FieldCheck && (f.First == i || f.Last+1 == i)
		}) {
			code = append(code, c.position(m, i).Op(":=").Add(position))
		}
		code = append(code, move(m, f)...)
	}
	return code
}

// position returns the variable that holds where m's field with index i starts.
func (c codec) position(m *protocol.Message, i int) *jen.Statement {
	return jen.Id(fmt.Sprintf("%sMessage%dField%d", commandnames.PositionPrefix, slices.Index(c.form.Messages, m), i))
}

// checksumArguments returns what both ends pass to move a checksum that is a field.
func (c codec) checksumArguments(m *protocol.Message, f *protocol.Field) []jen.Code {
	return []jen.Code{c.number(f.Number), jen.Id(checksumName(f.Checksum)), c.position(m, f.First), c.position(m, f.Last+1)}
}

// carrier returns the support package's method that moves a number, and the Go type that it takes.
func carrier(n protocol.Number) (method, goType string) {
	if n.Bits == 64 {
		return "Number64", "uint64"
	}
	return "Number", "uint32"
}

func convert(x *jen.Statement, from, to string) *jen.Statement {
	if from == to {
		return x
	}
	return jen.Id(to).Call(x)
}

// byteCount returns the size of a list's items, given its length.
func byteCount(list *protocol.Field, length *jen.Statement) *jen.Statement {
	switch {
	case list.Packed:
		return jen.Parens(length.Op("+").Lit(7)).Op("/").Lit(8)
	case list.Number.Size() > 1:
		return length.Op("*").Lit(list.Number.Size())
	}
	return length
}

// countValue returns what a count sends, given its list's length.
func countValue(f *protocol.Field, length *jen.Statement) *jen.Statement {
	if f.InBytes {
		length = byteCount(f.Of, length)
	}
	if f.Plus < 0 {
		length.Op("-").Lit(-f.Plus)
	} else if f.Plus > 0 {
		length.Op("+").Lit(f.Plus)
	}
	return jen.Uint32().Call(length)
}

// forEachIndex loops over a list by i, which gives the bytes of a string too.
func forEachIndex(list jen.Code, body ...jen.Code) jen.Code {
	i := func() *jen.Statement { return jen.Id("i") }
	return jen.For(i().Op(":=").Lit(0), i().Op("<").Len(list), i().Op("++")).Block(body...)
}

func (c codec) encode(m *protocol.Message) []jen.Code {
	return c.eachField(m, output("Position"), func(m *protocol.Message, f *protocol.Field) []jen.Code {
		if f.Marker != nil {
			return []jen.Code{c.encodeField(m, f), output("Text", byteString(f.Marker))}
		}
		return []jen.Code{c.encodeField(m, f)}
	})
}

func (c codec) encodeField(m *protocol.Message, f *protocol.Field) jen.Code {
	switch {
	case f.Literal != nil:
		return output("Text", byteString(f.Literal))
	case f.Kind == protocol.Constant:
		return output("Number", c.number(f.Number), padded(f.Number, uint32(f.Min)))
	case f.Kind == protocol.Filler:
		return output("Zeros", jen.Lit(f.MinCount))
	case f.Kind == protocol.FieldCheck:
		return output("Checksum", c.checksumArguments(m, f)...)
	case f.Kind == protocol.Count:
		return output("Number", c.number(f.Number), countValue(f, jen.Len(c.value(f.Of))))
	case f.Kind == protocol.Echo && f.Of.Text: // the handler has it as bytes
		return output("Bytes", c.value(f.Of))
	case f.Kind == protocol.Echo:
		return c.encodeField(m, f.Of)
	case f.Kind == protocol.Value:
		return c.put(f, c.value(f))
	case f.Packed:
		return output("Bits", c.value(f))
	case commandnames.IsString(f):
		return output("Text", c.value(f))
	case commandnames.IsBytes(f):
		return output("Bytes", c.value(f))
	}
	return jen.For(jen.List(jen.Id("_"), jen.Id("item")).Op(":=").Range().Add(c.value(f))).Block(c.put(f, jen.Id("item")))
}

// put writes a value, or an item of a list.
func (c codec) put(f *protocol.Field, x *jen.Statement) jen.Code {
	method, goType := carrier(f.Number)
	return output(method, c.number(f.Number), convert(x, c.ItemType(f), goType))
}

// next reads a value, or an item of a list.
func (c codec) next(f *protocol.Field) *jen.Statement {
	method, goType := carrier(f.Number)
	return convert(input(method, c.number(f.Number)), goType, c.ItemType(f))
}

func reject(string, string, jen.Code) []jen.Code { return []jen.Code{input("Reject")} }

// rejectIf rejects the message that f is in. Only the client gives the reason, which firmware has no use for.
func rejectIf(condition jen.Code, f *protocol.Field, reason string) jen.Code {
	if f.FromHost {
		return jen.If(condition).Block(input("Reject"))
	}
	return jen.If(condition).Block(input("RejectFor", text(reason)))
}

// decode declares a variable for each value and list, and rejects the message if a field breaks a rule.
func (c codec) decode(m *protocol.Message) []jen.Code {
	return c.eachField(m, input("Position"), c.decodeField)
}

func (c codec) decodeField(m *protocol.Message, f *protocol.Field) []jen.Code {
	var code []jen.Code
	switch f.Kind {
	case protocol.Constant:
		return []jen.Code{rejectIf(c.constantDiffers(f), f, "it lacks the constant "+f.String())}
	case protocol.Filler:
		return []jen.Code{input("Bytes", jen.Lit(f.MinCount))}
	case protocol.FieldCheck:
		return []jen.Code{input("Checksum", c.checksumArguments(m, f)...)}
	case protocol.Echo:
		return []jen.Code{c.decodeEcho(f)}
	case protocol.Count:
		return c.decodeCount(f)
	case protocol.Value:
		code = []jen.Code{c.variable(f).Op(":=").Add(c.next(f))}
	case protocol.List:
		if code = c.decodeList(f); f.Marker != nil {
			code = append(code, input("Bytes", jen.Lit(len(f.Marker))))
		}
	}
	return append(code, checkContent(f, c.variable(f), f.FromHost, reject)...)
}

func (c codec) constantDiffers(f *protocol.Field) jen.Code {
	if f.Literal != nil {
		return jen.Op("!").Add(input("Literal", byteString(f.Literal)))
	}
	unsigned := f.Number
	unsigned.Signed = false
	return input("Number", c.number(unsigned)).Op("!=").Add(padded(f.Number, uint32(f.Min)))
}

func (c codec) decodeEcho(f *protocol.Field) jen.Code {
	argument, reason := c.variable(f.Of), "it does not echo "+f.Of.Name
	if f.Of.Kind == protocol.Value {
		return rejectIf(c.next(f.Of).Op("!=").Add(argument), f, reason)
	}
	return forEachIndex(argument, rejectIf(c.next(f.Of).Op("!=").Add(argument).Index(jen.Id("i")), f, reason))
}

// decodeCount takes a list's length from its first count. Any other count must agree with the length.
func (c codec) decodeCount(f *protocol.Field) []jen.Code {
	list := f.Of
	if list.Counter == f {
		length := itemsIn(list, f.InBytes, input("Count", c.number(f.Number), jen.Lit(f.Unit()), jen.Lit(-f.Plus)))
		return append([]jen.Code{c.variable(f).Op(":=").Add(length)}, badLength(list, c.variable(f)).then(input("Reject"))...)
	}
	length := jen.Len(c.variable(list))
	if list.Counter != nil && list.Counter.FromHost == f.FromHost {
		length = c.variable(list.Counter)
	}
	differs := input("Number", c.number(f.Number)).Op("!=").Add(countValue(f, length))
	return []jen.Code{rejectIf(differs, f, f.CountName()+" does not agree with the length of "+list.Name)}
}

// itemsIn turns a count into a list's length. They differ only where the bytes of packed bits are counted.
func itemsIn(list *protocol.Field, inBytes bool, count *jen.Statement) *jen.Statement {
	if list.Packed && inBytes {
		return count.Op("*").Lit(8)
	}
	return count
}

func (c codec) decodeList(f *protocol.Field) []jen.Code {
	var code []jen.Code
	size, length := jen.Lit(f.Number.Size()), jen.Lit(f.MinCount)
	switch {
	case f.Requested && f.Packed:
		return []jen.Code{input("Bits", c.variable(f))}
	case f.Requested && commandnames.IsBytes(f):
		return []jen.Code{jen.Copy(c.variable(f), input("Bytes", jen.Len(c.variable(f))))}
	case f.Requested:
		return []jen.Code{c.fill(f, c.variable(f).Index(jen.Empty(), input("Items", jen.Len(c.variable(f)), size)))}
	case f.Counter != nil:
		length = c.variable(f.Counter)
	case f.Marker != nil:
		length = input("Until", byteString(f.Marker), size, jen.Lit(f.MaxCount))
	case f.Rest:
		length = itemsIn(f, true, input("Rest", size))
	}
	if f.Rest || f.Marker != nil && (f.MinCount > 0 || f.CountMultiple > 1) {
		outOfRange := joined(badLength(f, jen.Id("rest")).conditions, "||")
		code = append(code, jen.If(jen.Id("rest").Op(":=").Add(length), outOfRange).Block(input("Reject")))
	}
	switch declare := c.variable(f).Op(":="); {
	case f.Packed:
		return append(code, declare.Add(c.room(f, input("BitItems", length))), input("Bits", c.variable(f)))
	case commandnames.IsBytes(f):
		return append(code, declare.Add(c.bytes(f, input("Bytes", length))))
	default:
		return append(code, declare.Add(c.room(f, input("Items", length, size))), c.fill(f, c.variable(f)))
	}
}

func (c codec) fill(f *protocol.Field, over jen.Code) jen.Code {
	return jen.For(jen.Id("i").Op(":=").Range().Add(over)).Block(c.variable(f).Index(jen.Id("i")).Op("=").Add(c.next(f)))
}
