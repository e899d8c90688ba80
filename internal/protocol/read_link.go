package protocol

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// The answers to a fault, beside the named refusals.
const (
	plainRefusal = "nack"
	silence      = "silence"
)

// link reads what holds for the whole link and not for one command.
func (r *reader) link(root *yamldoc.Node) {
	if part := r.d.Reply.Find(Status); part != nil {
		r.status(root.Require(r.List, "status"), part.Number)
	} else {
		r.forbid(root, "needs a status among the parts of the reply", "status", "greeting")
	}
	r.d.Greeting = r.flag(root, "greeting", false)
	r.d.ModuleMask = uint32(r.integer(root.Get("module-mask"), 1, r.d.OpcodeNumber().Max(), 0))
	r.skip(root.Get("skip"))
	r.sync(root.Get("sync"))
	r.faults(root.Get("faults"))
}

func (r *reader) status(n *yamldoc.Node, number Number) {
	if n == nil {
		return
	}
	r.allow(n, "status")
	r.d.ACK = uint32(r.integer(n.Require(r.List, "ack"), 0, number.Max(), 0))
	nack := uint32(r.integer(n.Require(r.List, "nack"), 0, number.Max(), int64(r.d.ACK^1)))
	r.d.Refusals = []*Refusal{{Name: plainRefusal, Value: nack, Pos: n.Pos}}
	if nack == r.d.ACK {
		r.Errorf(n.Pos, "ack and nack are both %#x", nack).Fix("give each its own value")
	}
	if r.list(n.Get("refusals"), maxRefusals, "refusals") == nil {
		return
	}
	for _, v := range bitfield.ReadValues(n.Get("refusals"), number.Bits, r.List) {
		if uint32(v.Value) == r.d.ACK || uint32(v.Value) == nack {
			r.Errorf(v.Pos, "%#x already is ack or nack", v.Value).Fix("give each its own value")
		}
		if strings.EqualFold(v.Name, plainRefusal) || v.Name == silence {
			r.Errorf(v.Pos, "a refusal cannot be named %q", v.Name).Fix("choose another name")
		}
		r.d.Refusals = append(r.d.Refusals, &Refusal{Name: v.Name, Description: v.Description, Value: uint32(v.Value), Pos: v.Pos})
	}
}

func (r *reader) skip(n *yamldoc.Node) {
	r.d.Skip = r.bytes(n)
	slices.Sort(r.d.Skip)
	r.d.Skip = slices.Compact(r.d.Skip)
	if len(r.d.Skip) == 0 {
		return
	}
	var starts []byte
	switch first := r.d.Reply[0]; first.Kind {
	case Mark:
		starts = []byte{byte(first.Value)}
	case Status:
		starts = []byte{first.Number.Encode(r.d.ACK)[0]}
		for _, refusal := range r.d.Refusals {
			starts = append(starts, first.Number.Encode(refusal.Value)[0])
		}
	default:
		r.Errorf(n.Pos, "a reply starts with its %s, which may be any byte, so none can be skipped", first.Kind).Fix("remove skip")
	}
	for _, b := range r.d.Skip {
		if slices.Contains(starts, b) {
			r.Errorf(n.Pos, "a reply can start with %#02x, so it cannot be skipped", b).Fix("remove it from skip")
		}
	}
}

func (r *reader) sync(n *yamldoc.Node) {
	if n == nil {
		return
	}
	r.allow(n, "sync")
	s := &Sync{
		Bytes:    r.bytes(n.Require(r.List, "send")),
		Repeat:   int(r.integer(n.Get("repeat"), 1, maxItems, 1)),
		Answered: r.flag(n, "answered", false),
		Tries:    int(r.integer(n.Get("tries"), 1, 100, 1)),
	}
	switch {
	case len(s.Bytes) == 0:
		r.Errorf(n.Pos, "the sync has no bytes").Fix("give send a byte, or a list of them")
	case !s.Answered:
		r.forbid(n, "is for a sync that is answered", "tries")
	case r.d.Reply.Find(Status) == nil:
		r.forbid(n, "needs a status among the parts of the reply", "answered")
	default:
		r.forbid(n, "is for a sync that is not answered", "repeat")
	}
	r.d.Sync = s
}

func (r *reader) faults(n *yamldoc.Node) {
	r.allow(n, "faults")
	var nack *Refusal
	if len(r.d.Refusals) > 0 {
		nack = r.d.Refusals[0]
	}
	f := &r.d.Faults
	f.BadFrame = r.answer(n.Get("bad-frame"), nil)
	f.BadChecksum = r.answer(n.Get("bad-checksum"), nack)
	f.BadArguments = r.answer(n.Get("bad-arguments"), nack)
	f.UnknownOpcode = r.answer(n.Get("unknown-opcode"), nack)
	f.UnknownModule = r.answer(n.Get("unknown-module"), f.UnknownOpcode)
	if r.d.ModuleMask == 0 {
		r.forbid(n, "needs a module-mask", "unknown-module")
	}
}

// answer returns the refusal that n names, which is nil for silence.
func (r *reader) answer(n *yamldoc.Node, fallback *Refusal) *Refusal {
	if n == nil {
		return fallback
	}
	name, choices := n.AsString(r.List), []string{silence}
	for _, refusal := range r.d.Refusals {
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
