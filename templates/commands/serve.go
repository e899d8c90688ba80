package commands

import (
	"cmp"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
)

func (e *emitter) acceptRequest(c *protocol.Command) jen.Code {
	return returnIf(jen.Op("!").Add(server("accept", jen.Id(e.Opcode[c]))))
}

// choosesLate reports whether a command's forms differ only after the request has been acknowledged.
func choosesLate(c *protocol.Command) bool {
	_, m := c.Forms[0].Selector()
	return len(c.Forms) > 1 && !c.BySize && m.Kind == protocol.Send
}

// chooseBySize emits the method that picks a command's form by the size of the request's payload.
func (e *emitter) chooseBySize(f *jen.File, c *protocol.Command) {
	last := len(c.Forms) - 1
	f.Line()
	serverMethod(f, "choose"+e.Opcode[c]).Params().Block(
		takeDevice(),
		jen.Switch(jen.Id("size").Op(":=").Add(input("Rest", jen.Lit(1))), jen.Empty()).BlockFunc(func(g *jen.Group) {
			for _, form := range c.Forms[:last] {
				_, most := form.Messages[0].PayloadSize()
				g.Case(jen.Id("size").Op("<=").Lit(most)).Block(server("serve" + e.Method[form]))
			}
			g.Default().Block(server("serve" + e.Method[c.Forms[last]]))
		}),
	)
}

// choose emits the method that picks a command's form by the first number that the host sends.
func (e *emitter) choose(f *jen.File, c *protocol.Command) {
	selector := func(form *protocol.Form) *protocol.Field { field, _ := form.Selector(); return field }
	// A number that starts no form goes to the one with the widest range, which reads its message to the end and rejects it.
	widest := slices.MaxFunc(c.Forms, func(a, b *protocol.Form) int {
		return cmp.Compare(selector(a).Max-selector(a).Min, selector(b).Max-selector(b).Min)
	})
	number := selector(widest).Number
	f.Line()
	serverMethod(f, "choose"+e.Opcode[c]).Params().BlockFunc(func(g *jen.Group) {
		g.Add(takeDevice())
		if choosesLate(c) {
			g.Add(e.acceptRequest(c))
			g.Add(engine("Continue"))
		}
		first := jen.Id("first").Op(":=").Add(convert(input("Peek", e.number(number)), "uint32", commandnames.BuiltinType(number)))
		g.Switch(first, jen.Empty()).BlockFunc(func(g *jen.Group) {
			for _, form := range c.Forms {
				if form != widest {
					g.Case(within(jen.Id("first"), selector(form))).Block(server("serve" + e.Method[form]))
				}
			}
			g.Default().Block(server("serve" + e.Method[widest]))
		})
	})
}

func within(x jen.Code, f *protocol.Field) jen.Code {
	if f.Min == f.Max {
		return jen.Add(x).Op("==").Add(integer(f.Min))
	}
	var conditions []jen.Code
	if f.Min > f.Number.Min() {
		conditions = append(conditions, jen.Add(x).Op(">=").Add(integer(f.Min)))
	}
	if f.Max < f.Number.Max() { // forms do not overlap, so one of the two holds
		conditions = append(conditions, jen.Add(x).Op("<=").Add(integer(f.Max)))
	}
	return joined(conditions, "&&")
}

// serve emits the method that reads a form's messages, calls the handler and answers.
func (e *emitter) serve(f *jen.File, c *protocol.Command, form *protocol.Form) {
	places := e.scratch(form)
	fields := codec{
		emitter: e,
		form:    form,
		value: func(field *protocol.Field) *jen.Statement {
			if member, ok := e.Member[field]; ok {
				return jen.Id("result").Dot(member)
			}
			return e.variable(field)
		},
		bytes: func(_ *protocol.Field, slice jen.Code) jen.Code { return slice },
		room: func(field *protocol.Field, length jen.Code) jen.Code {
			array := jen.Id("s").Dot(places[field].array)
			if offset := places[field].offset; offset > 0 {
				array.Index(jen.Lit(offset), jen.Empty())
			}
			return array.Index(jen.Empty(), length)
		},
	}
	end := []jen.Code{engine("Finish"), handler("AfterCommand", jen.Id(e.Opcode[c]))}
	if copies := form.Messages[len(form.Messages)-1].Copies; copies > 1 {
		end = slices.Insert(end, 0, jen.Code(engine("Repeats", jen.Lit(copies))))
	}
	if form.Resets {
		end = append(end, engine("Reset"))
	}
	f.Line()
	serverMethod(f, "serve"+e.Method[form]).Params().Block(slices.Concat(
		[]jen.Code{takeDevice()}, skipHandshake(form), fields.readCommand(c, form), fields.callHandler(form), fields.writeAnswer(form), end,
	)...)
}

