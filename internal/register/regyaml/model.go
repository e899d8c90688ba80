// Package regyaml reads the register description of a chip on I2C, SPI or an indexed bus.
// The registers become the model that SVDs use, and [Chip] adds how they travel.
package regyaml

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/svd"
)

// Chip is a description that has been read.
type Chip struct {
	// Device has one peripheral, at address 0. A register's Offset is its address on the bus, and its Size is 8 to 64.
	Device *svd.Device

	// AddressBytes is the length of a register's address on I2C and SPI: 1 or 2.
	AddressBytes int
	// ByteAddressed is set if each byte of a wide register has an address of its own.
	ByteAddressed bool

	// I2C and SPI are nil unless the chip has that bus.
	I2C     *I2C
	SPI     *SPI
	Indexed bool

	// Bursts are sorted by name.
	Bursts []*Burst

	littleEndian map[*svd.Register]bool
}

// I2C says how the chip uses that bus.
type I2C struct {
	// Address is the chip's usual address, or 0 if none is given.
	Address uint64
	// Burst is added to a register's address in a transfer of several bytes.
	Burst uint64
}

// SPI says what goes before the data on that bus.
type SPI struct {
	// Shift moves the register's address to the left.
	Shift int
	// Read and Write are the bits that mark each direction. They replace those bits of the address.
	Read, Write uint64
	// Burst is added in a transfer of several bytes.
	Burst uint64
	// DummyBytes come between the address and the data of a read.
	DummyBytes int
}

// Burst is a run of neighbouring registers that one transfer carries.
type Burst struct {
	Name, Description string
	Writable          bool
	// Registers are in the order of their addresses. An array counts whole.
	Registers []*svd.Register
	Pos       diag.Pos
}

// Registers returns the chip's registers by address.
func (c *Chip) Registers() []*svd.Register { return c.Device.Peripherals[0].Registers }

// LittleEndian reports whether a register of several bytes travels with its low byte first.
func (c *Chip) LittleEndian(r *svd.Register) bool { return c.littleEndian[r] }

// Addresses returns how many addresses one element of a register takes up.
func (c *Chip) Addresses(r *svd.Register) uint64 {
	if c.ByteAddressed {
		return uint64(Bytes(r))
	}
	return 1
}

// Bytes returns the length of a register on the bus. Unlike r.Bytes, it is 3 for 24 bits.
func Bytes(r *svd.Register) int { return r.Size / 8 }

// Address returns that of the burst's first register.
func (b *Burst) Address() uint64 { return b.Registers[0].Offset }

// Bytes returns the length of the burst's data.
func (b *Burst) Bytes() int {
	total := 0
	for _, r := range b.Registers {
		total += r.Dim.Len() * Bytes(r)
	}
	return total
}
