package offchip

// AnyConn is the way to a chip that has several kinds of bus. One of its fields is set.
type AnyConn struct {
	I2C     I2CConn
	SPI     SPIConn
	Indexed IndexedConn
}

func (c AnyConn) read(buf *buffer, s span) error {
	switch {
	case c.I2C.Bus != nil:
		return c.I2C.read(buf, s)
	case c.SPI.Bus != nil:
		return c.SPI.read(buf, s)
	}
	return c.Indexed.read(buf, s)
}

func (c AnyConn) write(buf *buffer, s span) error {
	switch {
	case c.I2C.Bus != nil:
		return c.I2C.write(buf, s)
	case c.SPI.Bus != nil:
		return c.SPI.write(buf, s)
	}
	return c.Indexed.write(buf, s)
}
