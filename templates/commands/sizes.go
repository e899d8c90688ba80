package commands

import (
	"slices"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/templates/support/wire"
)

// minAcceptedPayload is the payload that every frame with a length may have, so that
// a request from a newer host is read to its end and refused.
const minAcceptedPayload = 255

// maxPayload returns the greatest length that is accepted in a frame that carries some messages.
func (e *emitter) maxPayload(frame protocol.Frame, messages ...*protocol.Message) int {
	capacity, _ := frame.Capacity(e.d.Framing != nil)
	longest := minAcceptedPayload
	for _, m := range messages {
		_, most := m.PayloadSize()
		longest = max(longest, most)
	}
	return min(longest, capacity)
}

// usualMessages returns the messages of a kind that are in the protocol's own frame.
func (e *emitter) usualMessages(kind protocol.MessageKind) []*protocol.Message {
	var messages []*protocol.Message
	for _, form := range e.d.Forms() {
		messages = append(messages, form.Messages...)
	}
	return slices.DeleteFunc(messages, func(m *protocol.Message) bool { return m.Kind != kind || m.OwnFrame })
}

// commandSize returns the most bytes that the host sends in one command.
func (e *emitter) commandSize() int {
	size := e.d.Request.Size() + e.maxPayload(e.d.Request, e.usualMessages(protocol.Request)...)
	if e.d.Sync != nil {
		size = max(size, len(e.d.Sync.Bytes))
	}
	for _, form := range e.d.Forms() {
		sent := 0
		for _, m := range form.Messages {
			if m.FromHost() {
				sent += m.MaxSize()
			}
		}
		size = max(size, sent)
	}
	return size + e.handshakeSize()
}

// answerSize returns the most bytes that the device keeps for sending at one time.
func (e *emitter) answerSize() int {
	refusal := 0
	for _, frame := range e.replyFrames() {
		refusal = max(refusal, frame.Size()+min(e.maxPayload(frame), wire.MaxDetail))
	}
	// Messages wait until the host acknowledges them, if it does.
	queued, size := e.d.Handshake != nil && e.d.Handshake.BothWays, refusal
	for _, form := range e.d.Forms() {
		answered := 0
		if queued {
			answered = refusal
		}
		for i, m := range form.Messages {
			if !m.FromHost() && (i >= form.Outcome() || queued) {
				answered += m.MaxSize()
			}
		}
		size = max(size, answered)
	}
	return size + e.handshakeSize()
}

// replyFrames returns every frame in which the device may refuse.
func (e *emitter) replyFrames() []protocol.Frame {
	frames := []protocol.Frame{e.d.Reply, e.d.Refusal}
	for _, refusal := range e.d.Refusals {
		frames = append(frames, refusal.Frame)
	}
	for _, form := range e.d.Forms() {
		for _, m := range form.Messages {
			if m.Kind == protocol.Reply && m.OwnFrame {
				frames = append(frames, m.Frame)
			}
		}
	}
	return frames
}

func (e *emitter) handshakeSize() int {
	if h := e.d.Handshake; h != nil {
		return max(len(h.ACK), len(h.NACK))
	}
	return 0
}

// lineSize returns the room that the server needs to apply the framing to a message, or 0.
func (e *emitter) lineSize() int {
	if e.d.Framing == nil || e.d.EndsByPause() {
		return 0
	}
	return (&wire.Framing{COBS: e.d.Framing.Kind == protocol.COBS}).EncodedSize(e.answerSize())
}
