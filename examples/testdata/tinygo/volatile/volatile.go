// Package volatile stands in for TinyGo's runtime/volatile, for type-checking only.
package volatile

type register[T uint8 | uint16 | uint32 | uint64] struct{ value T }

func (r *register[T]) Get() T           { return r.value }
func (r *register[T]) Set(v T)          { r.value = v }
func (r *register[T]) SetBits(bits T)   { r.value |= bits }
func (r *register[T]) ClearBits(bits T) { r.value &^= bits }

type (
	Register8  struct{ register[uint8] }
	Register16 struct{ register[uint16] }
	Register32 struct{ register[uint32] }
	Register64 struct{ register[uint64] }
)
