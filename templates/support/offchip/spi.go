package offchip

// SPI is an SPI bus, such as TinyGo's machine.SPI or periph.io's spi.Conn.
type SPI interface {
	// Tx sends w while it receives r, which has the same length. It must not keep either slice.
	Tx(w, r []byte) error
}

// Pin is an output pin, such as TinyGo's machine.Pin.
type Pin interface {
	Set(high bool)
}

// SPIConn is the way to a chip on SPI.
type SPIConn struct {
	Bus SPI
	// ChipSelect is low during a transfer. It is nil if the bus selects the chip itself.
	ChipSelect Pin
}

func (c SPIConn) read(buf *buffer, s span) error {
	size := readHeader + int(s.size)
	for i := range buf.out[:size] {
		buf.out[i] = 0
	}
	buf.putHeader(s, spiAddress(s)|spiRead, spiBurst)
	return c.exchange(buf, size)
}

func (c SPIConn) write(buf *buffer, s span) error {
	buf.putHeader(s, spiAddress(s)|spiWrite, spiBurst)
	return c.exchange(buf, addressBytes+int(s.size))
}

func spiAddress(s span) uint16 { return s.addr << spiShift &^ (spiRead | spiWrite) }

func (c SPIConn) exchange(buf *buffer, size int) error {
	if c.ChipSelect != nil {
		c.ChipSelect.Set(false)
	}
	err := c.Bus.Tx(buf.out[:size], buf.in[:size])
	if c.ChipSelect != nil {
		c.ChipSelect.Set(true)
	}
	return err
}
