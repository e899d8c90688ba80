package wire

import (
	"bytes"
	"context"
	"errors"
	"io"
	"time"
)

// DefaultQuiet outlasts the latency of a USB serial adapter.
const DefaultQuiet = 50 * time.Millisecond

// Options tunes a client. Change them only while no command runs.
type Options struct {
	// Timeout is how long to wait for an answer. A command with a longer time of its own waits that long.
	Timeout time.Duration
	// ByteTime is added to a wait for each byte that is sent or awaited. On a slow
	// serial line, set it to the time of 11 bits.
	ByteTime time.Duration
	// Quiet is how long the line must be silent to count as drained. With 0 nothing is drained.
	Quiet time.Duration
	// Trace, if set, sees all bytes that are sent and received. It must not keep the slice.
	Trace func(sent bool, data []byte)
}

// Host is the host's end of the wire.
type Host struct {
	protocol *Protocol
	options  *Options
	port     *port
	// turn holds a token while a command runs.
	turn    chan struct{}
	in, out []byte
	// dirty is set if bytes may be on their way that answer no coming command.
	dirty bool
	// used is set once a command has been sent.
	used bool
	// header has the header fields of the next frame.
	header headerValues
	// unanswered has the requests that timed out, and whose replies a later command could take for its own.
	unanswered map[echoed]bool
	// sendAfter is when the line will have paused for long enough to end the last frame.
	sendAfter time.Time
}

// spareInput is room for a frame that is not the expected one, beyond the longest answer.
const spareInput = 512

// NewHost returns a host for commands and answers of up to the given sizes.
func NewHost(protocol *Protocol, options *Options, rw io.ReadWriter, commandSize, answerSize int) *Host {
	h := &Host{
		protocol: protocol, options: options, port: newPort(rw), turn: make(chan struct{}, 1),
		in: make([]byte, answerSize+protocol.Reply.MaxPayload+spareInput), out: make([]byte, commandSize),
		dirty: protocol.Greeting, unanswered: map[echoed]bool{},
	}
	for i, field := range protocol.Header {
		h.header[i] = field.Default
	}
	return h
}

// SetHeader waits for any command to end, and sets the header field with an index.
func (h *Host) SetHeader(index int, value uint32) {
	h.turn <- struct{}{}
	h.header[index] = value
	<-h.turn
}

// Begin waits for any other command to end, and starts one. The caller must call End.
func (h *Host) Begin(ctx context.Context, command string, opcode uint32) *Exchange {
	x := &Exchange{host: h, ctx: ctx, command: command, sent: echoed{opcode: opcode}, step: StepRequest, handshake: h.protocol.Handshake}
	select {
	case h.turn <- struct{}{}:
		x.holdsTurn = true
		x.In.buf, x.In.source, x.Out.buf = h.in, x, h.out
		x.In.delimited, x.Out.header = h.protocol.encodes(), &x.sent.header
	case <-ctx.Done():
		x.fail(ctx.Err())
	}
	return x
}

// Drain discards input until the line is quiet.
func (h *Host) Drain(ctx context.Context) error {
	x := h.Begin(ctx, "drain", 0)
	x.step = "input"
	x.drain()
	return x.End()
}

// Sync gets in step with the device.
func (h *Host) Sync(ctx context.Context) error {
	x := h.Begin(ctx, "sync", 0)
	p := h.protocol
	data := bytes.Repeat(p.Sync.marks(), p.SyncRepeat)
	if p.SyncTries == 0 {
		x.write(data)
		x.drain()
		return x.End()
	}
	if x.err == nil && (!h.port.flush() || h.dirty) {
		x.drain()
	}
	for try := 1; x.err == nil; try++ {
		x.write(data)
		x.Notice(StepRequest)
		x.close()
		if asRefusal(x.err) != nil {
			x.err = nil // only a device that is in step refuses
		}
		if !errors.Is(x.err, ErrTimeout) || try == p.SyncTries {
			break
		}
		x.err = nil
	}
	return x.End()
}
