package uart

import (
	"errors"

	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

// The line errors that ReadByte reports.
var (
	ErrOverrun = errors.New("uart: bytes were lost after this one")
	ErrFraming = errors.New("uart: no stop bit")
	ErrParity  = errors.New("uart: wrong parity")
	ErrNoise   = errors.New("uart: noise on the line")
)

// Port is a polled serial port.
type Port struct {
	regs usart.Block
}

// Open configures and starts a USART.
func Open(regs usart.Block, c Config) (Port, error) {
	return Port{regs}, configure(regs, c, 0)
}

// WriteByte waits for room and sends b. It never fails.
func (p Port) WriteByte(b byte) error {
	for !p.regs.SR().Read().TXE() {
	}
	p.regs.DR().Write(usart.DR(0).WithDR(uint16(b)))
	return nil
}

// Write sends data. The last byte may still be on its way when it returns.
func (p Port) Write(data []byte) (int, error) {
	for _, b := range data {
		_ = p.WriteByte(b)
	}
	return len(data), nil
}

// Flush waits until the last stop bit has left.
func (p Port) Flush() {
	for !p.regs.SR().Read().TC() {
	}
}

// ReadByte waits for a byte. The byte is returned even with an error.
// With ErrOverrun it is valid, and only later bytes were lost.
func (p Port) ReadByte() (byte, error) {
	for {
		if status := p.regs.SR().Read(); received(status) {
			return readData(p.regs, status)
		}
	}
}

// received includes ORE, which can be set without RXNE and would then interrupt for ever.
func received(status usart.SR) bool { return status.RXNE() || status.ORE() }

// readData reads DR, which after a read of SR also clears the error flags.
func readData(regs usart.Block, status usart.SR) (byte, error) {
	b := byte(regs.DR().Read().DR())
	switch {
	case status.FE():
		return b, ErrFraming
	case status.PE():
		return b, ErrParity
	case status.NE():
		return b, ErrNoise
	case status.ORE():
		return b, ErrOverrun
	}
	return b, nil
}
