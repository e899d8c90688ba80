package uart

import "sync/atomic"

// BufferSize is the room in each direction of a Buffered port. It is a power of
// two, so that positions stay right when the counters wrap.
const BufferSize = 64

// ring is a queue between one producer and one consumer. Each counter has one
// writer, so neither side needs to mask interrupts.
type ring struct {
	data     [BufferSize]byte
	put, got atomic.Uint32
}

func (r *ring) push(b byte) bool {
	put := r.put.Load()
	if put-r.got.Load() == BufferSize {
		return false
	}
	r.data[put%BufferSize] = b
	r.put.Store(put + 1)
	return true
}

func (r *ring) pop() (byte, bool) {
	got := r.got.Load()
	if got == r.put.Load() {
		return 0, false
	}
	b := r.data[got%BufferSize]
	r.got.Store(got + 1)
	return b, true
}
