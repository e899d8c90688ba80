package wire

// begin reads a frame up to its payload. If the frame has a length, it
// also waits for the whole and checks it, before any field is looked at.
func (d *Decoder) begin(frame *Frame) {
	d.frame, d.start, d.limit, d.hasStatus = frame, d.pos, unmeasured, false
	if d.delimited && d.next == d.ends.count {
		d.stop()
	}
	payload, length, started := frame.index(Payload), unmeasured, false
	if payload == len(frame.Parts) {
		length = 0
	}
	var value uint32
	for i := 0; i < payload && !d.stopped(); i++ {
		part := &frame.Parts[i]
		if part.Kind == OptionalLength && !d.source.lengthFollows(d.status) {
			length = 0
			continue
		}
		value = d.part(i, value)
		started = started || part.Kind != Mark
		switch {
		case d.fault != noFault && !started:
			d.fault = badStart
		case d.stopped():
		case part.Kind == Length || part.Kind == OptionalLength:
			// A length below what is always added wraps round, and is too great too.
			if size := value - uint32(part.Value); size <= uint32(frame.MaxPayload) {
				length = int(size)
			} else {
				d.fault = badFrame
			}
		}
	}
	d.body = d.pos
	if d.delimited && !d.stopped() {
		length = d.delimitedLength(length)
	}
	if length != unmeasured {
		d.measure(length)
	}
}

// delimitedLength returns the size of the payload that the Framing leaves. Any length in the frame must agree.
func (d *Decoder) delimitedLength(stated int) int {
	length := d.ends.at[d.next] - d.start - d.frame.size()
	d.next++
	if length < 0 || length > d.frame.MaxPayload || stated != unmeasured && stated != length || d.unframer.malformed {
		d.fault = badFrame
	}
	return length
}

// measure checks the open message, whose payload has some length, and limits its fields to that.
func (d *Decoder) measure(length int) {
	pos := d.pos
	if d.pos = d.body; d.ready(length) {
		d.pos += length
		d.tail()
		d.limit = d.body + length
	}
	d.pos = pos
}

// measureByPause takes the open message to end where the line falls silent.
func (d *Decoder) measureByPause() {
	if d.ready(d.tailSize()) && (d.have > 0 || d.ready(1)) {
		d.source.fillUntilPause()
		d.measure(d.have - d.body - d.tailSize())
	}
}

// part reads and checks the part with index i, given the value of the one before.
func (d *Decoder) part(i int, previous uint32) uint32 {
	part := &d.frame.Parts[i]
	value := d.Number(part.Number)
	if d.stopped() || d.pos > len(d.buf) {
		return 0
	}
	switch part.Kind {
	case Opcode:
		d.opcode = value
		if d.want != nil && value != part.echo(d.want.opcode) {
			d.fault = wrongEcho
		}
	case HeaderField:
		d.header[part.Value] = value
		d.inHeader |= 1 << part.Value
		if d.want != nil && value != d.want.header[part.Value] {
			d.fault = wrongEcho
		}
	case Status:
		d.status, d.hasStatus = value, true
	case Mark:
		if value != uint32(part.Value) {
			d.fault = badFrame
		}
	case Complement:
		if value != part.Number.truncate(^previous) {
			d.fault = badChecksum
		}
	case Check:
		if d.frame.checksEarly(i) && value != d.frame.checksum(i, d.buf[d.start:d.pos], 0) {
			d.fault = badChecksum
		}
	}
	return value
}

// tailSize returns the number of bytes after the payload.
func (d *Decoder) tailSize() int { return d.frame.size() - d.frame.offset(d.frame.index(Payload), 0) }

// tail checks the parts after the payload, and the checksums that had to wait for them.
func (d *Decoder) tail() {
	frame, payload := d.frame, d.pos-d.body
	if !d.ready(d.tailSize()) {
		return
	}
	end := d.pos + d.tailSize()
	var value uint32
	for i := range frame.Parts {
		part := &frame.Parts[i]
		if i > frame.index(Payload) {
			value = d.part(i, value)
		}
		if part.Kind == Check && !frame.checksEarly(i) && !d.stopped() && end <= len(d.buf) {
			message := d.buf[d.start:end]
			if part.Number.get(message[frame.offset(i, payload):]) != frame.checksum(i, message, payload) {
				d.fault = badChecksum
			}
		}
	}
}

// payload returns all of a payload whose size is known, whatever has been read of it.
func (d *Decoder) payload() []byte {
	if d.stopped() || d.limit == unmeasured {
		return nil
	}
	d.pos = d.body
	return d.Bytes(d.limit - d.body)
}

// end reads what is left of the open message. Its fields must have filled the payload exactly.
func (d *Decoder) end() {
	switch {
	case d.stopped():
	case d.limit == unmeasured:
		d.tail()
	default:
		d.rejected = d.rejected || d.pos != d.limit
		d.pos, d.limit = d.limit+d.tailSize(), unmeasured
	}
}
