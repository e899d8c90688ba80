package wire

// fault is what is wrong with a frame. Its fields cannot be trusted then.
type fault uint8

const (
	noFault fault = iota
	badStart
	badFrame
	badChecksum
	// wrongEcho is in a reply to another request.
	wrongEcho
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
	// fillUntilPause reads until the line is silent.
	fillUntilPause()
}

// echoed is what a reply repeats of its request.
type echoed struct {
	opcode uint32
	header headerValues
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
	// rejected is set once a field has broken a rule, and reason may say which.
	rejected bool
	reason   string
	// damaged is set once a checksum among the fields is wrong. Unlike a fault, it lets the rest be read.
	damaged bool
	// overrun is set once items have been left out of buf, because their end marker came too late.
	overrun bool

	// The open message has frame, began at start, and has its payload from body to limit.
	frame              *Frame
	start, body, limit int
	opcode, status     uint32
	hasStatus          bool
	// header has the latest header fields, and inHeader a bit for each that this command has sent.
	header   headerValues
	inHeader uint8
	// want, if set, is what the message must echo.
	want *echoed

	// With delimited set, a Framing gives the end of each message. The next to be opened has the index next.
	delimited bool
	ends      boundaries
	next      int
	unframer  unframer
}

func (d *Decoder) stopped() bool { return d.need != 0 || d.fault != noFault }

// rewind goes back to the first byte.
func (d *Decoder) rewind() {
	d.pos, d.need, d.fault, d.rejected = 0, 0, noFault, false
	d.reason, d.damaged = "", false
	d.limit, d.opcode, d.inHeader, d.next = unmeasured, 0, 0, 0
}

// stop makes every further read give nothing.
func (d *Decoder) stop() { d.need = d.have + 1 }

// drop forgets the first n bytes, and rewinds.
func (d *Decoder) drop(n int) {
	if n < d.have {
		copy(d.buf, d.buf[n:d.have])
	}
	d.have -= n
	d.overrun, d.ends.count, d.unframer = false, 0, unframer{}
	d.rewind()
}

// add takes a byte, which is only counted if the buffer is full.
func (d *Decoder) add(b byte) {
	if d.have < len(d.buf) {
		d.buf[d.have] = b
	}
	d.have++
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
	case d.delimited && end > d.have:
		d.fault = badFrame
		return false
	case end > d.have && (d.source == nil || !d.source.fill(end)):
		d.need = end
		return false
	}
	return true
}

// Reject marks the message as breaking a rule.
func (d *Decoder) Reject() { d.rejected = true }

// RejectFor is Reject with a reason for the error's text. The first reason is kept.
func (d *Decoder) RejectFor(reason string) {
	if !d.rejected && !d.stopped() {
		d.rejected, d.reason = true, reason
	}
}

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

// Number64 returns the next number of 64 bits.
func (d *Decoder) Number64(n Number) uint64 {
	first, second := n.halves()
	value := uint64(d.Number(n)) << first
	return value | uint64(d.Number(n))<<second
}

// Literal reads as many bytes as text has, and reports whether they are that text.
func (d *Decoder) Literal(text string) bool {
	data := d.Bytes(len(text))
	for i, b := range data {
		if b != text[i] {
			return false
		}
	}
	return data != nil
}

// Bits fills bits from the next bytes, eight to a byte and the lowest first.
func (d *Decoder) Bits(bits []bool) {
	if data := d.Bytes((len(bits) + 7) / 8); data != nil {
		for i := range bits {
			bits[i] = data[i/8]>>(i%8)&1 != 0
		}
	}
}

// Position returns where the next field starts.
func (d *Decoder) Position() int { return d.pos }

// Checksum reads and checks the checksum of the fields between two positions.
func (d *Decoder) Checksum(n Number, c *Checksum, from, to int) {
	if data := d.Bytes(n.size()); data != nil && n.get(data) != c.Of(d.buf[from:to]) {
		d.damaged = true
	}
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
	if units < 0 || units%unit != 0 {
		d.rejected = true
	}
	if units < 0 {
		return 0
	}
	return units / unit
}

// Rest returns how many items of a size are left in a frame that has a length or a Framing.
func (d *Decoder) Rest(size int) int {
	if d.limit == unmeasured && d.source != nil && !d.stopped() {
		d.measureByPause()
	}
	if d.stopped() || d.limit == unmeasured {
		return 0
	}
	return (d.limit - d.pos) / size
}

// Until returns how many items of a size come before a marker, and rejects more than most. It leaves them and the marker to be read.
func (d *Decoder) Until(marker string, size, most int) int {
	start, count := d.pos, 0
	for !d.Literal(marker) && !d.stopped() {
		at := start + count*size
		switch {
		case d.pos == at || d.pos > len(d.buf) || count == most && (d.source != nil || d.limit != unmeasured):
			d.RejectFor("a list lacks its end marker")
			d.pos = start
			return count
		case count < most:
			count++
		default: // A device reads on to the marker, so that the excess is not taken for commands.
			copy(d.buf[at:], d.buf[at+size:])
			d.have, d.overrun = d.have-size, true
		}
		d.pos = start + count*size
	}
	d.pos, d.rejected = start, d.rejected || d.overrun
	return count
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

// BitItems is Items for bits that are packed eight to a byte.
func (d *Decoder) BitItems(count int) int {
	if d.Items((count+7)/8, 1) == 0 {
		return 0
	}
	return count
}
