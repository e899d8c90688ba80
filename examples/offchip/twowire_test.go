package offchip

import (
	"errors"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

// The two-wire port of QEMU's mps2-an385. Writing a line's bit to one register releases it, and to the other pulls it low.
const (
	releaseAt, pullAt = 0x4002a000, 0x4002a004
	scl, sda          = 1, 2
)

var errNoAck = errors.New("no acknowledgement")

// twoWire is an I2C master that moves that port's lines bit by bit.
type twoWire struct {
	port      mmio.Bus
	transfers int
}

func (b *twoWire) Tx(addr uint16, w, r []byte) error {
	b.transfers++
	defer b.stop()
	if err := b.start(append([]byte{byte(addr << 1)}, w...)); err != nil || len(r) == 0 {
		return err
	}
	if err := b.start([]byte{byte(addr<<1 | 1)}); err != nil {
		return err
	}
	for i := range r {
		r[i] = b.shift(0xff)
		b.clock(i == len(r)-1) // the last byte is not acknowledged
	}
	return nil
}

// start makes a start condition, or a repeated one, and sends data.
func (b *twoWire) start(data []byte) error {
	b.set(sda, true)
	b.set(scl, true)
	b.set(sda, false)
	b.set(scl, false)
	for _, value := range data {
		if b.shift(value); b.clock(true) {
			return errNoAck
		}
	}
	return nil
}

func (b *twoWire) stop() {
	b.set(sda, false)
	b.set(scl, true)
	b.set(sda, true)
}

// shift sends a byte, and returns what the data line showed meanwhile.
func (b *twoWire) shift(out byte) (in byte) {
	for bit := byte(0x80); bit != 0; bit >>= 1 {
		if b.clock(out&bit != 0) {
			in |= bit
		}
	}
	return in
}

func (b *twoWire) clock(out bool) (in bool) {
	b.set(sda, out)
	b.set(scl, true)
	in = b.port.Load(releaseAt, 4)&sda != 0
	b.set(scl, false)
	return in
}

func (b *twoWire) set(line uint64, high bool) {
	if high {
		b.port.Store(releaseAt, 4, line)
	} else {
		b.port.Store(pullAt, 4, line)
	}
}
