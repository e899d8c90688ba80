//go:build tinygo && baremetal

package offchip

import (
	"runtime"
	"sync/atomic"
)

// Firmware has one buffer for all chips of this kind, and so needs no heap.
var (
	onlyBuffer buffer
	taken      uint32
)

// takeBuffer waits for its turn, since a bus may let other goroutines run during a transfer.
func takeBuffer() *buffer {
	for atomic.SwapUint32(&taken, 1) != 0 {
		runtime.Gosched()
	}
	return &onlyBuffer
}

func returnBuffer(*buffer) { atomic.StoreUint32(&taken, 0) }
