package offchip

// Location is a register of a chip, or a run of them.
type Location struct {
	conn Conn
	span span
}

// span is so many bytes from a register's address on.
type span struct {
	addr, size uint16
	order      Order
}

// At returns the location of size bytes, from the register at addr on.
func At(conn Conn, addr uint64, size uint16, order Order) Location {
	return Location{conn, span{uint16(addr), size, order}}
}

// buffer holds one transfer. It is not on the stack, since what is passed to a bus would escape to the heap.
type buffer struct {
	out, in [readHeader + longestData]byte
}

// readHeader is the number of bytes that go by on SPI before the data of a read.
const readHeader = addressBytes + spiDummyBytes

// toSend returns the place for the data of a write.
func (b *buffer) toSend(s span) []byte { return b.out[addressBytes:][:s.size] }

// received returns the place where a read leaves the data.
func (b *buffer) received(s span) []byte { return b.in[readHeader:][:s.size] }

// putHeader starts a transfer with an address, high byte first, which has the burst bits if several bytes follow.
func (b *buffer) putHeader(s span, header, burst uint16) {
	if s.size > 1 {
		header |= burst
	}
	if addressBytes == 2 {
		b.out[0] = byte(header >> 8)
	}
	b.out[addressBytes-1] = byte(header)
}

// load and store take a Location in two parts. TinyGo follows constants into structs of up to three words,
// and so can call the bus directly and leave the description of its type out of the firmware.

func load(conn Conn, s span) (value word, err error) {
	buf := takeBuffer()
	if err = conn.read(buf, s); err == nil {
		value = Decode[word](buf.received(s), s.order)
	}
	returnBuffer(buf)
	return value, err
}

func store(conn Conn, s span, value word) error {
	buf := takeBuffer()
	Encode(buf.toSend(s), s.order, value)
	err := conn.write(buf, s)
	returnBuffer(buf)
	return err
}

func modify(conn Conn, s span, keep, set word) error {
	value, err := load(conn, s)
	if err != nil {
		return err
	}
	return store(conn, s, value&keep|set)
}
