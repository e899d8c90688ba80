package protocol

import (
	"bytes"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// link reads what holds for the whole link and not for one command.
func (r *reader) link(root *yamldoc.Node) {
	d := r.d
	r.statuses(root)
	r.handshake(root.Get("handshake"))
	if !r.hasPlainACK() {
		r.forbid(root, "needs a status among the parts of the reply, or a handshake", "greeting")
	}
	if d.Framing != nil {
		r.forbid(root, "is not for a protocol with a framing, which finds each frame by itself", "skip")
	}
	if d.EndsByPause() {
		r.forbid(root, "needs a pause between two frames of one sender, so it cannot go with framing: idle", "handshake")
	}
	d.Greeting = r.flag(root, "greeting", false)
	d.ModuleMask = uint32(r.integer(root.Get("module-mask"), 1, d.OpcodeNumber().Max(), 0))
	r.skip(root.Get("skip"))
	r.sync(root.Get("sync"))
	r.faults(root.Get("faults"))
}

// hasPlainACK reports whether the device can say yes without answering a command.
func (r *reader) hasPlainACK() bool { return r.d.Reply.Find(Status) != nil || r.d.Handshake != nil }

func (r *reader) handshake(n *yamldoc.Node) {
	if n == nil {
		return
	}
	r.allow(n, "handshake")
	h := &Handshake{
		ACK: r.someBytes(n.Require(r.List, "ack"), maxParts), NACK: r.bytes(n.Get("nack"), maxParts),
		BothWays: r.flag(n, "both-ways", false),
	}
	if len(h.NACK) > 0 {
		h.Refusal = &Refusal{Name: notAcknowledged, Frame: Marks(h.NACK), Pos: n.Pos}
		if bytes.HasPrefix(h.ACK, h.NACK) || bytes.HasPrefix(h.NACK, h.ACK) {
			r.Errorf(n.Pos, "the handshake's ack and nack start alike, up to the end of one").Fix("give each its own bytes")
		}
	}
	r.d.Handshake = h
}

func (r *reader) skip(n *yamldoc.Node) {
	d := r.d
	if d.Skip = slices.Compact(slices.Sorted(slices.Values(r.bytes(n, maxParts)))); len(d.Skip) == 0 {
		return
	}
	frames := []Frame{d.Reply, d.Refusal}
	if d.Handshake != nil {
		frames = append(frames, Marks(d.Handshake.ACK), Marks(d.Handshake.NACK))
	}
	for _, refusal := range d.Refusals {
		frames = append(frames, refusal.Frame)
	}
	for _, frame := range frames {
		r.checkSkip(frame, n.Pos)
	}
}

// checkSkip checks that one of the device's frames cannot start with a byte that the host skips.
func (r *reader) checkSkip(frame Frame, pos diag.Pos) {
	if len(frame) == 0 || len(r.d.Skip) == 0 {
		return
	}
	var starts []byte
	switch first := frame[0]; {
	case first.Kind == Mark:
		starts = []byte{byte(first.Value)}
	case first.Kind == Status:
		for _, refusal := range r.d.Refusals {
			starts = append(starts, first.Number.Encode(uint64(refusal.Value))[0])
		}
		if r.d.HasACK {
			starts = append(starts, first.Number.Encode(uint64(r.d.ACK))[0])
		}
	case first.Kind == Length && first.Number.Bits == 8 && uint32(slices.Max(r.d.Skip)) < first.Value:
	default:
		r.Errorf(pos, "a reply starts with its %s, which may be any byte, so none can be skipped", first.Kind).Fix("remove skip")
	}
	for _, b := range r.d.Skip {
		if slices.Contains(starts, b) {
			r.Errorf(pos, "a reply can start with %#02x, so it cannot be skipped", b).Fix("remove it from skip")
		}
	}
}

func (r *reader) sync(n *yamldoc.Node) {
	if n == nil {
		return
	}
	r.allow(n, "sync")
	s := &Sync{
		Bytes:    r.bytes(n.Require(r.List, "send"), maxParts),
		Repeat:   int(r.integer(n.Get("repeat"), 1, maxItems, 1)),
		Answered: r.flag(n, "answered", false),
		Tries:    int(r.integer(n.Get("tries"), 1, 100, 1)),
	}
	switch {
	case len(s.Bytes) == 0:
		r.Errorf(n.Pos, "the sync has no bytes").Fix("give send a byte, or a list of them")
	case !s.Answered:
		r.forbid(n, "is for a sync that is answered", "tries")
	case !r.hasPlainACK():
		r.forbid(n, "needs a status among the parts of the reply, or a handshake", "answered")
	case r.d.Framing != nil:
		r.Errorf(n.Pos, "a sync is sent without the framing, so it cannot be answered").Fix("describe it as a command")
	default:
		r.forbid(n, "is for a sync that is not answered", "repeat")
	}
	r.d.Sync = s
}
