package offchip

// I2C is an I2C bus, such as TinyGo's *machine.I2C or periph.io's i2c.Bus.
type I2C interface {
	// Tx writes w to the chip at addr and then, after a repeated start, reads r. It must not keep either slice.
	Tx(addr uint16, w, r []byte) error
}

// I2CConn is the way to a chip on I2C.
type I2CConn struct {
	Bus  I2C
	Addr uint16
}

func (c I2CConn) read(buf *buffer, s span) error {
	buf.putHeader(s, s.addr, i2cBurst)
	return c.Bus.Tx(c.Addr, buf.out[:addressBytes], buf.received(s))
}

func (c I2CConn) write(buf *buffer, s span) error {
	buf.putHeader(s, s.addr, i2cBurst)
	return c.Bus.Tx(c.Addr, buf.out[:addressBytes+int(s.size)], nil)
}
