//go:build !(tinygo && baremetal)

package devmem

import (
	"math/bits"
	"unsafe"
)

// Go has no volatile. Its atomics lack 8 and 16 bits, and on amd64 their store is an exchange, which
// reads the register too. A call that is never inlined is one plain access that cannot be merged or dropped.

//go:noinline
func load(p unsafe.Pointer, size int) uint64 {
	switch size {
	case 1:
		return uint64(*(*uint8)(p))
	case 2:
		return uint64(*(*uint16)(p))
	case 4:
		return uint64(*(*uint32)(p))
	}
	return *(*uint64)(p)
}

//go:noinline
func store(p unsafe.Pointer, size int, value uint64) {
	switch size {
	case 1:
		*(*uint8)(p) = uint8(value)
	case 2:
		*(*uint16)(p) = uint16(value)
	case 4:
		*(*uint32)(p) = uint32(value)
	default:
		*(*uint64)(p) = value
	}
}

// reorder converts a value of size bytes between the device's byte order and this CPU's.
func reorder(value uint64, size int) uint64 {
	one := uint16(1)
	if deviceOrder.Uint16((*[2]byte)(unsafe.Pointer(&one))[:]) == one {
		return value
	}
	return bits.ReverseBytes64(value) >> (64 - 8*size)
}
