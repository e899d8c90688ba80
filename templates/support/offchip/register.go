// Package offchip gives typed access to the registers of a chip on I2C, SPI or an indexed bus.
//
// Each Read or Write is one transfer, and allocates nothing. An error is the bus's own, and a Read that
// fails returns zero. Set and Clear are a Read and then a Write.
package offchip

import "github.com/regsmith/regsmith/templates/support/mmio"

// RO is a register that can only be read.
type RO[T mmio.Word] struct{ at Location }

// NewRO returns the read-only register at a location.
func NewRO[T mmio.Word](at Location) RO[T] { return RO[T]{at} }

// Addr returns the register's address.
func (r RO[T]) Addr() uint16 { return r.at.span.addr }

// Read reads the register.
func (r RO[T]) Read() (T, error) { return read[T](r.at) }

// WO is a register that can only be written.
type WO[T mmio.Word] struct{ at Location }

// NewWO returns the write-only register at a location.
func NewWO[T mmio.Word](at Location) WO[T] { return WO[T]{at} }

// Addr returns the register's address.
func (r WO[T]) Addr() uint16 { return r.at.span.addr }

// Write writes v.
func (r WO[T]) Write(v T) error { return store(r.at.conn, r.at.span, word(v)) }

// RW is a register that can be read and written.
type RW[T mmio.Word] struct {
	at   Location
	keep T
}

// NewRW returns the read-write register at a location. Of what Set and Clear read, they write back only the bits in keep.
func NewRW[T mmio.Word](at Location, keep T) RW[T] { return RW[T]{at, keep} }

// Addr returns the register's address.
func (r RW[T]) Addr() uint16 { return r.at.span.addr }

// Read reads the register.
func (r RW[T]) Read() (T, error) { return read[T](r.at) }

// Write writes v.
func (r RW[T]) Write(v T) error { return store(r.at.conn, r.at.span, word(v)) }

// Set turns bits on. It writes nothing if its read fails.
func (r RW[T]) Set(bits T) error { return modify(r.at.conn, r.at.span, word(r.keep), word(bits)) }

// Clear turns bits off. It writes nothing if its read fails.
func (r RW[T]) Clear(bits T) error { return modify(r.at.conn, r.at.span, word(r.keep&^bits), 0) }

// Data is a register whose read has a side effect. It has no Set or Clear, which would hide a read.
type Data[T mmio.Word] struct{ at Location }

// NewData returns the data register at a location.
func NewData[T mmio.Word](at Location) Data[T] { return Data[T]{at} }

// Addr returns the register's address.
func (r Data[T]) Addr() uint16 { return r.at.span.addr }

// Read reads the register.
func (r Data[T]) Read() (T, error) { return read[T](r.at) }

// Write writes v.
func (r Data[T]) Write(v T) error { return store(r.at.conn, r.at.span, word(v)) }

// Flags is a register in which a write acts on flags. It is read as one type
// and written as another, so writing back what was read does not compile.
type Flags[R, W mmio.Word] struct{ at Location }

// NewFlags returns the flag register at a location.
func NewFlags[R, W mmio.Word](at Location) Flags[R, W] { return Flags[R, W]{at} }

// Addr returns the register's address.
func (r Flags[R, W]) Addr() uint16 { return r.at.span.addr }

// Read reads the register.
func (r Flags[R, W]) Read() (R, error) { return read[R](r.at) }

// Write writes v.
func (r Flags[R, W]) Write(v W) error { return store(r.at.conn, r.at.span, word(v)) }

func read[T mmio.Word](at Location) (T, error) {
	value, err := load(at.conn, at.span)
	return T(value), err
}
