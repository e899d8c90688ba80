// Package mmio gives typed access to memory-mapped registers: directly under TinyGo on a
// microcontroller, and through a Bus everywhere else.
//
// Each Read or Write is one access of the register's width. Set, Clear and Toggle are usually two, and
// an interrupt handler can run between them. See [RW.Set] for when they are one.
package mmio

// Word is the value of a register.
type Word interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64
}

// RO is a register that can only be read.
type RO[T Word] struct {
	at   Location
	size uint8
}

// NewRO returns the read-only register at a location.
func NewRO[T Word](at Location) RO[T] { return RO[T]{at: at} }

// Addr returns the register's address, as a DMA controller needs it.
func (r RO[T]) Addr() uint64 { return r.at.Addr() }

// Read loads the register.
func (r RO[T]) Read() T { return load[T](r.at, r.size) }

// WO is a register that can only be written.
type WO[T Word] struct {
	at   Location
	size uint8
}

// NewWO returns the write-only register at a location.
func NewWO[T Word](at Location) WO[T] { return WO[T]{at: at} }

// Addr returns the register's address, as a DMA controller needs it.
func (r WO[T]) Addr() uint64 { return r.at.Addr() }

// Write stores v.
func (r WO[T]) Write(v T) { store(r.at, r.size, v) }

// Data is a register whose read has a side effect. It has no Set, Clear or Toggle, which would hide a read.
type Data[T Word] struct {
	at   Location
	size uint8
}

// NewData returns the data register at a location.
func NewData[T Word](at Location) Data[T] { return Data[T]{at: at} }

// Addr returns the register's address, as a DMA controller needs it.
func (r Data[T]) Addr() uint64 { return r.at.Addr() }

// Read loads the register.
func (r Data[T]) Read() T { return load[T](r.at, r.size) }

// Write stores v.
func (r Data[T]) Write(v T) { store(r.at, r.size, v) }

// Flags is a register in which a write acts on flags. It is read as one type
// and written as another, so writing back what was read does not compile.
type Flags[R, W Word] struct {
	at   Location
	size uint8
}

// NewFlags returns the flag register at a location.
func NewFlags[R, W Word](at Location) Flags[R, W] { return Flags[R, W]{at: at} }

// Addr returns the register's address, as a DMA controller needs it.
func (r Flags[R, W]) Addr() uint64 { return r.at.Addr() }

// Read loads the register.
func (r Flags[R, W]) Read() R { return load[R](r.at, r.size) }

// Write stores v.
func (r Flags[R, W]) Write(v W) { store(r.at, r.size, v) }
