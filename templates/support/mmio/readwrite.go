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

// WithoutReadBack is for generated code. It names the bits that Set, Clear and Toggle must not copy from the value
// read to the value written: write-only fields, and bits on which writing 1 acts.
func (r RW[T]) WithoutReadBack(bits T) RW[T] {
	r.noReadBack = bits
	return r
}

// WithAliases is for generated code. It says that the chip has atomic aliases of the register.
func (r RW[T]) WithAliases() RW[T] {
	r.aliased = true
	return r
}

// WithAliasesByAddress is WithAliases for a package in which only some of the peripherals have them.
func (r RW[T]) WithAliasesByAddress() RW[T] {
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
func (r RW[T]) Set(bits T) {
	switch {
	case r.keepsNothing():
		r.Write(bits)
	case r.aliased && setAlias != 0:
		store(r.at.Add(setAlias), r.size, bits)
	case r.noReadBack != 0:
		r.Write(r.Read()&^r.noReadBack | bits)
	default:
		set(r.at, r.size, bits)
	}
}

// Clear turns bits off, with one load and one store, or with a single store if the register has atomic aliases.
// On a register such as INTENCLR, it writes 0 to every bit, which does nothing.
func (r RW[T]) Clear(bits T) {
	switch {
	case r.keepsNothing():
		r.Write(0)
	case r.aliased && clearAlias != 0:
		store(r.at.Add(clearAlias), r.size, bits)
	default:
		unset(r.at, r.size, bits|r.noReadBack)
	}
}

// Toggle inverts bits, with one load and one store, or with a single store if the register has atomic aliases.
// On a register such as OUTTGL, where writing 1 acts, it is the same as Set.
func (r RW[T]) Toggle(bits T) {
	switch {
	case r.keepsNothing():
		r.Write(bits)
	case r.aliased && toggleAlias != 0:
		store(r.at.Add(toggleAlias), r.size, bits)
	default:
		r.Write(r.Read()&^r.noReadBack ^ bits)
	}
}

// keepsNothing reports whether the register has no bit that a write must preserve.
func (r RW[T]) keepsNothing() bool { return r.noReadBack == ^T(0) }
