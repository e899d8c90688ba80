package regyaml

import (
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/svd"
)

// checkAddresses makes sure that each register can be reached on every bus, and that no transfer could mean two.
func (r *reader) checkAddresses() {
	// A register that is only read may share its address with one that is only written.
	readAt, writtenAt := map[uint64]*svd.Register{}, map[uint64]*svd.Register{}
	elements := 0
	for _, register := range r.chip.Registers() {
		if elements += register.Dim.Len(); elements > maxElements {
			r.Errorf(register.Pos, "with arrays expanded, there are more than the limit of %d registers", maxElements).Fix("use fewer")
			return
		}
		addresses := r.addressesOf(register)
		for _, address := range addresses {
			if !r.checkFits(register, address) ||
				register.Access.Readable() && !r.claim(readAt, register, address) ||
				register.Access.Writable() && !r.claim(writtenAt, register, address) {
				break
			}
		}
	}
}

// addressesOf lists every address that a register or an array takes up.
func (r *reader) addressesOf(register *svd.Register) []uint64 {
	var addresses []uint64
	for i := range register.Dim.Len() {
		for part := range r.chip.Addresses(register) {
			addresses = append(addresses, register.Offset+register.Dim.Offset(i)+part)
		}
	}
	return addresses
}

func (r *reader) claim(owners map[uint64]*svd.Register, register *svd.Register, address uint64) bool {
	if owner := owners[address]; owner != nil {
		r.Errorf(register.Pos, "the address %#x is also that of %s (line %d)", address, PlainName(owner.Name), owner.Pos.Line).
			In(PlainName(register.Name)).Fix("check both addresses; only a read-only and a write-only register can share one")
		return false
	}
	owners[address] = register
	return true
}

func (r *reader) checkFits(register *svd.Register, address uint64) bool {
	refuse := func(cause, remedy string) bool {
		r.Errorf(register.Pos, "the address %#x %s", address, cause).In(PlainName(register.Name)).Fix("%s", remedy)
		return false
	}
	limit := bitfield.Ones(8 * r.chip.AddressBytes)
	i2c, spi := r.chip.I2C, r.chip.SPI
	switch {
	case address > bitfield.Ones(16):
		return refuse("does not fit in 16 bits", "check it")
	case address > limit && (i2c != nil || spi != nil):
		return refuse("does not fit in 8 bits", "check it, or add address-bits: 16 at the top of the file")
	case i2c != nil && address&i2c.Burst != 0:
		return refuse("has a bit that marks a burst on I2C", "give the address without that bit")
	case spi == nil:
		return true
	case address<<spi.Shift > limit:
		return refuse("no longer fits when it is shifted for SPI", "give the address as it is before the shift")
	case address<<spi.Shift&spi.Burst != 0:
		return refuse("has a bit that marks a burst on SPI", "give the address without that bit")
	}
	// Some datasheets give every address with the direction bit set. If only some have it, two could become one.
	if first := r.chip.Registers()[0]; (address^first.Offset)<<spi.Shift&(spi.Read|spi.Write) != 0 {
		return refuse("differs from that of "+PlainName(first.Name)+" in a bit that marks a read or a write on SPI",
			"give every address without that bit")
	}
	return true
}
