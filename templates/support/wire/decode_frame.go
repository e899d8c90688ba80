package wire

// begin reads a frame up to its payload. If the frame has a length, it
// also waits for the whole and checks it, before any field is looked at.
func (d *Decoder) begin(frame *Frame) {
	d.frame, d.start, d.limit = frame, d.pos, unmeasured
	payload, length, started := frame.index(Payload), unmeasured, false
	var value uint32
	for i := 0; i < payload && !d.stopped(); i++ {
		part := &frame.Parts[i]
		if part.Kind == OptionalLength && !d.source.lengthFollows(d.status) {
			length = 0
			continue
		}
		value = d.part(part, value, 0)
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
	if length != unmeasured && d.ready(length) {
		d.pos += length
		d.tail()
		d.pos, d.limit = d.body, d.body+length
	}
}

// part reads and checks a part, given the value of the one before and the size of any payload so far.
func (d *Decoder) part(part *Part, previous uint32, payload int) uint32 {
	at := d.pos
	value := d.Number(part.Number)
	if d.stopped() || d.pos > len(d.buf) {
		return 0
	}
	switch part.Kind {
	case Opcode:
		d.opcode = value
	case Status:
		d.status = value
	case Mark:
		if value != uint32(part.Value) {
			d.fault = badFrame
		}
	case Complement:
		if value != part.Number.complement(previous) {
			d.fault = badChecksum
		}
	case Check:
		if value != part.Checksum.Of(d.buf[d.start+d.frame.offset(int(part.From), payload):at]) {
			d.fault = badChecksum
		}
	}
	return value
}

// tailSize returns the number of bytes after the payload.
func (d *Decoder) tailSize() int { return d.frame.size() - d.frame.offset(d.frame.index(Payload), 0) }

// tail checks the parts after the payload, once all of them have come.
func (d *Decoder) tail() {
	payload := d.pos - d.body
	if !d.ready(d.tailSize()) {
		return
	}
	for i := d.frame.index(Payload) + 1; i < len(d.frame.Parts); i++ {
		d.part(&d.frame.Parts[i], 0, payload)
	}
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
