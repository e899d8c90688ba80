//go:build tinygo

package wire

import (
	"io"
	"time"
)

// ChunkSize is how many bytes Serve reads at a time.
const ChunkSize = 64

// serveUntilEOF counts on a reader that returns at once when it has nothing, as TinyGo's UARTs do.
func serveUntilEOF(s Server, r io.Reader, chunk []byte, _ time.Duration) error {
	return Serve(s, r, chunk)
}
