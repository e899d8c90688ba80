package commands

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
)

// protocolFields returns the fields of the wire.Protocol, which is what holds for every command.
func (e *emitter) protocolFields() []jen.Code {
	d := e.d
	fields := slices.Concat([]jen.Code{
		keyed("Request", e.frame(d.Request, e.usualMessages(protocol.Request)...)),
		keyed("Reply", e.frame(d.Reply, e.usualMessages(protocol.Reply)...)),
	}, e.statusFields(), e.syncFields())
	if d.Framing != nil {
		fields = append(fields, keyed("Framing", jen.Op("&").Add(e.wire("Framing")).Add(e.framing())))
	}
	if h := d.Handshake; h != nil {
		fields = append(fields, keyed("Handshake", jen.Op("&").Add(e.wire("Handshake")).Add(lines(
			keyed("ACK", e.frame(protocol.Marks(h.ACK))), keyed("NACK", e.frame(protocol.Marks(h.NACK))), keyed("BothWays",
				jen.Lit(h.BothWays))))))
	}
	var header, requests []jen.Code
	for _, h := range d.Header {
		header = append(header, headerField(h))
	}
	for _, c := range d.Commands {
		if form := c.Forms[0]; form.Messages[0].OwnFrame {
			requests = append(requests, jen.Values(
				keyed("Opcode", jen.Uint32().Call(jen.Id(e.Opcode[c]))), keyed("Frame", e.frameOf(form, form.Messages[0]))))
		}
	}
	return slices.Concat(fields, e.listField("Header", "Header", header), e.listField("OwnRequests", "OwnRequest", requests))
}

// listField returns a field that holds a slice of one of the support package's types, or nothing if there are no items.
func (e *emitter) listField(name, itemType string, items []jen.Code) []jen.Code {
	if len(items) == 0 {
		return nil
	}
	return []jen.Code{keyed(name, jen.Index().Add(e.wire(itemType)).Add(lines(items...)))}
}

func (e *emitter) statusFields() []jen.Code {
	d := e.d
	var fields, refusals, frames []jen.Code
	for _, refusal := range d.Refusals {
		refusals = append(refusals, e.refusal(refusal))
		if refusal.Frame != nil {
			frames = append(frames, jen.Values(keyed("Only", e.refusal(refusal)), keyed("Frame", e.frame(refusal.Frame))))
		}
	}
	if d.Refusal != nil {
		frames = append(frames, jen.Values(keyed("Frame", e.frame(d.Refusal))))
	}
	if len(refusals) > 0 {
		fields = append(fields, keyed("ACK", padded(d.StatusNumber, d.ACK)),
			keyed("Refusals", jen.Index().Op("*").Id("Refusal").Values(refusals...)))
	}
	if len(refusals) > 0 || d.Handshake != nil {
		fields = append(fields,
			keyed("BadFrame", e.refusal(d.Faults.BadFrame)),
			keyed("BadChecksum", e.refusal(d.Faults.BadChecksum)),
			keyed("BadArguments", e.refusal(d.Faults.BadArguments)))
	}
	return append(fields, e.listField("RefusalFrames", "RefusalFrame", frames)...)
}

func (e *emitter) syncFields() []jen.Code {
	d := e.d
	var fields []jen.Code
	if len(d.Skip) > 0 {
		fields = append(fields, keyed("Skip", byteString(d.Skip)))
	}
	if d.Sync != nil {
		fields = append(fields, keyed("Sync", e.frame(protocol.Marks(d.Sync.Bytes))), keyed("SyncRepeat", jen.Lit(d.Sync.Repeat)))
		if d.Sync.Answered {
			fields = append(fields, keyed("SyncTries", jen.Lit(d.Sync.Tries)))
		}
	}
	if d.Greeting {
		fields = append(fields, keyed("Greeting", jen.True()))
	}
	return fields
}

func (e *emitter) framing() jen.Code {
	f := e.d.Framing
	if e.d.EndsByPause() {
		return jen.Values(keyed("Pause", duration(e.d.Idle)))
	} else if f.Kind == protocol.COBS {
		return jen.Values(keyed("COBS", jen.True()))
	}
	return lines(
		keyed("HasStart", jen.Lit(f.HasStart)), keyed("Start", hexByte(f.Start)), keyed("End", hexByte(f.End)),
		keyed("Escape", hexByte(f.Escape)), keyed("Escaped", byteString([]byte(f.Escaped))), keyed("Substitutes",
			byteString([]byte(f.Substitutes))))
}

func headerField(h *protocol.HeaderField) jen.Code {
	fields := []jen.Code{
		keyed("Name", text(h.Name)), keyed("Default", padded(h.Number, h.Default)),
		keyed("Min", padded(h.Number, h.Min)), keyed("Max", padded(h.Number, h.Max)),
	}
	if h.Counter {
		fields = append(fields, keyed("Counter", jen.True()))
	}
	if h.HasBroadcast {
		fields = append(fields, keyed("HasBroadcast", jen.True()), keyed("Broadcast", padded(h.Number, h.Broadcast)))
	}
	return jen.Values(fields...)
}
