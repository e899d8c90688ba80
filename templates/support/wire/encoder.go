package wire

// Encoder lays messages out in a buffer of fixed size. The generated code checks each list's
// length, so what does not fit belongs to a command that has already failed, and is dropped.
type Encoder struct {
	buf  []byte
	used int
	// frame is that of the open message, which began at start, or nil.
	frame          *Frame
	start          int
	opcode, status uint32
	header         *headerValues
	// ends has the end of each closed message.
	ends boundaries
}

// Number adds a number to the open message.
func (e *Encoder) Number(n Number, value uint32) {
	if e.used+n.size() <= len(e.buf) {
		n.put(e.buf[e.used:], value)
		e.used += n.size()
	}
}

// Bytes adds bytes to the open message.
func (e *Encoder) Bytes(data []byte) { e.used += copy(e.buf[e.used:], data) }

// Text adds a string to the open message.
func (e *Encoder) Text(text string) { e.used += copy(e.buf[e.used:], text) }

// Number64 adds a number of 64 bits to the open message.
func (e *Encoder) Number64(n Number, value uint64) {
	first, second := n.halves()
	e.Number(n, uint32(value>>first))
	e.Number(n, uint32(value>>second))
}

// Bits adds bits to the open message, eight to a byte and the lowest first.
func (e *Encoder) Bits(bits []bool) {
	var packed uint32
	for i, bit := range bits {
		if bit {
			packed |= 1 << (i % 8)
		}
		if i%8 == 7 || i == len(bits)-1 {
			e.Number(U8, packed)
			packed = 0
		}
	}
}

// Zeros adds n bytes of 0 to the open message.
func (e *Encoder) Zeros(n int) {
	for ; n > 0; n-- {
		e.Number(U8, 0)
	}
}

// Position returns where the next field will start.
func (e *Encoder) Position() int { return e.used }

// Checksum adds the checksum of the fields between two positions.
func (e *Encoder) Checksum(n Number, c *Checksum, from, to int) { e.Number(n, c.Of(e.buf[from:to])) }

// begin closes any open message, and leaves room for the head of the next.
func (e *Encoder) begin(frame *Frame, opcode, status uint32) {
	e.end()
	e.frame, e.start, e.opcode, e.status = frame, e.used, opcode, status
	e.used += frame.offset(frame.index(Payload), 0)
}

// end writes the frame around the fields, now that their size is known.
func (e *Encoder) end() {
	frame := e.frame
	if frame == nil {
		return
	}
	e.frame = nil
	payload := e.used - e.start - frame.offset(frame.index(Payload), 0)
	e.used = e.start
	var value uint32
	for i := range frame.Parts {
		part := &frame.Parts[i]
		switch part.Kind {
		case Mark:
			value = uint32(part.Value)
		case Opcode:
			value = part.echo(e.opcode)
		case Status:
			value = e.status
		case Length, OptionalLength:
			if part.Kind == OptionalLength && payload == 0 {
				continue
			}
			value = uint32(payload) + uint32(part.Value)
		case Complement:
			value = ^value
		case HeaderField:
			value = e.header[part.Value]
		case Check, Ignored:
			value = 0
		case Payload:
			e.used += payload
			continue
		}
		e.Number(part.Number, value)
	}
	e.ends.add(e.used)
	// The checksums come last, since one may cover what follows it.
	message := e.buf[e.start:e.used]
	for i := range frame.Parts {
		if part := &frame.Parts[i]; part.Kind == Check {
			if at := frame.offset(i, payload); at+part.Number.size() <= len(message) {
				part.Number.put(message[at:], frame.checksum(i, message, payload))
			}
		}
	}
}

// message returns the closed message with index i.
func (e *Encoder) message(i int) []byte { return e.buf[e.ends.start(i):e.ends.at[i]] }

// take returns the messages so far, and empties the buffer.
func (e *Encoder) take() []byte {
	e.end()
	data := e.buf[:e.used]
	e.used, e.ends.count = 0, 0
	return data
}
