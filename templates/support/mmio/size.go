package mmio

import "unsafe"

// A handle's accesses are as wide as its value type, unless it was made with a size of 1, 2, 4 or 8 bytes.
// A view does that for a register that is narrower in some of its members than in others.

// sizeOf returns the width in bytes of a handle's accesses, given its size field.
func sizeOf[T Word](size uint8) int {
	if size == 0 {
		return int(unsafe.Sizeof(T(0)))
	}
	return int(size)
}

// NewSizedRO is NewRO with a size.
func NewSizedRO[T Word](at Location, size uint8) RO[T] { return RO[T]{at: at, size: size} }

// Size returns the width of an access in bytes.
func (r RO[T]) Size() int { return sizeOf[T](r.size) }

// NewSizedWO is NewWO with a size.
func NewSizedWO[T Word](at Location, size uint8) WO[T] { return WO[T]{at: at, size: size} }

// Size returns the width of an access in bytes.
func (r WO[T]) Size() int { return sizeOf[T](r.size) }

// NewSizedRW is NewRW with a size.
func NewSizedRW[T Word](at Location, size uint8) RW[T] { return RW[T]{at: at, size: size} }

// Size returns the width of an access in bytes.
func (r RW[T]) Size() int { return sizeOf[T](r.size) }

// NewSizedData is NewData with a size.
func NewSizedData[T Word](at Location, size uint8) Data[T] { return Data[T]{at: at, size: size} }

// Size returns the width of an access in bytes.
func (r Data[T]) Size() int { return sizeOf[T](r.size) }

// NewSizedFlags is NewFlags with a size.
func NewSizedFlags[R, W Word](at Location, size uint8) Flags[R, W] {
	return Flags[R, W]{at: at, size: size}
}

// Size returns the width of an access in bytes.
func (r Flags[R, W]) Size() int { return sizeOf[R](r.size) }
