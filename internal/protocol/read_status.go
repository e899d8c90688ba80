package protocol

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// The answers to a fault, beside the named refusals.
const (
	plainRefusal    = "nack"
	silence         = "silence"
	notAcknowledged = "not acknowledged"
)

// statuses reads the ways in which the device accepts and refuses.
func (r *reader) statuses(root *yamldoc.Node) {
	d := r.d
	d.StatusNumber = byteNumber
	part := cmp.Or(d.Reply.Find(Status), d.Refusal.Find(Status))
	switch {
	case part != nil:
		d.StatusNumber = part.Number
		r.status(root.Require(r.List, "status"))
	case d.Refusal == nil:
		r.forbid(root, "needs a status among the parts of the reply, or a refusal frame", "status")
	case root.Get("status") != nil:
		r.status(root.Get("status"))
	default:
		d.Refusals = []*Refusal{{Name: plainRefusal, Pos: root.Get("refusal").Pos}}
	}
	for !d.HasACK && slices.ContainsFunc(d.Refusals, func(r *Refusal) bool { return r.Value == d.ACK }) {
		d.ACK++
	}
	r.checkStatusSize(d.Refusal)
}

func (r *reader) checkStatusSize(frame Frame) {
	if part, bits := frame.Find(Status), r.d.StatusNumber.Bits; part != nil && part.Number.Bits != bits {
		r.Errorf(part.Pos, "this status has %d bits, and the protocol's has %d", part.Number.Bits, bits).
			Fix("give all one size, and write further bytes as const or ignore")
	}
}

func (r *reader) status(n *yamldoc.Node) {
	if n == nil {
		return
	}
	r.allow(n, "status")
	d, ack := r.d, n.Get("ack")
	if d.Reply.Find(Status) != nil {
		n.Require(r.List, "ack")
	}
	d.ACK, d.HasACK = uint32(r.value(ack, d.StatusNumber, 0)), ack != nil
	nack := uint32(r.value(n.Require(r.List, "nack"), d.StatusNumber, int64(d.ACK^1)))
	d.Refusals = []*Refusal{{Name: plainRefusal, Value: nack, Pos: n.Pos}}
	if d.HasACK && nack == d.ACK {
		r.Errorf(n.Pos, "ack and nack are both %#x", nack).Fix("give each its own value")
	}
	items := r.list(n.Get("refusals"), maxRefusals, "refusals")
	if items == nil {
		return
	}
	frames := map[string]Frame{}
	for _, item := range items {
		name, _ := bitfield.ReadName(item, nameSet{}, new(diag.List)) // ReadValues reports what is wrong with it
		frames[name] = r.refusalFrame(item.Get("frame"))
	}
	for _, v := range bitfield.ReadValues(r.plainValues(n.Get("refusals"), d.StatusNumber, "frame"), d.StatusNumber.Bits, r.List) {
		refusal := &Refusal{Name: v.Name, Description: v.Description, Value: uint32(v.Value), Frame: frames[v.Name], Pos: v.Pos}
		r.checkRefusal(refusal)
		d.Refusals = append(d.Refusals, refusal)
	}
}

func (r *reader) checkRefusal(refusal *Refusal) {
	d := r.d
	if d.HasACK && refusal.Value == d.ACK || refusal.Value == d.Refusals[0].Value {
		r.Errorf(refusal.Pos, "%#x already is ack or nack", refusal.Value).Fix("give each its own value")
	}
	if strings.EqualFold(refusal.Name, plainRefusal) || refusal.Name == silence {
		r.Errorf(refusal.Pos, "a refusal cannot be named %q", refusal.Name).Fix("choose another name")
	}
	if refusal.Frame == nil && d.Refusal != nil && d.Refusal.Find(Status) == nil {
		r.Errorf(refusal.Pos, "the refusal frame has no status, so the host could not tell %q from nack", refusal.Name).
			Fix("give this refusal a frame of its own")
	}
	r.checkStatusSize(refusal.Frame)
}

func (r *reader) faults(n *yamldoc.Node) {
	r.allow(n, "faults")
	var nack, notReceived *Refusal
	if len(r.d.Refusals) > 0 {
		nack = r.d.Refusals[0]
	}
	if r.d.Handshake != nil {
		notReceived = r.d.Handshake.Refusal
	}
	f := &r.d.Faults
	f.BadFrame = r.answer(n.Get("bad-frame"), nil, notReceived)
	f.BadChecksum = r.answer(n.Get("bad-checksum"), cmp.Or(notReceived, nack), notReceived)
	f.BadArguments = r.answer(n.Get("bad-arguments"), nack, nil)
	f.UnknownOpcode = r.answer(n.Get("unknown-opcode"), nack, nil)
	f.UnknownModule = r.answer(n.Get("unknown-module"), f.UnknownOpcode, nil)
	if r.d.ModuleMask == 0 {
		r.forbid(n, "needs a module-mask", "unknown-module")
	}
}

// answer returns the refusal that n names, which is nil for silence. It is one of the protocol's, or else also, if that is set.
func (r *reader) answer(n *yamldoc.Node, fallback, also *Refusal) *Refusal {
	if n == nil {
		return fallback
	}
	name, choices := n.AsString(r.List), []string{silence}
	for _, refusal := range append(slices.Clone(r.d.Refusals), also) {
		if refusal == nil {
			continue
		}
		if refusal.Name == name {
			return refusal
		}
		choices = append(choices, refusal.Name)
	}
	if name != silence {
		r.Errorf(n.Pos, "%q is not an answer that the device has", name).Fix("%s", suggest.Remedy(name, choices))
	}
	return nil
}
