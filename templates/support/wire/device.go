package wire

import (
	"io"
	"time"
)

// Device is the device's end of the wire.
//
// It keeps the bytes of the current command and nothing else of it. Whenever enough have come
// to get further, the generated code reads the command again from its first byte; Fresh tells
// it which step is new. So no value can be left over from another command.
type Device struct {
	In  Decoder
	Out Encoder
	// Line is where a message is encoded, in a protocol whose Framing has delimiters.
	Line []byte

	protocol *Protocol
	w        io.Writer
	synced   bool
	// answered is how many of the command's bytes have been acknowledged.
	answered int
	err      error
	// silence is how long no byte has come.
	silence time.Duration

	// Only requests with the values own are run, for the header fields that have a bit in filtered.
	own      headerValues
	filtered uint8

	// handshake is the protocol's, unless the current command has none.
	handshake *Handshake
	// reply, if set, is the frame of the next reply. A refusal in it has padding bytes in place of the results.
	reply   *Frame
	padding int
	// copies is how often the answer is sent, if that is more than once.
	copies int
	// If awaiting is set, the host has yet to acknowledge the message of Out with the index sent.
	awaiting bool
	sent     int
}

// Init readies d to answer on w. The buffers must hold the longest command and the longest answer.
func (d *Device) Init(protocol *Protocol, w io.Writer, in, out []byte) {
	*d = Device{protocol: protocol, w: w, synced: protocol.SyncTries == 0}
	d.In.buf, d.Out.buf = in, out
	d.In.delimited, d.Out.header = protocol.Framing != nil, &d.In.header
}

// Reset puts d as it is after power-up, and sends any greeting.
func (d *Device) Reset() {
	d.Abort()
	d.synced = d.protocol.SyncTries == 0
	if d.protocol.Greeting {
		d.greet()
	}
}

// greet sends an ACK that answers no command.
func (d *Device) greet() {
	if handshake := d.protocol.Handshake; handshake != nil {
		d.sendMarks(&handshake.ACK)
	} else {
		d.Ack()
	}
}

// Abort forgets the current command.
func (d *Device) Abort() {
	d.In.drop(d.In.have)
	d.answered, d.reply, d.padding = 0, nil, 0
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

// Filter makes d ignore requests in which the header field with an index is neither value nor a broadcast.
func (d *Device) Filter(index int, value uint32) {
	d.own[index] = value
	d.filtered |= 1 << index
}

// Header returns the header field with an index, as the host last sent it.
func (d *Device) Header(index int) uint32 { return d.In.header[index] }

// addressed reports whether the current command is for this device, and whether it is for all.
func (d *Device) addressed() (here, broadcast bool) {
	in := &d.In
	for i := range d.protocol.Header {
		sent, filtered := in.inHeader>>i&1 != 0, d.filtered>>i&1 != 0
		switch {
		case sent && d.protocol.Header[i].isBroadcast(in.header[i]):
			broadcast = true
		case filtered && sent && in.header[i] != d.own[i], filtered && !sent && in.fault != noFault:
			return false, false
		}
	}
	return true, broadcast
}

// Push takes a byte. If ok is set, the caller reads the command with this opcode from In.
func (d *Device) Push(b byte) (opcode uint32, ok bool) {
	in := &d.In
	d.silence = 0
	if !in.delimited {
		in.add(b)
	} else if !in.unframe(d.protocol.Framing, b) {
		return 0, false
	}
	if d.awaiting && d.takeHandshake() || in.have < in.need {
		return 0, false
	}
	return d.read()
}

// Elapsed adds to the time since the last byte, and reports whether that has just reached a timeout other than 0.
func (d *Device) Elapsed(elapsed, timeout time.Duration) bool {
	if d.silence >= timeout {
		return false
	}
	d.silence += elapsed
	return d.silence >= timeout
}

// Idle is Push for a pause on the line. It ends a frame if the Framing says so, and otherwise forgets a half-received message.
func (d *Device) Idle() (opcode uint32, ok bool) {
	in, p := &d.In, d.protocol
	switch {
	case in.have == d.answered && in.unframer == unframer{}:
	case p.pause() > 0:
		in.ends.add(in.have)
		return d.read()
	case p.SyncTries > 1 && in.have == len(p.Sync.Parts) && p.Sync.compare(in.buf, 0) == same:
		// The host sends its sync again after a timeout, and counts on a refusal of the two together.
	default:
		d.Abort()
	}
	return 0, false
}

// read opens the request, from its first byte.
func (d *Device) read() (opcode uint32, ok bool) {
	in := &d.In
	d.handshake, d.reply, d.padding = d.protocol.Handshake, nil, 0
	in.rewind()
	for d.beginRequest(); in.fault == badStart; d.beginRequest() {
		if in.delimited {
			in.drop(in.have)
		} else {
			in.drop(1)
		}
	}
	if in.stopped() {
		d.End()
		return 0, false
	}
	if !d.synced {
		d.synced = true
		d.Abort()
		d.greet()
		return 0, false
	}
	return in.opcode, true
}

// beginRequest opens the first message in the frame that its bytes call for.
func (d *Device) beginRequest() {
	in, p := &d.In, d.protocol
	if !d.synced {
		in.begin(&p.Sync)
		return
	}
	received, wait := in.buf, false
	if in.have < len(received) {
		received = received[:in.have]
	}
	for _, own := range p.OwnRequests {
		result := own.Frame.compare(received, own.Opcode)
		if result == same {
			in.begin(own.Frame)
			return
		}
		wait = wait || result == undecided && !in.delimited
	}
	if wait {
		in.stop()
		return
	}
	in.begin(&p.Request)
	for _, own := range p.OwnRequests {
		if own.Opcode == in.opcode && !in.stopped() {
			in.fault = badFrame
		}
	}
}

// SkipHandshake exempts the current command from the protocol's handshake.
func (d *Device) SkipHandshake() { d.handshake = nil }

// End reports whether the open message is whole and good. If it is bad, End answers and ends the command.
func (d *Device) End() bool {
	in := &d.In
	switch {
	case !d.received():
	case in.fault == badChecksum || in.damaged:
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
	in := &d.In
	// Taking a closing constant for an opcode would swallow the next opcode, and so on for good.
	if last := &in.frame.Parts[len(in.frame.Parts)-1]; in.pos == 1 && last.Kind == Mark && in.opcode == uint32(last.Value) {
		d.Refuse(d.protocol.BadFrame)
		return false
	}
	return d.received()
}

// received closes the open message, does any handshake, and reports whether the message has all come and is for this device.
func (d *Device) received() bool {
	in := &d.In
	if in.end(); in.need != 0 {
		return false
	}
	if here, _ := d.addressed(); !here {
		d.Abort()
		return false
	}
	if d.handshake != nil && in.fault == noFault && !in.damaged && d.Fresh() {
		d.sendMarks(&d.handshake.ACK)
	}
	return true
}

// Fresh reports whether the message that has just ended is still to be answered.
func (d *Device) Fresh() bool { return d.In.pos > d.answered }

// Continue acknowledges the message that has just ended, unless that has been done.
func (d *Device) Continue() {
	if d.Fresh() {
		d.answered = d.In.pos
		d.Ack()
	}
	d.reply, d.padding = nil, 0
}

// Next is Continue, and opens the host's next message.
func (d *Device) Next(frame *Frame) {
	d.Continue()
	d.In.begin(frame)
}
