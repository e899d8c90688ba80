package commands

import (
	"fmt"
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/templates/emit"
)

func device() *jen.Statement { return jen.Id("s").Dot("device") }

func idleTimeout() *jen.Statement { return jen.Id("s").Dot("IdleTimeout") }

func handler(method string, args ...jen.Code) *jen.Statement {
	return jen.Id("s").Dot("handler").Dot(method).Call(args...)
}

func server(method string, args ...jen.Code) *jen.Statement {
	return jen.Id("s").Dot(method).Call(args...)
}

func serverMethod(f *jen.File, name string) *jen.Statement {
	return f.Func().Params(jen.Id("s").Op("*").Id("Server")).Id(name)
}

// takeDevice declares x, on which the code for fields works.
func takeDevice() jen.Code { return jen.Id("x").Op(":=").Op("&").Add(device()) }

func (e *emitter) serverFile() *jen.File {
	f := e.newFile()
	e.serverType(f)
	e.serverSetup(f)
	e.serverHeader(f)
	e.serverInput(f)
	e.dispatch(f)
	for _, c := range e.d.Commands {
		if c.BySize {
			e.chooseBySize(f, c)
		} else if len(c.Forms) > 1 {
			e.choose(f, c)
		}
		for _, form := range c.Forms {
			e.serve(f, c, form)
		}
	}
	return f
}

func (e *emitter) serverType(f *jen.File) {
	sizes, types := map[string]int{}, map[string]string{}
	for _, form := range e.d.Forms() {
		for field, place := range e.scratch(form) {
			sizes[place.array], types[place.array] = max(sizes[place.array], place.offset+field.MaxCount), e.ItemType(field)
		}
	}
	f.Add(emit.Doc("Server is the device's end. It takes the host's bytes as they come, calls its Handler, and writes the answers. "+
		"It holds all of its buffers and never allocates. It is for one goroutine, and must not be copied.",
		"Serve watches the clock by itself. A program that calls Feed or Write must also call Tick or Idle: "+e.idleEffect()))
	f.Type().Id("Server").StructFunc(func(g *jen.Group) {
		g.Add(emit.Doc(fmt.Sprintf("IdleTimeout is the silence after which Tick calls Idle; at first %s. With 0 it never does.", e.d.Idle)))
		g.Id("IdleTimeout").Qual("time", "Duration")
		g.Line()
		g.Id("handler").Id("Handler")
		g.Id("device").Add(e.wire("Device"))
		g.Id("in").Index(jen.Id("commandSize")).Byte()
		g.Id("out").Index(jen.Id("answerSize")).Byte()
		g.Id("chunk").Index(e.wire("ChunkSize")).Byte()
		if size := e.lineSize(); size > 0 {
			g.Id("line").Index(jen.Lit(size)).Byte()
		}
		for _, array := range slices.Sorted(maps.Keys(sizes)) {
			g.Id(array).Index(jen.Lit(sizes[array])).Id(types[array])
		}
	})
}

// idleEffect says what a pause on the line does.
func (e *emitter) idleEffect() string {
	if e.d.EndsByPause() {
		return "a pause ends each request, which is only then carried out."
	}
	return "a pause makes the server forget a half-received message, which would swallow the start of the next."
}

