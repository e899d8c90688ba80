//go:build !(tinygo && baremetal)

package devmem

import "unsafe"

// Go has no volatile. Its atomics lack 8 and 16 bits, and on amd64 their store is an exchange, which
// reads the register too. A call that is never inlined is one plain access that cannot be merged or dropped.
//
// The access goes through a slice, because an unoptimised build checks a pointer for nil by
// loading a byte from it. That load would reach the device, and could take a byte from a FIFO.

//go:noinline
func load(p unsafe.Pointer, size int) uint64 {
	switch size {
	case 1:
		return uint64(unsafe.Slice((*uint8)(p), 1)[0])
	case 2:
		return uint64(unsafe.Slice((*uint16)(p), 1)[0])
	case 4:
		return uint64(unsafe.Slice((*uint32)(p), 1)[0])
	}
	return unsafe.Slice((*uint64)(p), 1)[0]
}

//go:noinline
func store(p unsafe.Pointer, size int, value uint64) {
	switch size {
	case 1:
		unsafe.Slice((*uint8)(p), 1)[0] = uint8(value)
	case 2:
		unsafe.Slice((*uint16)(p), 1)[0] = uint16(value)
	case 4:
		unsafe.Slice((*uint32)(p), 1)[0] = uint32(value)
	default:
		unsafe.Slice((*uint64)(p), 1)[0] = value
	}
}
