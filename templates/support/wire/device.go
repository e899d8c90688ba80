package wire

import "io"

// Device is the device's end of the wire.
//
// It keeps the bytes of the current command and nothing else of it. Whenever enough have come
// to get further, the generated code reads the command again from its first byte; Fresh tells
// it which step is new. So no value can be left over from another command.
type Device struct {
	In  Decoder
	Out Encoder

	protocol *Protocol
	w        io.Writer
	synced   bool
	// answered is how many of the command's bytes have been acknowledged.
	answered int
	err      error
}

// Init readies d to answer on w. The buffers must hold the longest command and the longest answer.
func (d *Device) Init(protocol *Protocol, w io.Writer, in, out []byte) {
	*d = Device{protocol: protocol, w: w, synced: protocol.SyncTries == 0}
	d.In.buf, d.Out.buf = in, out
}

// Reset puts d as it is after power-up, and sends any greeting.
func (d *Device) Reset() {
	d.Abort()
	d.synced = d.protocol.SyncTries == 0
	if d.protocol.Greeting {
		d.Ack()
	}
}

// Abort forgets the current command.
func (d *Device) Abort() {
	d.In.drop(d.In.have)
	d.answered = 0
}

// Err returns the first error in writing since it was last called.
func (d *Device) Err() error {
	err := d.err
	if err != nil {
		d.err = nil
		d.Abort()
	}
	return err
}

// Push takes a byte. If ok is set, the caller reads the command with this opcode from In.
func (d *Device) Push(b byte) (opcode uint32, ok bool) {
	in := &d.In
	if in.have < len(in.buf) {
		in.buf[in.have] = b
	}
	if in.have++; in.have < in.need {
		return 0, false
	}
	frame := &d.protocol.Request
	if !d.synced {
		frame = &d.protocol.Sync
	}
	in.rewind()
	for in.begin(frame); in.fault == badStart; in.begin(frame) {
		in.drop(1)
	}
	if in.stopped() {
		d.End()
		return 0, false
	}
	if !d.synced {
		d.synced = true
		d.Abort()
		d.Ack()
		return 0, false
	}
	return in.opcode, true
}

// End reports whether the open message is whole and good. If it is bad, End answers and ends the command.
func (d *Device) End() bool {
	in := &d.In
	switch in.end(); {
	case in.need != 0:
	case in.fault == badChecksum:
		d.Refuse(d.protocol.BadChecksum)
	case in.fault != noFault:
		d.Refuse(d.protocol.BadFrame)
	case in.rejected:
		d.Refuse(d.protocol.BadArguments)
	default:
		return true
	}
	return false
}

// EndUnknown reports whether a request whose fields are not known has come. In a frame with no length it is taken to have none.
func (d *Device) EndUnknown() bool {
	d.In.end()
	return d.In.need == 0
}

// Fresh reports whether the message that has just ended is still to be answered.
func (d *Device) Fresh() bool { return d.In.pos > d.answered }

// Continue acknowledges the message that has just ended, unless that has been done.
func (d *Device) Continue() {
	if d.Fresh() {
		d.answered = d.In.pos
		d.Ack()
	}
}

// Next is Continue, and opens the host's next message.
func (d *Device) Next(frame *Frame) {
	d.Continue()
	d.In.begin(frame)
}

// Ack sends an ACK at once, and reports whether it could be written.
func (d *Device) Ack() bool {
	d.Reply()
	d.flush()
	return d.err == nil
}

// Reply opens a reply that accepts.
func (d *Device) Reply() { d.Out.begin(&d.protocol.Reply, d.In.opcode, d.protocol.ACK) }

// Send opens a further message to the host.
func (d *Device) Send(frame *Frame) { d.Out.begin(frame, 0, 0) }

// Finish sends the messages that were opened, and ends the command.
func (d *Device) Finish() {
	d.flush()
	d.Abort()
}

func (d *Device) flush() {
	if data := d.Out.take(); len(data) > 0 && d.err == nil {
		d.err = writeAll(d.w, data)
	}
}

// Refused reports whether a handler has returned an error. If so, it answers and ends the command.
func (d *Device) Refused(err error) bool {
	if err == nil {
		return false
	}
	if refusal := asRefusal(err); refusal == Silence || refusal != nil && d.protocol.refusal(refusal.Status) != nil {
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
	if refusal != nil && refusal != Silence {
		frame := &d.protocol.Reply
		d.Out.begin(frame, d.In.opcode, refusal.Status)
		detail := refusal.Detail
		if len(detail) > MaxDetail {
			detail = detail[:MaxDetail]
		}
		if len(detail) > frame.MaxPayload {
			detail = detail[:frame.MaxPayload]
		}
		d.Out.Text(detail)
	}
	d.Finish()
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
