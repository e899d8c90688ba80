package wire

import (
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
}

// NewHost returns a host for commands and answers of up to the given sizes.
func NewHost(protocol *Protocol, options *Options, rw io.ReadWriter, commandSize, answerSize int) *Host {
	return &Host{
		protocol: protocol, options: options, port: newPort(rw), turn: make(chan struct{}, 1),
		in: make([]byte, answerSize+protocol.Reply.MaxPayload), out: make([]byte, commandSize),
		dirty: protocol.Greeting,
	}
}

// Begin waits for any other command to end, and starts one. The caller must call End.
func (h *Host) Begin(ctx context.Context, command string, opcode uint32) *Exchange {
	x := &Exchange{host: h, ctx: ctx, command: command, opcode: opcode, step: StepRequest}
	select {
	case h.turn <- struct{}{}:
		x.holdsTurn = true
		x.In.buf, x.In.source, x.Out.buf = h.in, x, h.out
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
	var data []byte
	for i := 0; i < p.SyncRepeat; i++ {
		for _, mark := range p.Sync.Parts {
			data = append(data, mark.Value)
		}
	}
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
