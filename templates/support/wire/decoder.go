package wire

// fault is what is wrong with a frame. Its fields cannot be trusted then.
type fault uint8

const (
	noFault fault = iota
	badStart
	badFrame
	badChecksum
)

const (
	unmeasured = -1
	// maxCount keeps a count, times its item's size, within the smallest int.
	maxCount = 1 << 24
)

// source supplies a Decoder that can wait for bytes, as the host's can.
type source interface {
	// fill waits until the decoder has n bytes, and reports whether they came.
	fill(n int) bool
	// lengthFollows reports whether a reply with this status has its optional length.
	lengthFollows(status uint32) bool
}

// Decoder reads messages from the bytes that have come. Once it has run out of them, or has found
// a bad frame, it gives zeros and empty lists: the caller reads on, and asks once, at the end.
type Decoder struct {
	buf []byte
	// have counts the bytes that have come. Those past the end of buf were not kept.
	have   int
	source source

	pos int
	// need, if not 0, is what have must reach before reading can get further.
	need  int
	fault fault
	// rejected is set once a field has broken a rule.
	rejected bool

	// The open message has frame, began at start, and has its payload from body to limit.
	frame              *Frame
	start, body, limit int
	opcode, status     uint32
}

func (d *Decoder) stopped() bool { return d.need != 0 || d.fault != noFault }

// rewind goes back to the first byte.
func (d *Decoder) rewind() {
	d.pos, d.need, d.fault, d.rejected = 0, 0, noFault, false
	d.limit, d.opcode = unmeasured, 0
}

// stop makes every further read give nothing.
func (d *Decoder) stop() { d.need = d.have + 1 }

// drop forgets the first n bytes, and rewinds.
func (d *Decoder) drop(n int) {
	if n < d.have {
		copy(d.buf, d.buf[n:d.have])
	}
	d.have -= n
	d.rewind()
}

// ready reports whether n more bytes can be read.
func (d *Decoder) ready(n int) bool {
	end := d.pos + n
	switch {
	case d.stopped():
		return false
	case d.limit != unmeasured && end > d.limit:
		d.rejected = true
		return false
	case end > d.have && (d.source == nil || !d.source.fill(end)):
		d.need = end
		return false
	}
	return true
}

// Reject marks the message as breaking a rule.
func (d *Decoder) Reject() { d.rejected = true }

// Bytes returns the next n bytes, which stay valid until the command ends.
func (d *Decoder) Bytes(n int) []byte {
	if !d.ready(n) {
		return nil
	}
	d.pos += n
	if d.pos > len(d.buf) {
		d.rejected = true
		return nil
	}
	return d.buf[d.pos-n : d.pos : d.pos]
}

// Number returns the next number, with any sign extended to 32 bits.
func (d *Decoder) Number(n Number) uint32 {
	if data := d.Bytes(n.size()); data != nil {
		return n.get(data)
	}
	return 0
}

// Peek returns the next number, and leaves it to be read.
func (d *Decoder) Peek(n Number) uint32 {
	pos := d.pos
	value := d.Number(n)
	d.pos = pos
	return value
}

// Count reads a list's length, which is sent as that many units less a bias.
func (d *Decoder) Count(n Number, unit, bias int) int {
	value := d.Number(n)
	if value > maxCount {
		value = maxCount
	}
	units := int(value) + bias
	if units%unit != 0 {
		d.rejected = true
	}
	return units / unit
}

// Rest returns how many items of a size are left in a frame that has a length.
func (d *Decoder) Rest(size int) int {
	if d.stopped() {
		return 0
	}
	return (d.limit - d.pos) / size
}

// Items returns count once that many items of a size can be read. In a rejected
// message it returns 0 and passes over them, so that they are not taken for commands.
func (d *Decoder) Items(count, size int) int {
	if d.rejected {
		d.Bytes(count * size)
	} else if d.ready(count * size) {
		return count
	}
	return 0
}
