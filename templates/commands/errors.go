package commands

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/templates/emit"
)

func (e *emitter) errorsFile() *jen.File {
	f := e.newFile()
	f.Add(emit.Doc("Error is what a Client returns, as a pointer. Its fields Command and Step say where the exchange failed, " +
		"and Err says why: it is, or wraps, one of this package's errors, the context's or the port's."))
	f.Type().Id("Error").Op("=").Add(e.wire("Error"))
	f.Add(emit.Doc("StepRequest is the Step of every command's first message, which holds the opcode."))
	f.Const().Id("StepRequest").Op("=").Add(e.wire("StepRequest"))
	f.Add(emit.Doc("Refusal is, as a pointer, a status with which the device declines. It has a Name, a Status and, " +
		"where the reply has a length, a Detail, which a Handler can set with the method WithDetail."))
	f.Type().Id("Refusal").Op("=").Add(e.wire("Refusal"))

	f.Add(emit.Doc("The errors, for errors.Is."))
	f.Var().DefsFunc(func(g *jen.Group) {
		for i, refusal := range e.d.Refusals {
			name, label := e.Error[refusal], text(refusal.Name)
			doc := fmt.Sprintf("%s is the refusal %q. %s", name, emit.Prose(refusal.Name), refusal.Description)
			if i == 0 {
				doc, label = name+" is the plain refusal. With errors.Is it matches every refusal.", e.wire("NACK")
			}
			g.Add(emit.Doc(doc))
			g.Id(name).Op("=").Op("&").Id("Refusal").Values(
				keyed("Name", label), keyed("Status", padded(e.d.StatusNumber, refusal.Value)))
		}
		if h := e.d.Handshake; h != nil && h.Refusal != nil {
			g.Add(emit.Doc(e.Error[h.Refusal] + " is the handshake's NACK: the device did not get a frame whole, and has not acted on it."))
			g.Id(e.Error[h.Refusal]).Op("=").Add(e.wire("NotAcknowledged"))
		}
		g.Add(emit.Doc("ErrSilence, from a Handler, ends the command without an answer."))
		g.Id("ErrSilence").Error().Op("=").Add(e.wire("Silence"))
		for _, cause := range [][2]string{
			{"ErrTimeout", "means that the device did not answer, or not wholly, in time."},
			{"ErrChecksum", "means that an answer came with a wrong checksum."},
			{"ErrBadReply", "means that an answer broke the protocol in another way."},
			{"ErrArgument", "means that an argument is out of range. Nothing was sent."},
		} {
			g.Add(emit.Doc(cause[0] + " " + cause[1]))
			g.Id(cause[0]).Op("=").Add(e.wire(cause[0]))
		}
	})
	return f
}

// refusal returns the variable of a refusal, or nil for silence.
func (e *emitter) refusal(r *protocol.Refusal) *jen.Statement {
	if r == nil {
		return jen.Nil()
	}
	return jen.Id(e.Error[r])
}
