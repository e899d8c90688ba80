package commands

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/templates/emit"
)

func (e *emitter) framesFile() *jen.File {
	f := e.newFile()
	f.Add(emit.Doc("The sizes of the buffers: all that the host sends in one command, and all that the device sends at once."))
	f.Const().Defs(jen.Id("commandSize").Op("=").Lit(e.commandSize()), jen.Id("answerSize").Op("=").Lit(e.answerSize()))
	f.Line()
	f.Var().Id("description").Op("=").Add(e.wire("Protocol")).Add(lines(e.protocolFields()...))

	variables := map[string]jen.Code{}
	for _, c := range e.d.Commands {
		var requests []*protocol.Message
		for _, form := range c.Forms {
			requests = append(requests, form.Messages[0])
			for _, m := range form.Messages {
				if m.Kind == protocol.Request && m.OwnFrame {
					variables[e.frameName(form, m)] = e.frame(m.Frame, requests...)
				} else if m.OwnFrame || m.Kind == protocol.Send || m.Kind == protocol.Receive {
					variables[e.frameName(form, m)] = e.frame(m.Frame, m)
				}
				e.addChecksums(variables, m)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		f.Line()
		f.Var().Id(name).Op("=").Add(variables[name])
	}
	return f
}

func (e *emitter) addChecksums(variables map[string]jen.Code, m *protocol.Message) {
	for _, field := range m.Fields {
		if field.Kind == protocol.FieldCheck {
			variables[checksumName(field.Checksum)] = e.checksum(field.Checksum)
		}
	}
}

// frame returns a frame that has room for some messages.
func (e *emitter) frame(frame protocol.Frame, messages ...*protocol.Message) jen.Code {
	var parts []jen.Code
	for _, part := range frame {
		parts = append(parts, e.part(part))
	}
	fields := e.listField("Parts", "Part", parts)
	if maxPayload := e.maxPayload(frame, messages...); maxPayload > 0 {
		fields = append(fields, keyed("MaxPayload", jen.Lit(maxPayload)))
	}
	return e.wire("Frame").Values(fields...)
}

var (
	partKinds = map[protocol.PartKind]string{
		protocol.Mark: "Mark", protocol.Opcode: "Opcode", protocol.Status: "Status", protocol.Length: "Length",
		protocol.Complement: "Complement", protocol.Payload: "Payload", protocol.Check: "Check",
		protocol.Named: "HeaderField", protocol.Ignored: "Ignored",
	}
	algorithms = map[protocol.Algorithm]string{
		protocol.XOR: "XOR", protocol.Sum: "Sum", protocol.CRC: "CRC", protocol.Fletcher: "Fletcher",
	}
)

func (e *emitter) part(part protocol.Part) jen.Code {
	kind := partKinds[part.Kind]
	if part.OmitEmpty {
		kind = "OptionalLength"
	}
	fields := []jen.Code{keyed("Kind", e.wire(kind))}
	if part.Kind != protocol.Payload {
		fields = append(fields, keyed("Number", e.number(part.Number)))
	}
	if part.Kind == protocol.Mark || part.Value != 0 {
		fields = append(fields, keyed("Value", hexByte(byte(part.Value))))
	}
	if part.Kind == protocol.Named {
		fields = append(fields, keyed("Value", e.headerIndex(part.Header)))
	}
	if part.Plus != 0 {
		fields = append(fields, keyed("Plus", padded(part.Number, part.Plus)))
	}
	if part.SetBits != 0 {
		fields = append(fields, keyed("SetBits", padded(part.Number, part.SetBits)))
	}
	if part.From > 0 {
		fields = append(fields, keyed("From", jen.Lit(part.From)))
	}
	if part.Kind == protocol.Check {
		fields = append(fields, keyed("Checksum", e.checksum(part.Checksum)))
	}
	if span := part.Span; span != nil {
		ends := jen.Values(keyed("From", e.place(span.From)), keyed("To", e.place(span.To)))
		fields = append(fields, keyed("Span", jen.Op("&").Add(e.wire("Span"), ends)))
	}
	return jen.Values(fields...)
}

func (e *emitter) headerIndex(h *protocol.HeaderField) jen.Code {
	return jen.Lit(slices.Index(e.d.Header, h))
}

func (e *emitter) place(p protocol.Place) jen.Code {
	return e.wire("Place").Values(keyed("Offset", jen.Lit(p.Offset)), keyed("AfterPayload", jen.Lit(p.AfterPayload)))
}

func (e *emitter) checksum(c protocol.Checksum) jen.Code {
	return jen.Op("&").Add(e.wire("Checksum")).ValuesFunc(func(g *jen.Group) {
		g.Add(keyed("Algorithm", e.wire(algorithms[c.Algorithm])))
		g.Add(keyed("Bits", jen.Lit(c.Bits)))
		for _, parameter := range []struct {
			name  string
			value uint32
		}{{"Polynomial", c.Polynomial}, {"Init", c.Init}, {"XorOut", c.XorOut}} {
			if parameter.value != 0 {
				g.Add(keyed(parameter.name, emit.Hex(uint64(parameter.value))))
			}
		}
		if c.Reflect {
			g.Add(keyed("Reflect", jen.True()))
		}
	})
}

// number returns the support package's constant for n.
func (e *emitter) number(n protocol.Number) *jen.Statement {
	return e.wire(strings.ToUpper(n.String()))
}

func checksumName(c protocol.Checksum) string {
	return commandnames.ChecksumPrefix + naming.Tail(c.String())
}

// frameName names the variable for a frame other than the protocol's. Bare steps with the same checksum share one.
func (e *emitter) frameName(form *protocol.Form, m *protocol.Message) string {
	switch check := m.Frame.Find(protocol.Check); {
	case m.Kind == protocol.Request:
		command := slices.IndexFunc(e.d.Commands, func(c *protocol.Command) bool { return slices.Contains(c.Forms, form) })
		return commandnames.OwnFramePrefix + e.Opcode[e.d.Commands[command]]
	case m.OwnFrame || m.Delimited:
		return fmt.Sprint(commandnames.OwnFramePrefix, "Message", slices.Index(form.Messages, m), e.Method[form])
	case check == nil:
		return commandnames.FramePrefix + "NoChecksum"
	case check.Number.LittleEndian:
		return commandnames.FramePrefix + naming.Tail(check.Checksum.String()) + "LE"
	default:
		return commandnames.FramePrefix + naming.Tail(check.Checksum.String())
	}
}

func (e *emitter) frameOf(form *protocol.Form, m *protocol.Message) *jen.Statement {
	return jen.Op("&").Id(e.frameName(form, m))
}

// useFrame returns the code that announces a request's or a reply's own frame, if it has one.
func (e *emitter) useFrame(form *protocol.Form, m *protocol.Message) []jen.Code {
	if !m.OwnFrame || m.Kind == protocol.Send {
		return nil
	}
	return []jen.Code{engine("Use", e.frameOf(form, m))}
}
