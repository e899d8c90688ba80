//go:build !(tinygo && baremetal)

package sim

import "github.com/regsmith/regsmith/templates/support/offchip"

// wire says how the chip reads the start of a transfer.
type wire struct {
	addressBytes, i2cBurst      int
	spiRead, spiWrite, spiBurst int
	spiShift, spiDummyBytes     int
	// spiHidden are the bits that every address has, and that the marks of a read and a write replace.
	spiHidden int
}

// split takes the address, with whatever bits are sent in it, from the start of a transfer.
func split(sent []byte) (header int, rest []byte, err error) {
	if len(sent) < deviceWire.addressBytes {
		return 0, nil, badTransfer("it ends within the address")
	}
	for _, b := range sent[:deviceWire.addressBytes] {
		header = header<<8 | int(b)
	}
	return header, sent[deviceWire.addressBytes:], nil
}

// checkBurstBits refuses several bytes without the bits that make the chip advance.
func checkBurstBits(header, burstBits, size int) error {
	if size > 1 && header&burstBits != burstBits {
		return badTransfer("it has %d bytes, and lacks the burst bits %#x", size, burstBits)
	}
	return nil
}

func (c *Chip) setPointer(addr uint16) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pointer = addr
}

func (c *Chip) getPointer() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return int(c.pointer)
}

// I2C returns a bus with the chip on it, at a 7-bit address.
func (c *Chip) I2C(addr uint16) offchip.I2C { return i2cBus{c, addr} }

type i2cBus struct {
	chip *Chip
	addr uint16
}

func (b i2cBus) Tx(addr uint16, w, r []byte) error {
	if addr != b.addr {
		return ErrNoAck
	}
	header, data := b.chip.getPointer(), r
	if len(w) > 0 {
		var written []byte
		var err error
		if header, written, err = split(w); err != nil {
			return err
		}
		b.chip.setPointer(uint16(header))
		if len(written) > 0 && len(r) > 0 {
			return badTransfer("it both writes and reads data")
		}
		if len(r) == 0 {
			data = written
		}
	}
	if len(data) == 0 {
		return nil
	}
	if err := checkBurstBits(header, deviceWire.i2cBurst, len(data)); err != nil {
		return err
	}
	return b.chip.transfer(header&^deviceWire.i2cBurst, data, len(r) == 0)
}

// SPI returns a bus that selects the chip for each transfer.
func (c *Chip) SPI() offchip.SPI { return spiBus{c} }

type spiBus struct{ chip *Chip }

func (b spiBus) Tx(w, r []byte) error {
	header, data, err := split(w)
	if err != nil {
		return err
	}
	if r != nil && len(r) != len(w) {
		return badTransfer("it sends %d bytes and receives %d", len(w), len(r))
	}
	d := deviceWire
	mark := header & (d.spiRead | d.spiWrite)
	switch skipped := d.addressBytes + d.spiDummyBytes; {
	case mark == d.spiWrite:
	case mark != d.spiRead:
		return badTransfer("%#x marks neither a read nor a write", header)
	case len(r) < skipped:
		return badTransfer("the read ends before its data")
	default:
		data = r[skipped:]
	}
	if err := checkBurstBits(header, d.spiBurst, len(data)); err != nil {
		return err
	}
	addr := (header&^mark&^d.spiBurst | d.spiHidden) >> d.spiShift
	return b.chip.transfer(addr, data, mark == d.spiWrite)
}

// Indexed returns an indexed bus with the chip on it.
func (c *Chip) Indexed() offchip.Indexed { return indexedBus{c} }

type indexedBus struct{ chip *Chip }

func (b indexedBus) WriteIndex(index uint16) error {
	b.chip.setPointer(index)
	return nil
}

func (b indexedBus) ReadData() (uint16, error) { return b.access(0, false) }

func (b indexedBus) WriteData(value uint16) error {
	_, err := b.access(value, true)
	return err
}

func (b indexedBus) access(value uint16, write bool) (uint16, error) {
	r, err := find(b.chip.getPointer(), write)
	if err != nil {
		return 0, err
	}
	data, order := make([]byte, r.size), offchip.Order(r.littleEndian)
	offchip.Encode(data, order, value)
	if err := b.chip.transfer(r.addr, data, write); err != nil {
		return 0, err
	}
	return offchip.Decode[uint16](data, order), nil
}
