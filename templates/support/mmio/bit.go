package mmio

import "unsafe"

// Bit returns a value with only bit n set, for a register or field that has one bit for each pin or channel.
// It panics if T has no such bit, where a shift would quietly give 0.
func Bit[T Word](n int) T { return 1 << Index(n, 0, 8*int(unsafe.Sizeof(T(0)))) }
