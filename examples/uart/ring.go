package uart

import "sync/atomic"

// BufferSize is the room in each direction of a Buffered port. It is a power of
// two, so that positions stay right when the counters wrap.
const BufferSize = 64

// ring is a queue between one producer and one consumer. Each counter has one
// writer, so neither side needs to mask interrupts.
type ring struct {
	data          [BufferSize]byte
	written, read atomic.Uint32
}

func (r *ring) push(b byte) bool {
	written := r.written.Load()
	if written-r.read.Load() == BufferSize {
		return false
	}
	r.data[written%BufferSize] = b
	r.written.Store(written + 1)
	return true
}

func (r *ring) pop() (byte, bool) {
	read := r.read.Load()
	if read == r.written.Load() {
		return 0, false
	}
	b := r.data[read%BufferSize]
	r.read.Store(read + 1)
	return b, true
}