func (e *emitter) serverSetup(f *jen.File) {
	setup := []jen.Code{jen.Id("handler").Id("Handler"), jen.Id("w").Qual("io", "Writer")}
	whole := func(buffer string) jen.Code { return jen.Id("s").Dot(buffer).Index(jen.Empty(), jen.Empty()) }
	f.Add(emit.Doc("NewServer returns a server that calls handler and answers on w."))
	f.Func().Id("NewServer").Params(setup...).Op("*").Id("Server").Block(
		jen.Id("s").Op(":=").New(jen.Id("Server")),
		server("Init", jen.Id("handler"), jen.Id("w")),
		jen.Return(jen.Id("s")),
	)
	f.Add(emit.Doc("Init is NewServer for a Server that is a variable, so that firmware needs no heap."))
	serverMethod(f, "Init").Params(setup...).BlockFunc(func(g *jen.Group) {
		g.Id("s").Dot("handler").Op("=").Id("handler")
		g.Add(idleTimeout()).Op("=").Add(duration(e.d.Idle))
		g.Add(device()).Dot("Init").Call(jen.Op("&").Id("description"), jen.Id("w"), whole("in"), whole("out"))
		if e.lineSize() > 0 {
			g.Add(device()).Dot("Line").Op("=").Add(whole("line"))
		}
	})
	f.Add(emit.Doc("Reset puts the server as the device is after a reset: it forgets any command and, as the protocol has it, " +
		"waits for a sync or sends a greeting. A command that resets calls it."))
	serverMethod(f, "Reset").Params().Error().Block(device().Dot("Reset").Call(), jen.Return(device().Dot("Err").Call()))
	f.Add(emit.Doc("Abort forgets a command that is half received."))
	serverMethod(f, "Abort").Params().Block(device().Dot("Abort").Call())
}

func (e *emitter) serverHeader(f *jen.File) {
	for _, h := range e.d.Header {
		name, goType, label := e.Header[h], commandnames.BuiltinType(h.Number), emit.Prose(h.Name)
		f.Add(emit.Doc(fmt.Sprintf("Last%s returns %q as the host last sent it. Within a Handler, it is that of the current command.",
			name, label)))
		serverMethod(f, "Last"+name).Params().Id(goType).Block(
			jen.Return(convert(device().Dot("Header").Call(e.headerIndex(h)), "uint32", goType)))
		if h.Counter {
			continue
		}
		f.Add(emit.Doc(fmt.Sprintf("Use%s makes the server ignore each request whose %q is neither value nor a broadcast. "+
			"Until it is called, the server answers to all.", name, label)))
		serverMethod(f, "Use"+name).Params(jen.Id("value").Id(goType)).Block(device().Dot("Filter").Call(e.headerIndex(h), headerValue(h)))
	}
}

// dispatchAfter returns the body of a method that tells the device of an event, and runs any command that this completes.
func dispatchAfter(event jen.Code) []jen.Code {
	return []jen.Code{
		jen.If(jen.List(jen.Id("op"), jen.Id("ok")).Op(":=").Add(event), jen.Id("ok")).Block(
			server("dispatch", jen.Id("Opcode").Call(jen.Id("op")))),
		jen.Return(device().Dot("Err").Call()),
	}
}

func (e *emitter) serverInput(f *jen.File) {
	f.Add(emit.Doc("Feed takes one byte from the host. Any answer has been written when it returns, and the only errors are the writer's."))
	serverMethod(f, "Feed").Params(jen.Id("b").Byte()).Error().Block(dispatchAfter(device().Dot("Push").Call(jen.Id("b")))...)
	f.Add(emit.Doc("Idle tells the server that the line has paused: " + e.idleEffect()))
	serverMethod(f, "Idle").Params().Error().Block(dispatchAfter(device().Dot("Idle").Call())...)
	f.Add(emit.Doc("Tick tells the server how much time has passed since the last Tick. It calls Idle once no byte has come " +
		"for IdleTimeout. Call it several times within that time, from the loop that calls Feed."))
	serverMethod(f, "Tick").Params(jen.Id("elapsed").Qual("time", "Duration")).Error().Block(
		jen.If(device().Dot("Elapsed").Call(jen.Id("elapsed"), idleTimeout())).Block(jen.Return(server("Idle"))),
		jen.Return(jen.Nil()),
	)
	f.Add(emit.Doc("Write feeds each byte of data."))
	serverMethod(f, "Write").Params(jen.Id("data").Index().Byte()).Params(jen.Int(), jen.Error()).Block(
		jen.For(jen.List(jen.Id("i"), jen.Id("b")).Op(":=").Range().Id("data")).Block(
			jen.If(jen.Err().Op(":=").Add(server("Feed", jen.Id("b"))), jen.Err().Op("!=").Nil()).Block(
				jen.Return(jen.Id("i"), jen.Err()))),
		jen.Return(jen.Len(jen.Id("data")), jen.Nil()),
	)
	serve, args := "Serve", []jen.Code{jen.Id("s"), jen.Id("r"), jen.Id("s").Dot("chunk").Index(jen.Empty(), jen.Empty())}
	doc := []string{"Serve feeds all that r gives, and notices the pauses, " +
		"until reading or writing fails. At the end of the input it returns nil."}
	if e.d.EndsByPause() {
		serve, args = "ServePauses", append(args, idleTimeout())
		doc = append(doc, "Under TinyGo, r must return at once when it has nothing, as a machine.UART does. "+
			"Elsewhere Serve reads in a goroutine, whose last read may stay waiting until r is closed.")
	}
	f.Add(emit.Doc(doc...))
	serverMethod(f, "Serve").Params(jen.Id("r").Qual("io", "Reader")).Error().Block(jen.Return(e.wire(serve).Call(args...)))
}

