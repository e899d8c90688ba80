package wire

import (
	"context"
	"strconv"
	"strings"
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
	opcode    uint32
	step      string
	err       error

	// work is how long the device may take, and sending how long the bytes just written may.
	work, sending time.Duration
	// The open message from the device is awaited from since until deadline.
	receiving       bool
	since, deadline time.Time
	// results is set if the open reply has a payload when it accepts.
	results bool
	// skipped holds the first of the bytes that were passed over before it.
	skipped []byte
}

func (x *Exchange) fail(cause error) {
	if x.err == nil {
		x.err = &Error{Command: x.command, Step: x.step, Err: cause}
		x.In.stop()
	}
}

// Reject fails the command, before anything is sent, for an argument of a step that breaks a rule.
func (x *Exchange) Reject(step, rule string, got int64) {
	x.step = step
	x.fail(&detailed{ErrArgument, rule + ", and is " + strconv.FormatInt(got, 10)})
}

// Request opens the command's first message.
func (x *Exchange) Request() {
	if x.err != nil {
		return
	}
	if x.host.dirty {
		x.drain()
	} else {
		x.host.port.flush()
	}
	x.Send(StepRequest, &x.host.protocol.Request)
}

// Post is Request for a command that is not answered. It does not wait for a quiet line, and leaves
// that to the next command that is answered, since the device may still refuse this one.
func (x *Exchange) Post() {
	x.Send(StepRequest, &x.host.protocol.Request)
	if x.err == nil {
		x.host.dirty = true
	}
}

// Send opens a message to the device.
func (x *Exchange) Send(step string, frame *Frame) {
	if x.open(step) {
		x.Out.begin(frame, x.opcode, 0)
	}
}

// Allow gives the device time to work before each later answer.
func (x *Exchange) Allow(work time.Duration) { x.work = work }

// Reply awaits a reply with no payload.
func (x *Exchange) Reply(step string) { x.reply(step, false, true) }

// Results opens a reply that has fields.
func (x *Exchange) Results(step string) { x.reply(step, true, true) }

// Notice awaits a reply that answers no opcode, such as a greeting.
func (x *Exchange) Notice(step string) { x.reply(step, false, false) }

// Receive opens a message from the device that has no status.
func (x *Exchange) Receive(step string, frame *Frame) {
	if x.await(step) {
		x.In.begin(frame)
	}
}

// End closes the last message, lets the next command begin, and returns the first failure.
func (x *Exchange) End() error {
	x.close()
	if x.holdsTurn {
		// A command that failed midway may yet be answered, once or several times.
		x.host.dirty = x.host.dirty || x.err != nil && !x.since.IsZero()
		<-x.host.turn
	}
	return x.err
}

func (x *Exchange) open(step string) bool {
	x.close()
	x.step = step
	return x.err == nil
}

func (x *Exchange) close() {
	switch {
	case x.err != nil:
	case x.receiving:
		x.In.end()
		x.checkMessage()
	case x.Out.frame != nil:
		x.write(x.Out.take())
	}
	x.receiving = false
}

func (x *Exchange) write(data []byte) {
	if x.err != nil {
		return
	}
	options := x.host.options
	if options.Trace != nil {
		options.Trace(true, data)
	}
	x.since, x.sending = time.Now(), time.Duration(len(data))*options.ByteTime
	if taken, err := x.host.port.write(x.ctx, data, x.since.Add(x.sending+options.Timeout)); err != nil {
		x.fail(err)
	} else if !taken {
		x.fail(&detailed{ErrTimeout, "the port takes no more bytes"})
	}
}

func (x *Exchange) read(data []byte, deadline time.Time) (int, error) {
	n, err := x.host.port.read(x.ctx, data, deadline)
	if trace := x.host.options.Trace; trace != nil && n > 0 {
		trace(false, data[:n])
	}
	return n, err
}

// await starts the clock for a message from the device.
func (x *Exchange) await(step string) bool {
	if !x.open(step) {
		return false
	}
	wait := x.host.options.Timeout
	if x.work > wait {
		wait = x.work
	}
	x.receiving, x.skipped, x.since = true, nil, time.Now()
	x.deadline, x.sending = x.since.Add(x.sending+wait), 0
	x.In.drop(x.In.have)
	return true
}

