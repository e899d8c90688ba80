//go:build !(tinygo && baremetal)

package sim

import (
	"fmt"

	"github.com/regsmith/regsmith/templates/support/mmio"
	registers "github.com/regsmith/regsmith/templates/support/sim"
)

// Readable is the handle of a register that is read as a T.
type Readable[T mmio.Word] interface {
	Addr() uint16
	Read() (T, error)
}

// Writable is the handle of a register that is written as a T.
type Writable[T mmio.Word] interface {
	Addr() uint16
	Write(T) error
}

// Integer is the type of a field of several bits.
type Integer interface {
	mmio.Word | ~int8 | ~int16 | ~int32 | ~int64
}

// inSlot returns a handle that tells the register simulator where it keeps the register at an address.
func inSlot[T mmio.Word](addr uint16) mmio.Data[T] { return mmio.NewData[T](mmio.At(nil, slot(addr))) }

// Get returns what a register holds. Like the other functions that play the hardware's side,
// it has no side effect, calls no hook and is not traced.
func Get[T mmio.Word, R Readable[T]](c *Chip, register R) T {
	return registers.Get[T](c.core, inSlot[T](register.Addr()))
}

// Set changes a register as the hardware would, read-only bits and flags too.
// During the read of a burst, this and the other changes take effect when the burst ends.
func Set[T mmio.Word, R Readable[T]](c *Chip, register R, value T) {
	c.change(func() { registers.Set(c.core, inSlot[T](register.Addr()), value) })
}

// Raise turns on one-bit fields as the hardware would. They are named by their getters:
//
//	sim.Raise(chip, d.STATUS(), sensor.STATUS.READY)
func Raise[T mmio.Word, R Readable[T]](c *Chip, register R, fields ...func(T) bool) {
	c.change(func() { registers.Raise(c.core, inSlot[T](register.Addr()), fields...) })
}

// Lower turns off one-bit fields, as Raise turns them on.
func Lower[T mmio.Word, R Readable[T]](c *Chip, register R, fields ...func(T) bool) {
	c.change(func() { registers.Lower(c.core, inSlot[T](register.Addr()), fields...) })
}

// SetField changes a wider field as the hardware would, and panics if value does not fit.
// The field is named by its getter:
//
//	sim.SetField(chip, d.TEMP(), sensor.TEMP.T, -200)
func SetField[T mmio.Word, V Integer, R Readable[T]](c *Chip, register R, field func(T) V, value V) {
	var mask, lowest T
	for bit := ^(^T(0) >> 1); bit != 0; bit >>= 1 {
		if field(bit) != 0 {
			mask, lowest = mask|bit, bit
		}
	}
	placed := T(value) * lowest & mask
	if field(placed) != value {
		panic(fmt.Sprintf("sim: %d does not fit the field", value))
	}
	c.change(func() {
		registers.Set(c.core, inSlot[T](register.Addr()), Get[T](c, register)&^mask|placed)
	})
}

// OnRead calls hook after each read of a register, with the value read. The driver gets what hook
// returns, and sees any change that hook makes to the chip only at its next transfer.
// Hooks run in the order in which they were added. The result removes this one.
func OnRead[T mmio.Word, R Readable[T]](c *Chip, register R, hook func(T) T) (remove func()) {
	return registers.OnRead(c.core, inSlot[T](register.Addr()), hook)
}

// OnWrite calls hook after each write to a register has taken effect, with the value as it was written.
// Hooks run in the order in which they were added. The result removes this one.
func OnWrite[T mmio.Word, R Writable[T]](c *Chip, register R, hook func(T)) (remove func()) {
	return registers.OnWrite(c.core, inSlot[T](register.Addr()), hook)
}
