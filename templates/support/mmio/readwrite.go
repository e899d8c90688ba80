package mmio

// RW is a register that can be read and written.
type RW[T Word] struct {
	at         Location
	noReadBack T
	size       uint8
	aliased    bool
}

// NewRW returns the read-write register at a location.
func NewRW[T Word](at Location) RW[T] { return RW[T]{at: at} }

// The next three are not methods, because Go compiles each method of RW again for every register.

// WithoutReadBack is for generated code. It names the bits that Set, Clear and Toggle must not copy from the value
// read to the value written: write-only fields, and bits on which writing 1 acts.
func WithoutReadBack[T Word](r RW[T], bits T) RW[T] {
	r.noReadBack = bits
	return r
}

// WithAliases is for generated code. It says that the chip has atomic aliases of the register.
func WithAliases[T Word](r RW[T]) RW[T] {
	r.aliased = true
	return r
}

// WithAliasesByAddress is WithAliases for a package in which only some of the peripherals have them.
func WithAliasesByAddress[T Word](r RW[T]) RW[T] {
	r.aliased = hasAliases(r.Addr())
	return r
}

// Addr returns the register's address, as a DMA controller needs it.
func (r RW[T]) Addr() uint64 { return r.at.Addr() }

// Read loads the register.
func (r RW[T]) Read() T { return load[T](r.at, r.size) }

// Write stores v.
func (r RW[T]) Write(v T) { store(r.at, r.size, v) }

// Set turns bits on, with one load and one store. It never writes back what a write-only field reads as.
//
// It is a single store if the register has atomic aliases, or if writing 1 to the register acts and
// writing 0 does nothing, as in INTENCLR. There it writes 1 to the given bits and 0 to all others.
func (r RW[T]) Set(bits T) { change(r, setBits, bits) }

// Clear turns bits off, with one load and one store, or with a single store if the register has atomic aliases.
// On a register such as INTENCLR, it writes 0 to every bit, which does nothing.
func (r RW[T]) Clear(bits T) { change(r, clearBits, bits) }

// Toggle inverts bits, with one load and one store, or with a single store if the register has atomic aliases.
// On a register such as OUTTGL, where writing 1 acts, it is the same as Set.
func (r RW[T]) Toggle(bits T) { change(r, toggleBits, bits) }

// operation is what Set, Clear or Toggle does.
type operation uint8

const (
	setBits operation = iota
	clearBits
	toggleBits
)

// apply carries out an operation. TinyGo inlines it, so that only one case is left.
//
//go:inline
func apply[T Word](r RW[T], op operation, bits T) {
	keepsNothing := r.noReadBack == ^T(0)
	switch {
	case keepsNothing && op == clearBits:
		r.Write(0)
	case keepsNothing:
		r.Write(bits)
	case r.aliased && aliasOf(op) != 0:
		store(r.at.Add(aliasOf(op)), r.size, bits)
	case op == clearBits:
		unset(r.at, r.size, bits|r.noReadBack)
	case op == toggleBits:
		r.Write(r.Read()&^r.noReadBack ^ bits)
	case r.noReadBack != 0:
		r.Write(r.Read()&^r.noReadBack | bits)
	default:
		set(r.at, r.size, bits)
	}
}

//go:inline
func aliasOf(op operation) uint64 {
	switch op {
	case setBits:
		return setAlias
	case clearBits:
		return clearAlias
	default:
		return toggleAlias
	}
}
