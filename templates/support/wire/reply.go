package wire

import "time"

// maxResends is how often the host answers a damaged message with the handshake's NACK before it gives up.
const maxResends = 2

// expectation describes a message from the device that a refusal may replace.
type expectation struct {
	frame *Frame
	// echoes is set if it answers a request, results if it has fields, and handshake if it is the handshake's ACK.
	echoes, results, handshake bool
}

// expect opens a message, passing over noise and replies to other requests.
func (x *Exchange) expect(step string, expected expectation) {
	if !x.await(step) {
		return
	}
	if x.expected = expected; expected.echoes {
		x.In.want = &x.sent
	}
	for x.err == nil && x.readFrame() && !x.beginReply() {
		if time.Now().After(x.deadline) {
			x.fail(x.timeoutError())
		}
	}
	if x.In.stopped() || x.declines() {
		x.close()
	}
}

// beginReply tries the bytes in front as the expected message. It reports false after discarding some that are not.
func (x *Exchange) beginReply() bool {
	in, skip := &x.In, x.host.protocol.Skip
	if skip != "" && in.ready(1) && indexOf(skip, in.buf[0]) >= 0 {
		x.discard(1)
		return false
	}
	in.begin(x.expected.frame)
	fault := in.fault
	if fault == badChecksum {
		return !x.askAgain()
	}
	if fault == noFault || fault == badFrame && !in.delimited {
		return true
	}
	problem := x.problem()
	if refusal := x.findRefusal(); refusal != nil {
		x.refused(refusal)
		return true
	}
	x.passOver(fault, problem)
	return false
}

// passOver discards a frame that is not the reply or, if the frame's end is not known, its first byte.
func (x *Exchange) passOver(fault fault, problem error) {
	in, reply, size := &x.In, &x.host.protocol.Reply, 0
	switch {
	case in.delimited:
		size = in.have
	case fault == wrongEcho:
		if size = x.sizeAs(x.expected.frame); in.fault == badChecksum || size > 0 {
			problem = x.problemOr(wrongEcho)
		}
		if size == 0 && !x.expected.frame.has(Check) {
			x.fail(problem) // without a checksum, what follows could pass for the reply
		}
	case x.expected.frame != reply && reply.measured() && reply.Parts[0].Kind == Mark:
		size = x.sizeAs(reply)
	}
	if fault != badStart && x.passedOver == nil {
		x.passedOver = problem
	}
	if size == 0 {
		size = 1
	}
	if x.err == nil {
		x.discard(size)
	}
}

// sizeAs returns the size of the whole, good frame that the bytes start with, whatever it echoes. It is 0 if that is not known.
func (x *Exchange) sizeAs(frame *Frame) int {
	in, want := &x.In, x.In.want
	defer func() { in.want = want }()
	in.want = nil
	in.rewind()
	if in.begin(frame); frame.has(Payload) && !frame.has(Length) && !x.declines() {
		return 0
	}
	in.payload()
	if in.end(); in.stopped() {
		return 0
	}
	return in.pos
}

func (x *Exchange) discard(n int) {
	if len(x.skipped) < maxDrained {
		x.skipped = append(x.skipped, x.In.buf[:n]...)
	}
	x.In.drop(n)
}

// askAgain answers a damaged message with the handshake's NACK, if there is one, and reports whether it did.
func (x *Exchange) askAgain() bool {
	if !x.handshake.bothWays() || len(x.handshake.NACK.Parts) == 0 || x.resends == maxResends {
		return false
	}
	x.passedOver = x.problem()
	x.resends++
	x.drain()
	x.writeMessage(x.handshake.NACK.marks())
	x.startClock()
	if x.err == nil {
		x.In.drop(x.In.have)
	}
	return true
}

// endMessage reads the rest of the open message, and fails the command unless it is good and accepts.
func (x *Exchange) endMessage() {
	if refusal := x.endWithStatus(); refusal != nil {
		x.refused(refusal)
	} else if problem := x.problem(); problem == nil {
		x.acknowledge()
	} else if refusal := x.findRefusal(); refusal != nil {
		x.refused(refusal)
	} else {
		x.fail(problem)
	}
}

func (x *Exchange) acknowledge() {
	if x.handshake.bothWays() && !x.expected.handshake {
		x.writeMessage(x.handshake.ACK.marks())
	}
}

