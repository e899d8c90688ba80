package wire

import (
	"context"
	"strconv"
	"time"
)

// StepRequest is the name of every command's first step.
const StepRequest = "request"

// Exchange is one command on the host. The generated code opens each message in turn, which closes
// the one before, and writes or reads its fields. After a failure nothing more is sent or awaited.
type Exchange struct {
	In  Decoder
	Out Encoder

	host      *Host
	holdsTurn bool
	ctx       context.Context
	command   string
	step      string
	err       error

	// sent is what replies must echo.
	sent echoed
	// handshake is the protocol's, unless this command has none.
	handshake *Handshake
	// own, if set, is the frame of the next request or reply.
	own *Frame
	// broadcast is set if no device will answer, which needsAnswer forbids.
	broadcast, needsAnswer bool
	// awaited is set once a message from the device has been waited for.
	awaited bool

	// work is how long the device may take, and sending how long the bytes just written may.
	work, sending time.Duration
	// since is when the last message was written, or the wait for one began.
	since time.Time
	incoming
}

func (x *Exchange) fail(cause error) {
	if x.err == nil {
		x.err = &Error{Command: x.command, Step: x.step, Err: cause}
		x.In.stop()
	}
}

// Reject fails the command, before anything is sent, for an argument of a step that breaks a rule.
func (x *Exchange) Reject(step, rule string, got int64) {
	x.reject(step, rule, strconv.FormatInt(got, 10))
}

// RejectUnsigned is Reject for an unsigned argument of 64 bits.
func (x *Exchange) RejectUnsigned(step, rule string, got uint64) {
	x.reject(step, rule, strconv.FormatUint(got, 10))
}

func (x *Exchange) reject(step, rule, got string) {
	x.step = step
	x.fail(&detailed{ErrArgument, rule + ", and is " + got})
}

// NeedsAnswer makes the command fail if it is sent as a broadcast.
func (x *Exchange) NeedsAnswer() { x.needsAnswer = true }

// SkipHandshake exempts the command from the protocol's handshake.
func (x *Exchange) SkipHandshake() { x.handshake = nil }

// Use sets the frame of the next request or reply.
func (x *Exchange) Use(frame *Frame) { x.own = frame }

// frameOr returns the frame that Use has set, or else the usual one.
func (x *Exchange) frameOr(usual *Frame) *Frame {
	frame := x.own
	if x.own = nil; frame == nil {
		return usual
	}
	return frame
}

// Request opens the command's first message.
func (x *Exchange) Request() {
	if x.err == nil {
		x.clearLine()
	}
	if x.err == nil {
		x.Send(StepRequest, x.frameOr(&x.host.protocol.Request))
	}
}

// Post is Request for a command that is not answered. Unless there is a handshake, it does not wait for a quiet line.
// The next command that is answered does, since the device may still refuse this one.
func (x *Exchange) Post() {
	p := x.host.protocol
	if x.handshake != nil {
		x.Request()
	} else if x.err == nil {
		x.Send(StepRequest, x.frameOr(&p.Request))
	}
	if x.err == nil && (x.handshake == nil || len(p.Refusals) > 0) {
		x.host.dirty = true
	}
}

// Send opens a message to the device.
func (x *Exchange) Send(step string, frame *Frame) {
	if !x.open(step) {
		return
	}
	for _, part := range frame.Parts {
		if part.Kind == HeaderField {
			x.takeHeader(int(part.Value))
		}
	}
	if x.err == nil {
		x.Out.begin(frame, x.sent.opcode, 0)
	}
}

