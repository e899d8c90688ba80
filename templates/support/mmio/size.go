package mmio

import "unsafe"

// A handle's accesses are as wide as its value type, unless WithSize says otherwise. A view uses that for
// a register that is narrower in some of its members than in others.

// sizeOf returns the width in bytes of a handle's accesses, given its size field.
func sizeOf[T Word](size uint8) int {
	if size == 0 {
		return int(unsafe.Sizeof(T(0)))
	}
	return int(size)
}

// WithSize is for generated code. It makes each access 1, 2, 4 or 8 bytes wide.
func (r RO[T]) WithSize(bytes int) RO[T] {
	r.size = uint8(bytes)
	return r
}

// Size returns the width of an access in bytes.
func (r RO[T]) Size() int { return sizeOf[T](r.size) }

// WithSize is for generated code. It makes each access 1, 2, 4 or 8 bytes wide.
func (r WO[T]) WithSize(bytes int) WO[T] {
	r.size = uint8(bytes)
	return r
}

// Size returns the width of an access in bytes.
func (r WO[T]) Size() int { return sizeOf[T](r.size) }

// WithSize is for generated code. It makes each access 1, 2, 4 or 8 bytes wide.
func (r RW[T]) WithSize(bytes int) RW[T] {
	r.size = uint8(bytes)
	return r
}

// Size returns the width of an access in bytes.
func (r RW[T]) Size() int { return sizeOf[T](r.size) }

// WithSize is for generated code. It makes each access 1, 2, 4 or 8 bytes wide.
func (r Data[T]) WithSize(bytes int) Data[T] {
	r.size = uint8(bytes)
	return r
}

// Size returns the width of an access in bytes.
func (r Data[T]) Size() int { return sizeOf[T](r.size) }

// WithSize is for generated code. It makes each access 1, 2, 4 or 8 bytes wide.
func (r Flags[R, W]) WithSize(bytes int) Flags[R, W] {
	r.size = uint8(bytes)
	return r
}

// Size returns the width of an access in bytes.
func (r Flags[R, W]) Size() int { return sizeOf[R](r.size) }