func (e *emitter) dispatch(f *jen.File) {
	op := jen.Id("op")
	f.Add(emit.Doc("dispatch reads the current command from its first byte, as far as it has come."))
	serverMethod(f, "dispatch").Params(jen.Id("op").Id("Opcode")).Block(jen.Switch(op).BlockFunc(func(g *jen.Group) {
		for _, c := range e.d.Commands {
			method := "serve" + e.Method[c.Forms[0]]
			if len(c.Forms) > 1 {
				method = "choose" + e.Opcode[c]
			}
			g.Case(jen.Id(e.Opcode[c])).Block(server(method))
		}
		g.Default().Block(server("unknown", op))
	}))

	f.Add(emit.Doc("accept reports whether the request is whole and good, and the handler lets it go on."))
	serverMethod(f, "accept").Params(jen.Id("op").Id("Opcode")).Bool().Block(
		takeDevice(),
		jen.Return(engine("End").Op("&&").Parens(
			jen.Op("!").Add(engine("Fresh")).Op("||").Op("!").Add(engine("Refused", handler("BeforeCommand", op))))),
	)

	f.Line()
	serverMethod(f, "unknown").Params(jen.Id("op").Id("Opcode")).Block(
		takeDevice(),
		returnIf(jen.Op("!").Add(engine("EndUnknown")).Op("||").Add(engine("Refused", handler("BeforeCommand", op)))),
		e.refuseUnknown(),
	)
}

func (e *emitter) refuseUnknown() jen.Code {
	faults, number := e.d.Faults, e.d.OpcodeNumber()
	if faults.UnknownModule == faults.UnknownOpcode {
		return engine("Refuse", e.refusal(faults.UnknownOpcode))
	}
	modules := map[uint32]bool{}
	for _, c := range e.d.Commands {
		modules[c.Opcode&e.d.ModuleMask] = true
	}
	return jen.Switch(jen.Id("op").Op("&").Add(padded(number, e.d.ModuleMask))).Block(
		jen.CaseFunc(func(g *jen.Group) {
			for _, module := range slices.Sorted(maps.Keys(modules)) {
				g.Add(padded(number, module))
			}
		}).Block(engine("Refuse", e.refusal(faults.UnknownOpcode))),
		jen.Default().Block(engine("Refuse", e.refusal(faults.UnknownModule))),
	)
}

func returnIf(condition jen.Code) jen.Code { return jen.If(condition).Block(jen.Return()) }

// place is where a server keeps a list that is not a slice of its input.
type place struct {
	array  string
	offset int
}

// scratch lays a form's lists out in the server's arrays, of which there is one for each type of item.
func (e *emitter) scratch(form *protocol.Form) map[*protocol.Field]place {
	places, used := map[*protocol.Field]place{}, map[string]int{}
	for _, field := range commandnames.Parameters(form) {
		if field.Kind != protocol.List || commandnames.IsBytes(field) && !field.Requested {
			continue
		}
		array := e.ItemType(field) + "Items"
		if field.Type != nil {
			array = "listOf" + e.ItemType(field)
		}
		places[field] = place{array, used[array]}
		used[array] += field.MaxCount
	}
	return places
}
