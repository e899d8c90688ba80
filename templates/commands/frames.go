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
	"github.com/regsmith/regsmith/templates/support/wire"
)

// minAcceptedPayload is the payload that every frame with a length may have, so that
// a request from a newer host is read to its end and refused.
const minAcceptedPayload = 255

func (e *emitter) framesFile() *jen.File {
	f := e.newFile()
	f.Add(emit.Doc("The sizes of the buffers: all that the host sends in one command, and all that the device sends at once."))
	command, answer := e.bufferSizes()
	f.Const().Defs(jen.Id("commandSize").Op("=").Lit(command), jen.Id("answerSize").Op("=").Lit(answer))
	f.Line()
	f.Var().Id("description").Op("=").Add(e.wire("Protocol")).Add(lines(e.protocolFields()...))

	frames := map[string]protocol.Frame{}
	for _, form := range e.d.Forms() {
		for _, m := range form.Messages {
			if m.Kind == protocol.Send || m.Kind == protocol.Receive {
				frames[frameName(m.Frame)] = m.Frame
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(frames)) {
		f.Line()
		f.Var().Id(name).Op("=").Add(e.frame(frames[name], 0))
	}
	return f
}

// maxPayload returns the greatest length that is accepted in the frame of a kind of message.
func (e *emitter) maxPayload(kind protocol.MessageKind, frame protocol.Frame) int {
	capacity, _ := frame.Capacity()
	longest := min(capacity, minAcceptedPayload)
	for _, form := range e.d.Forms() {
		for _, m := range form.Messages {
			if _, most := m.PayloadSize(); m.Kind == kind {
				longest = max(longest, min(most, capacity))
			}
		}
	}
	return longest
}

func (e *emitter) bufferSizes() (command, answer int) {
	command = e.d.Request.Size() + e.maxPayload(protocol.Request, e.d.Request)
	answer = e.d.Reply.Size() + min(e.maxPayload(protocol.Reply, e.d.Reply), wire.MaxDetail)
	if e.d.Sync != nil {
		command = max(command, len(e.d.Sync.Bytes))
	}
	for _, form := range e.d.Forms() {
		sent, answered := 0, 0
		for i, m := range form.Messages {
			if m.FromHost() {
				sent += m.MaxSize()
			} else if i >= form.Outcome() {
				answered += m.MaxSize()
			}
		}
		command, answer = max(command, sent), max(answer, answered)
	}
	return command, answer
}

func (e *emitter) protocolFields() []jen.Code {
	d := e.d
	fields := []jen.Code{
		keyed("Request", e.frame(d.Request, e.maxPayload(protocol.Request, d.Request))),
		keyed("Reply", e.frame(d.Reply, e.maxPayload(protocol.Reply, d.Reply))),
	}
	if status := d.Reply.Find(protocol.Status); status != nil {
		fields = append(fields,
			keyed("ACK", padded(status.Number, d.ACK)),
			keyed("Refusals", jen.Index().Op("*").Id("Refusal").ValuesFunc(func(g *jen.Group) {
				for _, refusal := range d.Refusals {
					g.Add(e.refusal(refusal))
				}
			})),
			keyed("BadFrame", e.refusal(d.Faults.BadFrame)),
			keyed("BadChecksum", e.refusal(d.Faults.BadChecksum)),
			keyed("BadArguments", e.refusal(d.Faults.BadArguments)))
	}
	if len(d.Skip) > 0 {
		fields = append(fields, keyed("Skip", jen.Id(`"\x`+strings.ReplaceAll(fmt.Sprintf("% x", d.Skip), " ", `\x`)+`"`)))
	}
	if d.Sync != nil {
		var marks protocol.Frame
		for _, b := range d.Sync.Bytes {
			marks = append(marks, protocol.Part{Kind: protocol.Mark, Number: protocol.Number{Bits: 8}, Value: uint32(b)})
		}
		fields = append(fields, keyed("Sync", e.frame(marks, 0)), keyed("SyncRepeat", jen.Lit(d.Sync.Repeat)))
		if d.Sync.Answered {
			fields = append(fields, keyed("SyncTries", jen.Lit(d.Sync.Tries)))
		}
	}
	if d.Greeting {
		fields = append(fields, keyed("Greeting", jen.True()))
	}
	return fields
}

func (e *emitter) frame(frame protocol.Frame, maxPayload int) jen.Code {
	var parts []jen.Code
	for _, part := range frame {
		parts = append(parts, e.part(part))
	}
	fields := []jen.Code{keyed("Parts", jen.Index().Add(e.wire("Part")).Add(lines(parts...)))}
	if maxPayload > 0 {
		fields = append(fields, keyed("MaxPayload", jen.Lit(maxPayload)))
	}
	return e.wire("Frame").Values(fields...)
}

var (
	partKinds = map[protocol.PartKind]string{
		protocol.Mark: "Mark", protocol.Opcode: "Opcode", protocol.Status: "Status", protocol.Length: "Length",
		protocol.Complement: "Complement", protocol.Payload: "Payload", protocol.Check: "Check",
	}
	algorithms = map[protocol.Algorithm]string{protocol.XOR: "XOR", protocol.Sum: "Sum", protocol.CRC: "CRC"}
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
		fields = append(fields, keyed("Value", jen.Id(fmt.Sprintf("0x%02x", part.Value))))
	}
	if part.From > 0 {
		fields = append(fields, keyed("From", jen.Lit(part.From)))
	}
	if part.Kind == protocol.Check {
		fields = append(fields, keyed("Checksum", e.checksum(part.Checksum)))
	}
	return jen.Values(fields...)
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

// frameName names the variable for a step's frame after its checksum, which is all that such frames differ in.
func frameName(frame protocol.Frame) string {
	check := frame.Find(protocol.Check)
	switch {
	case check == nil:
		return commandnames.FramePrefix + "NoChecksum"
	case check.Number.LittleEndian:
		return commandnames.FramePrefix + naming.Tail(check.Checksum.String()) + "LE"
	}
	return commandnames.FramePrefix + naming.Tail(check.Checksum.String())
}

func frameOf(m *protocol.Message) *jen.Statement { return jen.Op("&").Id(frameName(m.Frame)) }
