package offchip

// Burst is a run of registers that is read in one transfer, so that its values belong together.
type Burst[T any] struct {
	at     Location
	decode func([]byte) T
}

// NewBurst returns the read-only burst at a location.
func NewBurst[T any](at Location, decode func([]byte) T) Burst[T] { return Burst[T]{at, decode} }

// Read reads all of the registers.
func (b Burst[T]) Read() (values T, err error) {
	buf := takeBuffer()
	if err = b.at.conn.read(buf, b.at.span); err == nil {
		values = b.decode(buf.received(b.at.span))
	}
	returnBuffer(buf)
	return values, err
}

// RWBurst is a Burst that can be written in one transfer too.
type RWBurst[T any] struct {
	Burst[T]
	encode func([]byte, T)
}

// NewRWBurst returns the read-write burst at a location.
func NewRWBurst[T any](at Location, decode func([]byte) T, encode func([]byte, T)) RWBurst[T] {
	return RWBurst[T]{Burst[T]{at, decode}, encode}
}

// Write writes all of the registers.
func (b RWBurst[T]) Write(values T) error {
	buf := takeBuffer()
	b.encode(buf.toSend(b.at.span), values)
	err := b.at.conn.write(buf, b.at.span)
	returnBuffer(buf)
	return err
}