func (x *Exchange) refused(refusal *Refusal) {
	x.acknowledge()
	x.fail(refusal)
}

// declines reports whether the open message, as far as it has been read, has a status other than ACK.
func (x *Exchange) declines() bool {
	in := &x.In
	return x.expected.frame != nil && !in.stopped() && in.hasStatus && in.status != x.host.protocol.ACK
}

// endWithStatus reads the open message to its end, and returns the refusal that its status stands for, or nil.
func (x *Exchange) endWithStatus() *Refusal {
	in, p := &x.In, x.host.protocol
	// A status that the description lacks may be noise, unless a checksum or delimiters vouch for it.
	isRefusal := func() bool {
		return x.declines() && (p.refusal(in.status) != nil || in.frame.has(Check) || in.delimited)
	}
	var detail string
	if isRefusal() {
		detail = string(in.payload())
	} else if x.declines() {
		return nil
	}
	if in.end(); !isRefusal() {
		return nil
	}
	refusal := &Refusal{Status: in.status, Detail: detail}
	if known := p.refusal(in.status); known != nil {
		refusal.Name = known.Name
	}
	return refusal
}

// findRefusal tries the bytes, which are not the expected message, as each frame that can carry a refusal.
func (x *Exchange) findRefusal() *Refusal {
	p, expected := x.host.protocol, x.expected
	if expected.frame == nil {
		return nil
	}
	candidates := append([]RefusalFrame(nil), p.RefusalFrames...)
	if expected.handshake && len(p.Handshake.NACK.Parts) > 0 {
		candidates = append([]RefusalFrame{{NotAcknowledged, p.Handshake.NACK}}, candidates...)
	}
	if !expected.handshake && !expected.frame.has(Status) && p.Reply.has(Status) {
		candidates = append(candidates, RefusalFrame{Frame: p.Reply})
	}
	// Some devices leave out the results in front of a status that refuses. Only silence shows that.
	expired := x.expired
	if expired && expected.frame.statusIsLast() {
		candidates = append(candidates, RefusalFrame{Frame: *expected.frame})
	}
	for i := range candidates {
		if refusal := x.readRefusal(&candidates[i]); refusal != nil && (!expired || x.In.pos == x.In.have) {
			return refusal
		}
	}
	return nil
}

// readRefusal returns the refusal that the bytes start with, if they start with a candidate's frame.
func (x *Exchange) readRefusal(candidate *RefusalFrame) *Refusal {
	in, only := &x.In, candidate.Only
	in.rewind()
	in.begin(&candidate.Frame)
	if candidate.Frame.has(Status) {
		if refusal := x.endWithStatus(); refusal != nil && (only == nil || only.Status == refusal.Status) {
			return refusal
		}
		return nil
	}
	detail := string(in.payload())
	switch in.end(); {
	case in.stopped():
		return nil
	case only == nil:
		return x.host.protocol.Refusals[0].WithDetail(detail)
	case only == NotAcknowledged:
		return only
	}
	return only.WithDetail(detail)
}

// problem returns what is wrong with the open message, or nil.
func (x *Exchange) problem() error { return x.problemOr(noFault) }

// problemOr is problem, and describes the fault known if the message shows none.
func (x *Exchange) problemOr(known fault) error {
	in := &x.In
	if in.fault != noFault {
		known = in.fault
	}
	switch {
	case known == badChecksum || in.damaged:
		return x.seen(ErrChecksum, "it was damaged")
	case known == wrongEcho:
		return x.seen(ErrBadReply, "it answers another "+x.wrongEcho())
	case known != noFault:
		return x.seen(ErrBadReply, "its frame is wrong")
	case in.need != 0 && x.expired && in.reason == "":
		return x.timeoutError()
	case x.declines():
		return x.seen(ErrBadReply, "it is neither ACK nor NACK")
	case in.reason != "":
		return x.seen(ErrBadReply, in.reason)
	case in.rejected:
		return x.seen(ErrBadReply, "a length or a value is out of range")
	}
	return nil
}

// wrongEcho names the part in which the open message differs from the request.
func (x *Exchange) wrongEcho() string {
	for i, field := range x.host.protocol.Header {
		if x.In.inHeader>>i&1 != 0 && x.In.header[i] != x.sent.header[i] {
			return field.Name
		}
	}
	return "opcode"
}
