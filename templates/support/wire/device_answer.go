package wire

import "io"

// Ack sends an ACK at once, and reports whether it could be written.
func (d *Device) Ack() bool {
	d.Reply()
	d.flush()
	return d.err == nil
}

// Use sets the frame of the next reply.
func (d *Device) Use(frame *Frame) { d.reply = frame }

// Pad gives the size of the next reply's results. Where the status follows them
// and nothing gives their length, a refusal has that many zeros in their place.
func (d *Device) Pad(size int) {
	if !d.In.rejected {
		d.padding = size
	}
}

// Repeats makes Finish send the answer n times.
func (d *Device) Repeats(n int) { d.copies = n }

// Reply opens a reply that accepts.
func (d *Device) Reply() {
	frame := d.reply
	if frame == nil {
		frame = &d.protocol.Reply
	}
	d.reply, d.padding = nil, 0
	d.Out.begin(frame, d.In.opcode, d.protocol.ACK)
}

// Send opens a further message to the host.
func (d *Device) Send(frame *Frame) { d.Out.begin(frame, 0, 0) }

// Finish sends the messages that were opened, and ends the command.
func (d *Device) Finish() {
	d.flush()
	d.Abort()
}

func (d *Device) flush() {
	d.Out.end()
	if _, broadcast := d.addressed(); d.handshake.bothWays() && !broadcast {
		if !d.awaiting {
			d.sendNext()
		}
		return
	}
	for copies := 0; copies == 0 || copies < d.copies; copies++ {
		if !d.protocol.encodes() {
			d.write(d.Out.buf[:d.Out.used])
			continue
		}
		for i := 0; i < d.Out.ends.count; i++ {
			d.write(d.Out.message(i))
		}
	}
	d.copies = 0
	d.Out.take()
}

func (d *Device) write(data []byte) {
	if _, broadcast := d.addressed(); broadcast || len(data) == 0 || d.err != nil {
		return
	}
	if d.protocol.encodes() {
		data = d.protocol.Framing.encode(d.Line, data)
	}
	d.err = writeAll(d.w, data)
}

// sendMarks sends fixed bytes at once. They are laid out behind any messages that the host has yet to acknowledge.
func (d *Device) sendMarks(frame *Frame) {
	data := d.Out.buf[d.Out.used:][:len(frame.Parts)]
	for i := range data {
		data[i] = frame.Parts[i].Value
	}
	d.write(data)
}

// sendNext sends the first message that the host has not acknowledged. With none left, it empties Out.
func (d *Device) sendNext() {
	if d.awaiting = d.sent < d.Out.ends.count; d.awaiting {
		d.write(d.Out.message(d.sent))
	} else {
		d.sent = 0
		d.Out.take()
	}
}

// takeHandshake reports whether the newest bytes are, or may become, the host's ACK or NACK.
// Any others end the wait, so that a host that has given up can start its next command.
func (d *Device) takeHandshake() bool {
	in, handshake := &d.In, d.protocol.Handshake
	ack, nack := d.compareNewest(&handshake.ACK), d.compareNewest(&handshake.NACK)
	switch {
	case ack == same:
		d.sent++
	case nack == same:
	case ack == undecided || nack == undecided:
		return true
	default:
		d.sent = d.Out.ends.count
		d.sendNext()
		return false
	}
	in.have, in.unframer = d.answered, unframer{}
	if in.delimited {
		in.ends.count--
	}
	d.sendNext()
	return true
}

// compareNewest compares the bytes that have not been answered with a frame of constants.
func (d *Device) compareNewest(marks *Frame) comparison {
	in := &d.In
	size := in.have - d.answered
	if size > len(marks.Parts) || in.have > len(in.buf) || in.delimited && size != len(marks.Parts) {
		return different
	}
	return marks.compare(in.buf[d.answered:in.have], 0)
}

// Refused reports whether a handler has returned an error. If so, it answers and ends the command.
func (d *Device) Refused(err error) bool {
	if err == nil {
		return false
	}
	if refusal := asRefusal(err); refusal == Silence ||
		refusal != nil && refusal != NotAcknowledged && d.protocol.refusal(refusal.Status) != nil {
		d.Refuse(refusal)
	} else {
		d.Fail()
	}
	return true
}

// Fail ends the command with the plain NACK, if the protocol has one.
func (d *Device) Fail() {
	if len(d.protocol.Refusals) > 0 {
		d.Refuse(d.protocol.Refusals[0])
	} else {
		d.Abort()
	}
}

// Refuse ends the command with a refusal or, for nil, in silence.
func (d *Device) Refuse(refusal *Refusal) {
	if refusal == NotAcknowledged {
		d.sendMarks(&d.protocol.Handshake.NACK)
	} else if refusal != nil && refusal != Silence {
		frame := d.refusalFrame(refusal)
		d.Out.begin(frame, d.In.opcode, refusal.Status)
		detail := refusal.Detail
		if len(detail) > MaxDetail {
			detail = detail[:MaxDetail]
		}
		if len(detail) > frame.MaxPayload {
			detail = detail[:frame.MaxPayload]
		}
		d.Out.Text(detail)
		if frame == d.reply || d.reply == nil && frame == &d.protocol.Reply {
			d.Out.Zeros(d.padding)
		}
	}
	d.Finish()
}

func (d *Device) refusalFrame(refusal *Refusal) *Frame {
	for i := range d.protocol.RefusalFrames {
		if entry := &d.protocol.RefusalFrames[i]; entry.Only == nil || entry.Only.Status == refusal.Status {
			return &entry.Frame
		}
	}
	if d.reply != nil && d.reply.has(Status) {
		return d.reply
	}
	return &d.protocol.Reply
}

func writeAll(w io.Writer, data []byte) error {
	for len(data) > 0 {
		n, err := w.Write(data)
		if err != nil {
			return err
		}
		if n == 0 {
			return io.ErrShortWrite
		}
		data = data[n:]
	}
	return nil
}
