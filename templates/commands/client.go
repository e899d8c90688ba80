package commands

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/templates/emit"
)

// greetingStep is the step in which the host waits for a device to come back.
const greetingStep = "restart"

func (e *emitter) clientFile() *jen.File {
	f := e.newFile()
	f.Add(emit.Doc("Options tunes a Client, with the fields Timeout, ByteTime, Quiet and Trace."))
	f.Type().Id("Options").Op("=").Add(e.wire("Options"))
	f.Add(emit.Doc("Client is the host's end. Its methods may be called from several goroutines, and run one at a time.",
		"Each checks its arguments before it sends anything, and returns a pointer to an [Error] if it fails. "+
			"After a failure the next command first drains the line, so that a late answer is not taken for its own."))
	f.Type().Id("Client").Struct(jen.Id("Options"), jen.Id("host").Op("*").Add(e.wire("Host")))

	f.Add(emit.Doc("NewClient returns a client that talks over port. It sends nothing yet, and never closes the port.",
		"The client sets the port's timeouts if it has SetReadTimeout (a serial port) or SetReadDeadline (a connection or a file). "+
			"On any other, a read that timed out stays waiting, and its bytes go to this client."))
	f.Func().Id("NewClient").Params(jen.Id("port").Qual("io", "ReadWriter")).Op("*").Id("Client").Block(
		jen.Id("c").Op(":=").Op("&").Id("Client").Values(keyed("Options", jen.Id("Options").Values(
			keyed("Timeout", jen.Id("DefaultTimeout")), keyed("Quiet", e.wire("DefaultQuiet"))))),
		host().Op("=").Add(e.wire("NewHost")).Call(
			jen.Op("&").Id("description"), jen.Op("&").Id("c").Dot("Options"), jen.Id("port"), jen.Id("commandSize"), jen.Id("answerSize")),
		jen.Return(jen.Id("c")),
	)
	forward := func(name, doc string) {
		f.Add(emit.Doc(name + " " + doc))
		clientMethod(f, name).Params(contextParameter()).Error().Block(jen.Return(host().Dot(name).Call(jen.Id("ctx"))))
	}
	forward("Drain", "discards input until the line has been silent for the time Quiet.")
	if e.d.Sync != nil && e.d.Sync.Answered {
		forward("Sync", "gets in step with the device, whether or not it already is. Call it first, and after each reset.")
	} else if e.d.Sync != nil {
		forward("Sync", "ends any command that the device has half received, and drains the line. The device does not answer it.")
	}
	for _, h := range e.d.Header {
		doc := fmt.Sprintf("Use%s sets %q for the commands that follow. It is %s.", e.Header[h], emit.Prose(h.Name), h.Usage())
		f.Add(emit.Doc(doc, h.Description))
		clientMethod(f, "Use"+e.Header[h]).Params(jen.Id("value").Id(commandnames.BuiltinType(h.Number))).Block(
			host().Dot("SetHeader").Call(e.headerIndex(h), headerValue(h)))
	}
	for _, c := range e.d.Commands {
		for _, form := range c.Forms {
			e.clientForm(f, c, form)
		}
	}
	return f
}

// headerValue converts the parameter that holds a header field.
func headerValue(h *protocol.HeaderField) jen.Code {
	return convert(jen.Id("value"), commandnames.BuiltinType(h.Number), "uint32")
}

func host() *jen.Statement { return jen.Id("c").Dot("host") }

func contextParameter() jen.Code { return jen.Id("ctx").Qual("context", "Context") }

func clientMethod(f *jen.File, name string) *jen.Statement {
	return f.Func().Params(jen.Id("c").Op("*").Id("Client")).Id(name)
}

// engine calls a method of x, the support package's end of the wire.
func engine(method string, args ...jen.Code) *jen.Statement {
	return jen.Id("x").Dot(method).Call(args...)
}

func (e *emitter) clientForm(f *jen.File, c *protocol.Command, form *protocol.Form) {
	signature := []jen.Code{contextParameter()}
	for _, field := range commandnames.Parameters(form) {
		signature = append(signature, e.variable(field).Add(e.goType(field)))
	}
	types, zeros := e.results(form)
	doc := e.formDoc(fmt.Sprintf("%s runs %q.", e.Method[form], emit.Prose(form.Name)), form)
	if form.Resets && e.d.Sync != nil && e.d.Sync.Answered {
		doc = append(doc, "The device starts afresh afterwards, and takes no command before another Sync.")
	}
	f.Add(emit.Doc(doc...))
	begin := host().Dot("Begin").Call(jen.Id("ctx"), text(form.Name), jen.Uint32().Call(jen.Id(e.Opcode[c])))
	clientMethod(f, e.Method[form]).Params(signature...).Params(types...).Block(slices.Concat(
		[]jen.Code{jen.Id("x").Op(":=").Add(begin)},
		e.argumentChecks(form),
		skipHandshake(form),
		e.clientMessages(form),
		e.clientReturn(form, zeros),
	)...)
}