func (x *Exchange) reply(step string, results, echoes bool) {
	if !x.await(step) {
		return
	}
	in, p := &x.In, x.host.protocol
	x.results = results
	x.findReply()
	switch hasStatus := p.Reply.has(Status); {
	case in.stopped():
		x.checkMessage()
	case hasStatus && in.status != p.ACK:
		x.refused()
	case echoes && p.Reply.has(Opcode) && in.opcode != x.opcode:
		x.fail(x.seen(ErrBadReply, "it answers another opcode"))
	}
}

// findReply passes over noise, and reads a reply up to its payload.
func (x *Exchange) findReply() {
	in, p := &x.In, x.host.protocol
	for x.err == nil {
		if p.Skip == "" || !in.ready(1) || strings.IndexByte(p.Skip, in.buf[0]) < 0 {
			if in.begin(&p.Reply); in.fault != badStart {
				return
			}
		}
		if len(x.skipped) < maxDrained {
			x.skipped = append(x.skipped, in.buf[0])
		}
		if in.drop(1); time.Now().After(x.deadline) {
			x.timeOut()
		}
	}
}

// refused reads the rest of a reply that does not accept.
func (x *Exchange) refused() {
	in, p := &x.In, x.host.protocol
	refusal := Refusal{Status: in.status}
	if known := p.refusal(in.status); known != nil {
		refusal.Name = known.Name
	} else if !p.Reply.has(Check) {
		x.fail(x.seen(ErrBadReply, "it is neither ACK nor NACK"))
		return
	}
	if p.Reply.measured() {
		refusal.Detail = string(in.Bytes(in.Rest(1)))
	}
	x.close()
	x.fail(&refusal)
}

// checkMessage fails the command if the open message is bad.
func (x *Exchange) checkMessage() {
	switch in := &x.In; {
	case in.fault == badChecksum:
		x.fail(x.seen(ErrChecksum, "it was damaged"))
	case in.fault != noFault:
		x.fail(x.seen(ErrBadReply, "its frame is wrong"))
	case in.rejected:
		x.fail(x.seen(ErrBadReply, "a length or a value is out of range"))
	}
}

// seen returns a cause with the bytes that have come.
func (x *Exchange) seen(cause error, detail string) error {
	if x.In.have > 0 {
		detail += " (got " + hexBytes(x.In.buf[:x.In.have]) + ")"
	} else if len(x.skipped) > 0 {
		detail += " (got only " + hexBytes(x.skipped) + ")"
	}
	return &detailed{cause, detail}
}

func (x *Exchange) timeOut() {
	x.fail(x.seen(ErrTimeout, "waited "+x.deadline.Sub(x.since).Round(time.Millisecond).String()))
}

// fill reads exactly what is asked for, so nothing is taken from the port that a later reader should get.
func (x *Exchange) fill(n int) bool {
	in := &x.In
	if x.err != nil || in.rejected {
		return false
	}
	if len(x.skipped) == 0 || in.have > 0 { // noise buys no time
		x.deadline = x.deadline.Add(time.Duration(n-in.have) * x.host.options.ByteTime)
	}
	for in.have < n && x.err == nil {
		got, err := x.read(in.buf[in.have:n], x.deadline)
		if in.have += got; err != nil {
			x.fail(err)
		} else if got == 0 {
			x.timeOut()
		}
	}
	return x.err == nil
}

// lengthFollows knows from the command whether an ACK has a payload. For a refusal it can only listen.
func (x *Exchange) lengthFollows(status uint32) bool {
	in, options := &x.In, x.host.options
	if p := x.host.protocol; status == p.ACK || !p.Reply.has(Status) {
		return x.results
	}
	if in.have == in.pos && options.Quiet > 0 {
		n, _ := x.read(in.buf[in.have:in.have+1], time.Now().Add(options.Quiet+options.ByteTime)) // the refusal matters more
		in.have += n
	}
	return in.have > in.pos
}
