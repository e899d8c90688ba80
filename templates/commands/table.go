package commands

import (
	"fmt"
	"strings"
	"time"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/templates/bittypes"
	"github.com/regsmith/regsmith/templates/emit"
)

func (e *emitter) tableFile() *jen.File {
	f := e.newFile(
		fmt.Sprintf("Package %s has both ends of the protocol %q: a [Client] for the host, "+
			"and a [Server] that calls a [Handler] on the device.",
			e.pkg, emit.Prose(e.d.Name)),
		e.d.Description)
	f.Add(emit.Doc("DefaultTimeout is how long a new Client waits for an ordinary answer."))
	f.Const().Id("DefaultTimeout").Op("=").Add(duration(e.d.Timeout))
	e.opcodes(f)
	e.table(f)
	for _, t := range e.d.Types {
		if len(t.Values) > 0 {
			bittypes.Names(e.Names.Names).Enum(f, e.Type[t], t.Description, t.Number.Bits, t.Values)
		} else {
			bittypes.Names(e.Names.Names).Word(f, e.Type[t], t.Description, t.Number.Bits, t.Fields)
		}
	}
	for _, form := range e.d.Forms() {
		e.resultType(f, form)
	}
	return f
}

func (e *emitter) opcodes(f *jen.File) {
	number := e.d.OpcodeNumber()
	f.Add(emit.Doc("Opcode identifies a command on the wire."))
	f.Type().Id("Opcode").Id(commandnames.BuiltinType(number))
	f.Add(emit.Doc("The opcodes."))
	f.Const().DefsFunc(func(g *jen.Group) {
		for _, c := range e.d.Commands {
			g.Add(emit.Doc(fmt.Sprintf("%s starts %q. %s", e.Opcode[c], emit.Prose(c.Name), c.Description)))
			g.Id(e.Opcode[c]).Id("Opcode").Op("=").Add(padded(number, c.Opcode))
		}
	})
	f.Add(emit.Doc("String returns the name of the command, or else the number."))
	f.Func().Params(jen.Id("op").Id("Opcode")).Id("String").Params().String().Block(
		jen.Switch(jen.Id("op")).BlockFunc(func(g *jen.Group) {
			for _, c := range e.d.Commands {
				g.Case(jen.Id(e.Opcode[c])).Block(jen.Return(text(c.Name)))
			}
		}),
		jen.Return(bittypes.HexString(jen.Id("op"))),
	)
}

func (e *emitter) table(f *jen.File) {
	f.Add(emit.Doc("Command is a row of the table of commands."))
	f.Type().Id("Command").Struct(
		jen.Id("Name").String(),
		jen.Id("Opcode").Id("Opcode"),
		emit.Doc(`Exchange shows the bytes in order, for people: ">" starts the host's and "<" the device's.`),
		jen.Id("Exchange").String(),
		emit.Doc("Timeout, if not 0, is how long the device may work. TimeoutPerItem is added for each item of the command's list."),
		jen.List(jen.Id("Timeout"), jen.Id("TimeoutPerItem")).Qual("time", "Duration"),
		emit.Doc("Resets is set if the device starts afresh after the command."),
		jen.Id("Resets").Bool(),
	)
	var rows []jen.Code
	for _, c := range e.d.Commands {
		for _, form := range c.Forms {
			row := []jen.Code{keyed("Name", text(form.Name)), keyed("Opcode", jen.Id(e.Opcode[c])),
				keyed("Exchange", text(c.Exchange(form)))}
			if form.Timeout > 0 {
				row = append(row, keyed("Timeout", duration(form.Timeout)))
			}
			if form.TimeoutPerItem > 0 {
				row = append(row, keyed("TimeoutPerItem", duration(form.TimeoutPerItem)))
			}
			if form.Resets {
				row = append(row, keyed("Resets", jen.True()))
			}
			rows = append(rows, jen.Values(row...))
		}
	}
	f.Add(emit.Doc("Commands lists the commands by opcode. One with several forms has a row for each."))
	f.Var().Id("Commands").Op("=").Index().Id("Command").Add(lines(rows...))
}

func (e *emitter) resultType(f *jen.File, form *protocol.Form) {
	name, ok := e.Result[form]
	if !ok {
		return
	}
	f.Add(emit.Doc(fmt.Sprintf("%s is what %s returns.", name, e.Method[form])))
	f.Type().Id(name).StructFunc(func(g *jen.Group) {
		for _, field := range commandnames.Returned(form) {
			if note := e.note(e.Member[field], field); note != "" {
				g.Add(emit.Doc(note))
			}
			g.Id(e.Member[field]).Add(e.goType(field))
		}
	})
}

// duration returns d in the largest unit that divides it.
func duration(d time.Duration) *jen.Statement {
	for _, unit := range []struct {
		size time.Duration
		name string
	}{{time.Second, "Second"}, {time.Millisecond, "Millisecond"}, {time.Microsecond, "Microsecond"}} {
		if d%unit.size == 0 {
			return integer(int64(d/unit.size)).Op("*").Qual("time", unit.name)
		}
	}
	return integer(int64(d)).Op("*").Qual("time", "Nanosecond")
}

func integer(value int64) *jen.Statement { return jen.Id(fmt.Sprint(value)) }

// padded returns a hexadecimal literal with two digits for each byte that is sent.
func padded(n protocol.Number, value uint32) *jen.Statement {
	return jen.Id(fmt.Sprintf("0x%0*x", 2*n.Size(), uint64(value)&(1<<n.Bits-1)))
}

func hexByte(b byte) *jen.Statement { return padded(protocol.Number{Bits: 8}, uint32(b)) }

// byteString returns a string literal with each byte in hexadecimal.
func byteString(data []byte) *jen.Statement {
	return jen.Id(`"\x` + strings.ReplaceAll(fmt.Sprintf("% x", data), " ", `\x`) + `"`)
}