func skipHandshake(form *protocol.Form) []jen.Code {
	if form.SkipsHandshake {
		return []jen.Code{engine("SkipHandshake")}
	}
	return nil
}

func (e *emitter) argumentChecks(form *protocol.Form) []jen.Code {
	var code []jen.Code
	for _, m := range form.Messages {
		for _, field := range m.Named() {
			method, goType := "Reject", "int64"
			if field.Number.Bits == 64 && !field.Number.Signed {
				method, goType = "RejectUnsigned", "uint64"
			}
			react := func(subject, rule string, x jen.Code) []jen.Code {
				return []jen.Code{engine(method, text(m.Step), text(subject+" must be "+rule), jen.Id(goType).Call(x))}
			}
			if m.FromHost() {
				code = append(code, checkOutgoing(field, e.variable(field), true, react)...)
			} else if field.Requested {
				code = append(code, checkLength(field, e.variable(field), react)...)
			}
		}
	}
	canBroadcast := slices.ContainsFunc(e.d.Header, func(h *protocol.HeaderField) bool { return h.HasBroadcast })
	if canBroadcast && (len(form.Results()) > 0 || len(form.Messages) > 2) {
		code = append(code, engine("NeedsAnswer"))
	}
	return code
}

func (e *emitter) clientMessages(form *protocol.Form) []jen.Code {
	fields := codec{
		emitter: e,
		form:    form,
		value:   e.variable,
		bytes: func(f *protocol.Field, slice jen.Code) jen.Code {
			if commandnames.IsString(f) {
				return jen.String().Call(slice)
			}
			return jen.Append(jen.Index().Byte().Call(jen.Nil()), jen.Add(slice).Op("..."))
		},
		room: func(f *protocol.Field, length jen.Code) jen.Code { return jen.Make(e.goType(f), length) },
	}
	greets := form.Resets && e.d.Greeting
	var code []jen.Code
	for i, m := range form.Messages {
		if i == form.Outcome() {
			code = append(code, e.allowance(form)...)
		}
		code = append(code, e.useFrame(form, m)...)
		switch {
		case len(form.Messages) == 1 && !greets:
			code = append(code, engine("Post"))
		case m.Kind == protocol.Request:
			code = append(code, engine("Request"))
		case m.Kind == protocol.Send:
			code = append(code, engine("Send", text(m.Step), e.frameOf(form, m)))
		case m.Kind == protocol.Receive:
			code = append(code, engine("Receive", text(m.Step), e.frameOf(form, m)))
		case len(m.Fields) > 0:
			code = append(code, engine("Results", text(m.Step)))
		default:
			code = append(code, engine("Reply", text(m.Step)))
		}
		if m.FromHost() {
			code = append(code, fields.encode(m)...)
		} else {
			code = append(code, fields.decode(m)...)
		}
		if m.Copies > 1 {
			code = append(code, engine("Repeats", jen.Lit(m.Copies)))
		}
	}
	if form.Outcome() == len(form.Messages) && (greets || form.Messages[0].Acknowledgement != nil) {
		code = append(code, e.allowance(form)...)
	}
	if greets {
		code = append(code, engine("Notice", jen.Lit(greetingStep)))
	}
	return code
}

// allowance returns the code that gives the device a slow command's time.
func (e *emitter) allowance(form *protocol.Form) []jen.Code {
	var terms []jen.Code
	if form.Timeout > 0 {
		terms = append(terms, duration(form.Timeout))
	}
	if form.TimeoutPerItem > 0 {
		terms = append(terms,
			jen.Qual("time", "Duration").Call(jen.Len(e.variable(form.TimedList()))).Op("*").Add(duration(form.TimeoutPerItem)))
	}
	if len(terms) == 0 {
		return nil
	}
	return []jen.Code{engine("Allow", joined(terms, "+"))}
}

func (e *emitter) clientReturn(form *protocol.Form, zeros []jen.Code) []jen.Code {
	fields := commandnames.Returned(form)
	if len(fields) == 0 {
		return []jen.Code{jen.Return(engine("End"))}
	}
	result := e.variable(fields[0])
	if len(fields) > 1 {
		result = jen.Id(e.Result[form]).ValuesFunc(func(g *jen.Group) {
			for _, field := range fields {
				g.Add(keyed(e.Member[field], e.variable(field)))
			}
		})
	}
	return []jen.Code{
		jen.If(jen.Err().Op(":=").Add(engine("End")), jen.Err().Op("!=").Nil()).Block(jen.Return(append(zeros, jen.Err())...)),
		jen.Return(result, jen.Nil()),
	}
}
