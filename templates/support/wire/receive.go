package wire

import "time"

// incoming is the state of the wait for one message from the device.
type incoming struct {
	receiving bool
	expected  expectation
	// expired is set once nothing more has come by the deadline.
	deadline time.Time
	expired  bool
	// lineBytes counts the bytes that were read to undo a Framing.
	lineBytes int
	// skipped holds the first of the bytes that were passed over, and passedOver says what was wrong with the first such frame.
	skipped    []byte
	passedOver error
	// resends is how often the device has been asked to send the message again.
	resends int
}

// timeout returns how long the device may take to answer.
func (x *Exchange) timeout() time.Duration {
	if x.work > x.host.options.Timeout {
		return x.work
	}
	return x.host.options.Timeout
}

// await starts the clock for a message from the device, and reports whether one is to come.
func (x *Exchange) await(step string) bool {
	if !x.open(step) || x.broadcast {
		x.In.stop()
		return false
	}
	x.incoming, x.awaited = incoming{receiving: true}, true
	x.startClock()
	x.In.drop(x.In.pos)
	x.In.want = nil
	return true
}

func (x *Exchange) startClock() {
	x.since = time.Now()
	x.deadline, x.sending = x.since.Add(x.sending+x.timeout()), 0
}

func (x *Exchange) read(data []byte, deadline time.Time) (int, error) {
	n, err := x.host.port.read(x.ctx, data, deadline)
	if n > 0 {
		x.host.sendAfter = time.Time{}
	}
	if trace := x.host.options.Trace; trace != nil && n > 0 {
		trace(false, data[:n])
	}
	return n, err
}

// readSome returns how many bytes have come by the deadline.
func (x *Exchange) readSome(data []byte) int {
	if x.err != nil || x.expired {
		return 0
	}
	n, err := x.read(data, x.deadline)
	if err != nil {
		x.fail(err)
	}
	x.expired = n == 0
	return n
}

// fill reads exactly what is asked for, so nothing is taken from the port that a later reader should get.
func (x *Exchange) fill(n int) bool {
	in := &x.In
	// Fields that break a rule may be a refusal's padding, or be damaged. The status or the checksum will show that.
	if n > len(in.buf) || in.rejected && !in.frame.statusIsLast() && (in.reason == "" || !in.frame.has(Check)) {
		in.rejected = true
		return false
	}
	if !x.expired && (len(x.skipped) == 0 || in.have > 0) { // noise buys no time
		x.deadline = x.deadline.Add(time.Duration(n-in.have) * x.host.options.ByteTime)
	}
	for in.have < n {
		got := x.readSome(in.buf[in.have:n])
		if in.have += got; got == 0 {
			return false
		}
	}
	return true
}

// readFrame reads up to the next delimiter, if the Framing has one, and reports whether there is a message to open.
func (x *Exchange) readFrame() bool {
	in, framing := &x.In, x.host.protocol.Framing
	if !in.delimited {
		return true
	}
	in.drop(in.have)
	for next := make([]byte, 1); ; x.lineBytes++ {
		// There is time for a stale frame and the right one, and then no more, whatever comes.
		if x.lineBytes < 2*framing.EncodedSize(len(in.buf)) {
			x.deadline = x.deadline.Add(x.host.options.ByteTime)
		} else if time.Now().After(x.deadline) {
			x.expired = true
		}
		if x.readSome(next) == 0 {
			in.stop()
			return false
		}
		if in.unframe(framing, next[0]) {
			return true
		}
	}
}

func (x *Exchange) fillUntilPause() {
	in, options := &x.In, x.host.options
	pause := x.host.protocol.pause()
	if options.Quiet > pause {
		pause = options.Quiet
	}
	for in.have < len(in.buf) {
		n, err := x.read(in.buf[in.have:], time.Now().Add(pause+options.ByteTime))
		if in.have += n; n == 0 {
			if err != nil && !isEOF(err) {
				x.fail(err)
			}
			return
		}
	}
}

// lengthFollows knows from the command whether an ACK has a payload. For a refusal it can only listen.
func (x *Exchange) lengthFollows(status uint32) bool {
	in, options := &x.In, x.host.options
	if status == x.host.protocol.ACK || !in.hasStatus {
		return x.expected.results
	}
	if in.have == in.pos && options.Quiet > 0 {
		n, _ := x.read(in.buf[in.have:in.have+1], time.Now().Add(options.Quiet+options.ByteTime)) // the refusal matters more
		in.have += n
	}
	return in.have > in.pos
}

// seen returns a cause with the bytes that have come.
func (x *Exchange) seen(cause error, detail string) error {
	if x.In.have > 0 {
		detail += " (got " + hexBytes(x.In.buf[:x.In.have]) + ")"
	} else if len(x.skipped) > 0 && x.passedOver == nil {
		detail += " (got only " + hexBytes(x.skipped) + ")"
	}
	return &detailed{cause, detail}
}

func (x *Exchange) timeoutError() error {
	err := x.seen(ErrTimeout, "waited "+x.deadline.Sub(x.since).Round(time.Millisecond).String())
	if x.passedOver != nil {
		return &lateError{err, x.passedOver}
	}
	return err
}
