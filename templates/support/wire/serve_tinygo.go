//go:build tinygo

package wire

import (
	"io"
	"time"
	"unsafe"
)

// ChunkSize is how many bytes Serve reads at a time.
const ChunkSize = 64

// isEOF compares the two words of the interface itself. TinyGo does == with reflect, which is large and needs a heap.
func isEOF(err error) bool {
	type words [2]unsafe.Pointer
	return *(*words)(unsafe.Pointer(&err)) == *(*words)(unsafe.Pointer(&io.EOF))
}

// serveUntilEOF counts on a reader that returns at once when it has nothing, as TinyGo's UARTs do.
func serveUntilEOF(s Server, r io.Reader, chunk []byte, _ time.Duration) error {
	return Serve(s, r, chunk)
}
