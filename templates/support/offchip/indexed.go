package offchip

// Indexed is a bus on which one write chooses a register, and the next access reaches it.
// A register of 8 bits is the low byte of the data.
type Indexed interface {
	WriteIndex(index uint16) error
	ReadData() (uint16, error)
	WriteData(value uint16) error
}

// IndexedConn is the way to a chip on an indexed bus.
type IndexedConn struct{ Bus Indexed }

func (c IndexedConn) read(buf *buffer, s span) error {
	if err := c.Bus.WriteIndex(s.addr); err != nil {
		return err
	}
	value, err := c.Bus.ReadData()
	Encode(buf.received(s), s.order, value)
	return err
}

func (c IndexedConn) write(buf *buffer, s span) error {
	if err := c.Bus.WriteIndex(s.addr); err != nil {
		return err
	}
	return c.Bus.WriteData(Decode[uint16](buf.toSend(s), s.order))
}
