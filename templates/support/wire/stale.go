package wire

import (
	"errors"
	"io"
	"time"
)

// clearLine discards what has come since the last command, so that it is not taken for the next reply.
func (x *Exchange) clearLine() {
	h := x.host
	if h.dirty {
		x.drain()
		return
	}
	flushed, wait := h.port.flush(), h.protocol.pause()
	if wait == 0 && !flushed && h.protocol.repliesLookAlike() {
		wait = time.Millisecond
	}
	if wait > 0 && h.used && h.options.Quiet > 0 && x.hears(wait) {
		x.drain()
	}
}

// hears reports whether a byte comes within some time. The byte is discarded.
func (x *Exchange) hears(wait time.Duration) bool {
	n, err := x.read(make([]byte, 1), time.Now().Add(wait))
	if err != nil && !errors.Is(err, io.EOF) {
		x.fail(err)
	}
	return n > 0
}

// repliesLookAlike reports whether replies are guarded and echo their request, but have
// no counter. A stale reply then passes every check when the same request is sent again.
func (p *Protocol) repliesLookAlike() bool {
	for _, part := range p.Reply.Parts {
		if part.Kind == HeaderField && p.Header[part.Value].Counter {
			return false
		}
	}
	return p.Reply.has(Check) && (p.Reply.has(Opcode) || p.Reply.has(HeaderField))
}

// guardAgainstLateReply remembers a request that got no answer. When one like it is answered later,
// it waits once more: a second answer shows that the first belonged to the earlier request.
func (x *Exchange) guardAgainstLateReply() {
	h := x.host
	if !x.awaited || !h.protocol.repliesLookAlike() || h.options.Quiet == 0 {
		return
	}
	var request echoed
	for _, part := range h.protocol.Reply.Parts {
		switch part.Kind {
		case Opcode:
			request.opcode = x.sent.opcode
		case HeaderField:
			request.header[part.Value] = x.sent.header[part.Value]
		}
	}
	if errors.Is(x.err, ErrTimeout) || x.err != nil && x.ctx.Err() != nil {
		h.unanswered[request] = true
	}
	if x.err != nil && asRefusal(x.err) == nil {
		return
	}
	if outcome := x.err; h.unanswered[request] {
		if x.err = nil; x.hears(x.timeout()) {
			x.fail(&detailed{ErrBadReply, "two answers came, one of them to an earlier command; this one may have run"})
		}
		if x.err != nil {
			return
		}
		x.err = outcome
	}
	// A device answers in order, so it has dropped the earlier requests.
	for earlier := range h.unanswered {
		if earlier.header == request.header {
			delete(h.unanswered, earlier)
		}
	}
}

// maxDrained is how many bytes a drain allows time for.
const maxDrained = 1024

func (x *Exchange) drain() {
	h := x.host
	if x.err != nil {
		return
	}
	h.port.flush()
	quiet := h.options.Quiet + h.options.ByteTime
	giveUp := time.Now().Add(x.sending + quiet + h.options.Timeout + maxDrained*h.options.ByteTime)
	for chunk := make([]byte, 256); h.options.Quiet > 0; x.sending = 0 {
		n, err := x.read(chunk, time.Now().Add(x.sending+quiet))
		if err != nil && !errors.Is(err, io.EOF) {
			x.fail(err)
			return
		}
		if n == 0 {
			break
		}
		if time.Now().After(giveUp) {
			x.fail(&detailed{ErrBadReply, "the device does not stop sending: " + hexBytes(chunk[:n])})
			return
		}
	}
	h.dirty = false
}
