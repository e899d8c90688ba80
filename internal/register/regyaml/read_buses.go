package regyaml

import (
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

func (r *reader) buses(root *yamldoc.Node) {
	if n := root.Get("i2c"); n != nil {
		n.Allow(r.List, keys["i2c"]...)
		r.chip.I2C = &I2C{Address: r.i2cAddress(n.Get("address")), Burst: r.addressBits(n.Get("burst"))}
	}
	if n := root.Get("spi"); n != nil {
		r.chip.SPI = r.spi(n)
	}
	r.chip.Indexed = root.Get("indexed").AsBool(r.List)
	if r.chip.I2C == nil && r.chip.SPI == nil && !r.chip.Indexed {
		r.Errorf(root.Pos, "the chip is on no bus").Fix("add i2c: {}, spi: {read: 0x80} or indexed: true")
	}
}

func (r *reader) i2cAddress(n *yamldoc.Node) uint64 {
	address := n.AsUint(r.List)
	if n != nil && (address == 0 || address > 0x7f) {
		r.Errorf(n.Pos, "%q is not a 7-bit I2C address", n.Text).Fix("if the datasheet gives it with the read/write bit, halve it")
	}
	return address
}

// addressBits reads bits that are sent together with a register's address.
func (r *reader) addressBits(n *yamldoc.Node) uint64 {
	return n.AsUintIn(r.List, 0, bitfield.Ones(8*r.chip.AddressBytes), 0)
}

func (r *reader) spi(n *yamldoc.Node) *SPI {
	before := len(*r.List)
	n.Allow(r.List, keys["spi"]...)
	spi := &SPI{
		Shift:      int(n.Get("shift").AsUintIn(r.List, 0, uint64(8*r.chip.AddressBytes-1), 0)),
		Read:       r.addressBits(n.Get("read")),
		Write:      r.addressBits(n.Get("write")),
		Burst:      r.addressBits(n.Get("burst")),
		DummyBytes: int(n.Get("dummy-bytes").AsUintIn(r.List, 0, maxDummyBytes, 0)),
	}
	switch {
	case len(*r.List) > before:
	case spi.Read == spi.Write:
		r.Errorf(n.Pos, "a read and a write would look the same on SPI").
			Fix("give the bits that mark one of them, as in read: 0x80 or write: 0x80")
	case spi.Burst&(spi.Read|spi.Write) != 0:
		r.Errorf(n.Pos, "the burst bits %#x also mark a read or a write", spi.Burst).Fix("give each its own bits")
	}
	return spi
}
