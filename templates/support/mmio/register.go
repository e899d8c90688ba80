// Package mmio gives typed access to memory-mapped registers: directly under TinyGo on a
// microcontroller, and through a Bus everywhere else.
//
// Each Read or Write is one access of the register's width. Set and Clear are two, with nothing to
// keep an interrupt handler from running in between.
package mmio

// Word is the value of a register.
type Word interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64
}

// RO is a register that can only be read.
type RO[T Word] struct{ at Location }

// NewRO returns the read-only register at a location.
func NewRO[T Word](at Location) RO[T] { return RO[T]{at} }

// Addr returns the register's address, as a DMA controller needs it.
func (r RO[T]) Addr() uint64 { return r.at.Addr() }

// Read loads the register.
func (r RO[T]) Read() T { return load[T](r.at) }

// WO is a register that can only be written.
type WO[T Word] struct{ at Location }

// NewWO returns the write-only register at a location.
func NewWO[T Word](at Location) WO[T] { return WO[T]{at} }

// Addr returns the register's address, as a DMA controller needs it.
func (r WO[T]) Addr() uint64 { return r.at.Addr() }

// Write stores v.
func (r WO[T]) Write(v T) { store(r.at, v) }

// RW is a register that can be read and written.
type RW[T Word] struct{ at Location }

// NewRW returns the read-write register at a location.
func NewRW[T Word](at Location) RW[T] { return RW[T]{at} }

// Addr returns the register's address, as a DMA controller needs it.
func (r RW[T]) Addr() uint64 { return r.at.Addr() }

// Read loads the register.
func (r RW[T]) Read() T { return load[T](r.at) }

// Write stores v.
func (r RW[T]) Write(v T) { store(r.at, v) }

// Set turns bits on, with one load and one store.
func (r RW[T]) Set(bits T) { set(r.at, bits) }

// Clear turns bits off, with one load and one store.
func (r RW[T]) Clear(bits T) { unset(r.at, bits) }

// Data is a register whose read has a side effect. It has no Set or Clear, which would hide a read.
type Data[T Word] struct{ at Location }

// NewData returns the data register at a location.
func NewData[T Word](at Location) Data[T] { return Data[T]{at} }

// Addr returns the register's address, as a DMA controller needs it.
func (r Data[T]) Addr() uint64 { return r.at.Addr() }

// Read loads the register.
func (r Data[T]) Read() T { return load[T](r.at) }

// Write stores v.
func (r Data[T]) Write(v T) { store(r.at, v) }

// Flags is a register in which a write acts on flags. It is read as one type
// and written as another, so writing back what was read does not compile.
type Flags[R, W Word] struct{ at Location }

// NewFlags returns the flag register at a location.
func NewFlags[R, W Word](at Location) Flags[R, W] { return Flags[R, W]{at} }

// Addr returns the register's address, as a DMA controller needs it.
func (r Flags[R, W]) Addr() uint64 { return r.at.Addr() }

// Read loads the register.
func (r Flags[R, W]) Read() R { return load[R](r.at) }

// Write stores v.
func (r Flags[R, W]) Write(v W) { store(r.at, v) }
