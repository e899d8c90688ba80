//go:build !(tinygo && baremetal)

package devmem

import (
	"math/bits"
	"unsafe"
)

// reorder converts a value of size bytes between the device's byte order and this CPU's.
func reorder(value uint64, size int) uint64 {
	one := uint16(1)
	if deviceOrder.Uint16((*[2]byte)(unsafe.Pointer(&one))[:]) == one {
		return value
	}
	return bits.ReverseBytes64(value) >> (64 - 8*size)
}