// readCommand returns the code up to the last of the host's messages.
func (c codec) readCommand(command *protocol.Command, form *protocol.Form) []jen.Code {
	var code, soFar []jen.Code
	for i, m := range form.Messages {
		switch {
		case m.Kind == protocol.Send:
			code = slices.Concat(code, []jen.Code{engine("Next", c.frameOf(form, m))}, c.decode(m), c.prepareReply(i+1))
			code = append(code, returnIf(jen.Op("!").Add(engine("End"))))
		case m.Kind == protocol.Request && !choosesLate(command):
			code = append(slices.Concat(code, c.decode(m), c.prepareReply(i+1)), c.acceptRequest(command))
		}
		for _, field := range m.Named() {
			soFar = append(soFar, c.variable(field))
		}
		if name, ok := c.Check[m]; ok {
			code = append(code, returnIf(engine("Fresh").Op("&&").Add(engine("Refused", handler(name, slices.Clone(soFar)...)))))
		}
	}
	return code
}

// prepareReply returns the code that readies the server to send the form's message with index i, or a refusal in its place.
func (c codec) prepareReply(i int) []jen.Code {
	if i == len(c.form.Messages) || c.form.Messages[i].Kind != protocol.Reply {
		return nil
	}
	m := c.form.Messages[i]
	code := c.useFrame(c.form, m)
	if _, measured := m.Capacity(); !measured && m.Frame.StatusIsLast() && len(m.Fields) > 0 && i == c.form.Outcome() {
		code = append(code, engine("Pad", c.padding(m)))
	}
	return code
}

// padding returns how many zeros the host reads as the results in m.
func (c codec) padding(m *protocol.Message) jen.Code {
	var terms []jen.Code
	fixed := 0
	for _, f := range m.Fields {
		switch least, most := f.Size(); {
		case f.Requested:
			terms = append(terms, byteCount(f, c.variable(f.Counter)))
		case f.Kind == protocol.Echo && least != most:
			terms = append(terms, byteCount(f.Of, jen.Len(c.variable(f.Of))))
		case f.Counter != nil:
			fixed += f.Bytes(max(-f.Counter.Plus, 0))
		default:
			fixed += least
		}
	}
	if fixed > 0 || len(terms) == 0 {
		terms = append(terms, jen.Lit(fixed))
	}
	return joined(terms, "+")
}

// callHandler returns the code from the host's last message to the point where the results are known to be good.
func (c codec) callHandler(form *protocol.Form) []jen.Code {
	var code, args []jen.Code
	for i, m := range form.Messages[:form.Outcome()] {
		if m.FromHost() {
			code = nil // the earlier ACKs went out as the next message was opened
		} else {
			code = append(append(code, returnIf(jen.Op("!").Add(engine("Ack")))), c.prepareReply(i+1)...)
		}
	}
	for _, field := range commandnames.Parameters(form) {
		args = append(args, c.variable(field))
		if field.Requested {
			zero := jen.Lit(0)
			if field.Packed {
				zero = jen.False()
			}
			code = append(code,
				c.variable(field).Op(":=").Add(c.room(field, c.variable(field.Counter))),
				jen.For(jen.Id("i").Op(":=").Range().Add(c.variable(field))).Block(c.variable(field).Index(jen.Id("i")).Op("=").Add(zero)))
		}
	}
	call := handler(c.Method[form], args...)
	if results := commandnames.Returned(form); len(results) > 0 {
		result := jen.Id("result")
		if len(results) == 1 {
			result = c.variable(results[0])
		}
		code, call = append(code, jen.List(result, jen.Err()).Op(":=").Add(call)), jen.Err()
	}
	code = append(code, returnIf(engine("Refused", call)))
	fail := func(string, string, jen.Code) []jen.Code { return []jen.Code{engine("Fail"), jen.Return()} }
	for _, field := range form.Results() {
		code = append(code, checkOutgoing(field, c.value(field), false, fail)...)
	}
	return code
}

func (c codec) writeAnswer(form *protocol.Form) []jen.Code {
	var code []jen.Code
	for i, m := range form.Messages[form.Outcome():] {
		if i > 0 {
			code = append(code, c.useFrame(form, m)...)
		}
		if m.Kind == protocol.Reply {
			code = append(code, engine("Reply"))
		} else {
			code = append(code, engine("Send", c.frameOf(form, m)))
		}
		code = append(code, c.encode(m)...)
	}
	return code
}
