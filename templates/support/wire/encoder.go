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
			value = e.opcode
		case Status:
			value = e.status
		case Length, OptionalLength:
			if part.Kind == OptionalLength && payload == 0 {
				continue
			}
			value = uint32(payload) + uint32(part.Value)
		case Complement:
			value = ^value
		case Check:
			value = part.Checksum.Of(e.buf[e.start+frame.offset(int(part.From), payload) : e.used])
		case Payload:
			e.used += payload
			continue
		}
		e.Number(part.Number, value)
	}
}

// take returns the messages so far, and empties the buffer.
func (e *Encoder) take() []byte {
	e.end()
	data := e.buf[:e.used]
	e.used = 0
	return data
}
