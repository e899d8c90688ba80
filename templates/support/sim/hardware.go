//go:build !(tinygo && baremetal)

package sim

import (
	"fmt"
	"math/bits"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

// Readable is the handle of a register that is read as a T.
type Readable[T mmio.Word] interface {
	Addr() uint64
	Read() T
}

// Writable is the handle of a register that is written as a T.
type Writable[T mmio.Word] interface {
	Addr() uint64
	Write(T)
}

// Get returns what a register holds. Like the other functions that play the hardware's side,
// it has no side effect, calls no hook and is not traced.
func Get[T mmio.Word, R Readable[T]](c *Chip, register R) T {
	var state uint64
	c.with(register.Addr(), sizeOf[T](register), false, func(s *site) { state, _ = c.fetch(s.readFrom) })
	return T(state)
}

// Set changes a register as the hardware would, read-only bits and flags too.
func Set[T mmio.Word, R Readable[T]](c *Chip, register R, value T) {
	change(c, register, ^T(0), value)
}

// Raise turns on one-bit fields as the hardware would. They are named by their getters:
//
//	sim.Raise(chip, u.SR(), usart.SR.RXNE, usart.SR.ORE)
func Raise[T mmio.Word, R Readable[T]](c *Chip, register R, fields ...func(T) bool) {
	change(c, register, maskOf(fields...), ^T(0))
}

// Lower turns off one-bit fields, as Raise turns them on.
func Lower[T mmio.Word, R Readable[T]](c *Chip, register R, fields ...func(T) bool) {
	change(c, register, maskOf(fields...), 0)
}

// SetField changes a wider field as the hardware would, and panics if value does not fit.
// The field is named by its getter:
//
//	sim.SetField(chip, u.DR(), usart.DR.DR, 'A')
func SetField[T, V mmio.Word, R Readable[T]](c *Chip, register R, field func(T) V, value V) {
	mask := maskOf(func(v T) bool { return field(v) != 0 })
	placed := T(value) << bits.TrailingZeros64(uint64(mask))
	if field(placed) != value {
		panic(fmt.Sprintf("sim: %#x does not fit a field of %d bits", uint64(value), bits.OnesCount64(uint64(mask))))
	}
	change(c, register, mask, placed)
}

// maskOf finds the bits that getters read, by trying each bit. A read-only field has no mask constant.
func maskOf[T mmio.Word](fields ...func(T) bool) (mask T) {
	for _, isOn := range fields {
		if isOn(0) || !isOn(^T(0)) {
			panic("sim: a function was given that is not a field's getter")
		}
		for bit := T(1); bit != 0; bit <<= 1 {
			if isOn(bit) {
				mask |= bit
			}
		}
	}
	return mask
}

func change[T mmio.Word, R Readable[T]](c *Chip, register R, mask, value T) {
	c.with(register.Addr(), sizeOf[T](register), true, func(s *site) {
		state, written := c.fetch(s.readFrom)
		c.put(s.readFrom, state&^uint64(mask)|uint64(value&mask), written)
	})
}

// sizeOf returns the width in bytes of a handle's accesses. In a view it can be less than that of T.
func sizeOf[T mmio.Word](register interface{ Addr() uint64 }) int {
	if sized, ok := register.(interface{ Size() int }); ok {
		return sized.Size()
	}
	return bits.Len64(uint64(^T(0))) / 8
}

// OnRead calls hook after each read of a register, with the value read. The driver gets what hook
// returns, and sees any change that hook makes to the chip only at its next read.
// Hooks run in the order in which they were added. The result removes this one.
func OnRead[T mmio.Word, R Readable[T]](c *Chip, register R, hook func(T) T) (remove func()) {
	return c.addHook(c.readHooks, register.Addr(), sizeOf[T](register), func(v uint64) uint64 { return uint64(hook(T(v))) })
}

// OnWrite calls hook after each write to a register has taken effect, with the value as it was written.
// For a write to an atomic alias, hook gets the value that a plain write with the same effect would have.
// Hooks run in the order in which they were added. The result removes this one.
func OnWrite[T mmio.Word, R Writable[T]](c *Chip, register R, hook func(T)) (remove func()) {
	return c.addHook(c.writeHooks, register.Addr(), sizeOf[T](register), func(v uint64) uint64 {
		hook(T(v))
		return v
	})
}

// hook runs outside the chip's lock, so that it may use the chip, or run an interrupt handler that does.
type hook struct{ call func(uint64) uint64 }

func (c *Chip) addHook(hooks map[span][]*hook, addr uint64, size int, call func(uint64) uint64) (remove func()) {
	added := &hook{call}
	at := c.with(addr, size, false, func(s *site) { hooks[s.at] = append(hooks[s.at], added) }).at
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		var kept []*hook // a new list, since an access may be running the old one
		for _, h := range hooks[at] {
			if h != added {
				kept = append(kept, h)
			}
		}
		hooks[at] = kept
	}
}
