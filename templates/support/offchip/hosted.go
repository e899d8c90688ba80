//go:build !(tinygo && baremetal)

package offchip

import "sync"

var buffers = sync.Pool{New: func() any { return new(buffer) }}

func takeBuffer() *buffer { return buffers.Get().(*buffer) }

func returnBuffer(buf *buffer) { buffers.Put(buf) }
