package wire

import "time"

// Framing marks where each message ends: by a pause, by COBS, or else by delimiters and an escape byte.
type Framing struct {
	// Pause, if not 0, is the silence that ends a message.
	Pause time.Duration
	// COBS is consistent overhead byte stuffing, with a 0 after each message.
	COBS bool

	// A message lies between Start, if HasStart is set, and End.
	HasStart           bool
	Start, End, Escape byte
	// Each byte of Escaped is sent as Escape and the byte of Substitutes with the same index.
	Escaped, Substitutes string
}

// maxCOBSBlock is the most bytes that follow one code byte.
const maxCOBSBlock = 254

// EncodedSize returns the most bytes that a message of some size takes on the line.
func (f *Framing) EncodedSize(size int) int {
	if f.COBS {
		return size + size/maxCOBSBlock + 2
	}
	return 2*size + 2
}

// encode lays a message out in line, which must have its EncodedSize, and returns the part that is used.
func (f *Framing) encode(line, message []byte) []byte {
	if f.COBS {
		return encodeCOBS(line, message)
	}
	n := 0
	if f.HasStart {
		line[0], n = f.Start, 1
	}
	for _, b := range message {
		if i := indexOf(f.Escaped, b); i >= 0 {
			line[n], b = f.Escape, f.Substitutes[i]
			n++
		}
		line[n] = b
		n++
	}
	line[n] = f.End
	return line[:n+1]
}

func encodeCOBS(line, message []byte) []byte {
	code, n := 0, 1
	for i, b := range message {
		if b != 0 {
			line[n] = b
			n++
		}
		if b == 0 || n-code > maxCOBSBlock && i < len(message)-1 {
			line[code] = byte(n - code)
			code, n = n, n+1
		}
	}
	line[code], line[n] = byte(n-code), 0
	return line[:n+1]
}

// indexOf is strings.IndexByte, which firmware would otherwise link for this alone.
func indexOf(text string, b byte) int {
	for i := 0; i < len(text); i++ {
		if text[i] == b {
			return i
		}
	}
	return -1
}

// maxMessages is the most messages that one end sends in a command, with one more for a handshake.
const maxMessages = 18

// boundaries holds the offsets at which the messages in a buffer end.
type boundaries struct {
	at    [maxMessages]int
	count int
}

// add lets the last message grow if there is no room for another.
func (b *boundaries) add(end int) {
	if b.count < maxMessages {
		b.count++
	}
	b.at[b.count-1] = end
}

// start returns where the message with index i starts.
func (b *boundaries) start(i int) int {
	if i == 0 {
		return 0
	}
	return b.at[i-1]
}

// unframer is the state of undoing a Framing, within one message.
type unframer struct {
	// malformed is set if the message is too long for the buffer, or is not validly encoded.
	malformed bool
	// open is set after a Start that differs from End, and escaped after an Escape.
	open, escaped bool
	// left is how many bytes the COBS block still has, and zeroFollows is set if a 0 comes between it and another.
	left        uint8
	zeroFollows bool
}

// unframe takes a byte from the line, and reports whether it ends a message. Empty messages are ignored.
func (d *Decoder) unframe(f *Framing, b byte) bool {
	u := &d.unframer
	switch distinctStart := f.HasStart && f.Start != f.End; {
	case f.Pause > 0:
		d.keep(b)
	case f.COBS:
		return d.unframeCOBS(b)
	case u.escaped && indexOf(f.Substitutes, b) >= 0:
		u.escaped = false
		d.keep(f.Escaped[indexOf(f.Substitutes, b)])
	case distinctStart && b == f.Start:
		d.have, *u = d.ends.start(d.ends.count), unframer{open: true}
	case distinctStart && !u.open:
	case b == f.End:
		return d.endFrame(u.escaped)
	case u.escaped:
		u.escaped, u.malformed = false, true
	case b == f.Escape:
		u.escaped = true
	default:
		d.keep(b)
	}
	return false
}

func (d *Decoder) unframeCOBS(b byte) bool {
	u := &d.unframer
	switch {
	case b == 0:
		return d.endFrame(u.left > 0)
	case u.left > 0:
		u.left--
		d.keep(b)
	default:
		if u.zeroFollows {
			d.keep(0)
		}
		u.left, u.zeroFollows = b-1, b-1 < maxCOBSBlock
	}
	return false
}

func (d *Decoder) keep(b byte) {
	if d.have < len(d.buf) {
		d.add(b)
	} else {
		d.unframer.malformed = true
	}
}

func (d *Decoder) endFrame(cutShort bool) bool {
	if d.have == d.ends.start(d.ends.count) {
		d.unframer = unframer{}
		return false
	}
	d.unframer = unframer{malformed: d.unframer.malformed || cutShort}
	d.ends.add(d.have)
	return true
}