// takeHeader checks the value of a header field for the open message, and advances a counter.
func (x *Exchange) takeHeader(index int) {
	field, value := &x.host.protocol.Header[index], x.host.header[index]
	x.sent.header[index] = value
	switch {
	case field.isBroadcast(value) && x.needsAnswer:
		x.Reject(x.step, field.Name+" must be that of one device for a command that needs an answer", int64(value))
	case field.isBroadcast(value):
		x.broadcast = true
	case value < field.Min || value > field.Max:
		bounds := strconv.FormatInt(int64(field.Min), 10) + " to " + strconv.FormatInt(int64(field.Max), 10)
		x.Reject(x.step, field.Name+" must be from "+bounds, int64(value))
	case field.Counter && value == field.Max:
		x.host.header[index] = field.Min
	case field.Counter:
		x.host.header[index]++
	}
}

// Allow gives the device time to work before each later answer.
func (x *Exchange) Allow(work time.Duration) { x.work = work }

// Reply awaits a reply with no payload.
func (x *Exchange) Reply(step string) {
	x.expect(step, expectation{frame: x.frameOr(&x.host.protocol.Reply), echoes: true})
}

// Results opens a reply that has fields.
func (x *Exchange) Results(step string) {
	x.expect(step, expectation{frame: x.frameOr(&x.host.protocol.Reply), echoes: true, results: true})
}

// Notice awaits an ACK that answers no opcode, such as a greeting.
func (x *Exchange) Notice(step string) {
	if handshake := x.host.protocol.Handshake; handshake != nil {
		x.expect(step, expectation{frame: &handshake.ACK, handshake: true})
	} else {
		x.expect(step, expectation{frame: &x.host.protocol.Reply})
	}
}

// Receive opens a message from the device that has no status.
func (x *Exchange) Receive(step string, frame *Frame) {
	if x.await(step) && x.readFrame() {
		x.In.begin(frame)
	}
}

// Repeats passes over the copies of a reply that is sent n times in all. It is no failure if some do not come.
func (x *Exchange) Repeats(n int) {
	x.close()
	for size := x.In.pos; n > 1 && !x.expired && x.await(x.step); n-- {
		x.receiving = false
		if x.In.delimited {
			x.readFrame()
		} else {
			x.In.Bytes(size)
		}
		x.host.dirty = x.host.dirty || x.expired
	}
}

// End closes the last message, lets the next command begin, and returns the first failure.
func (x *Exchange) End() error {
	x.close()
	if x.holdsTurn {
		x.guardAgainstLateReply()
		// A command that failed midway may yet be answered, once or several times.
		x.host.dirty = x.host.dirty || x.err != nil && !x.since.IsZero()
		<-x.host.turn
	}
	return x.err
}

func (x *Exchange) open(step string) bool {
	x.close()
	if x.err == nil {
		x.step = step
	}
	return x.err == nil
}

func (x *Exchange) close() {
	receiving := x.receiving
	x.receiving = false
	switch {
	case x.err != nil:
	case receiving:
		x.endMessage()
	case x.Out.frame != nil:
		x.writeMessage(x.Out.take())
		if x.handshake != nil {
			x.expect(x.step, expectation{frame: &x.handshake.ACK, echoes: true, handshake: true})
			x.close()
		}
	}
}

// writeMessage applies the Framing.
func (x *Exchange) writeMessage(data []byte) {
	h := x.host
	if framing := h.protocol.Framing; h.protocol.encodes() {
		data = framing.encode(make([]byte, framing.EncodedSize(len(data))), data)
	}
	time.Sleep(time.Until(h.sendAfter))
	x.write(data)
	if pause := h.protocol.pause(); pause > 0 {
		h.sendAfter = time.Now().Add(x.sending + 2*pause) // twice, since the device's clock is not the host's
	}
}

func (x *Exchange) write(data []byte) {
	if x.err != nil {
		return
	}
	options := x.host.options
	if options.Trace != nil {
		options.Trace(true, data)
	}
	x.host.used = true
	x.since, x.sending = time.Now(), time.Duration(len(data))*options.ByteTime
	if taken, err := x.host.port.write(x.ctx, data, x.since.Add(x.sending+options.Timeout)); err != nil {
		x.fail(err)
	} else if !taken {
		x.fail(&detailed{ErrTimeout, "the port takes no more bytes"})
	}
}
