//go:build !(tinygo && baremetal)

package mmio

import (
	"fmt"
	"strings"
	"testing"
)

// loggingBus reads as 0xa5000033 everywhere, and notes each access.
type loggingBus struct{ log []string }

func (b *loggingBus) Load(_ uint64, size int) uint64 {
	b.log = append(b.log, fmt.Sprint("load", size))
	return 0xa5000033 & (1<<(8*size) - 1)
}

func (b *loggingBus) Store(_ uint64, size int, value uint64) {
	b.log = append(b.log, fmt.Sprintf("store%d %#x", size, value))
}

func TestAccesses(t *testing.T) {
	bus := &loggingBus{}
	at := At(bus, 0x1000)
	plain := NewRW[uint32](at)
	keyed, acting, narrow := WithoutReadBack(plain, 0xff000000), WithoutReadBack(plain, 0xffffffff), NewSizedRW[uint32](at, 2)
	for i, c := range []struct {
		access func(uint32)
		bits   uint32
		want   string
	}{
		{plain.Set, 0x6, "load4, store4 0xa5000037"},
		{plain.Clear, 0x6, "load4, store4 0xa5000031"},
		{plain.Toggle, 0x6, "load4, store4 0xa5000035"},
		{keyed.Set, 0x5a000004, "load4, store4 0x5a000037"},
		{keyed.Clear, 0x1, "load4, store4 0x32"},
		{keyed.Toggle, 0x5a000001, "load4, store4 0x5a000032"},
		{acting.Set, 0x1, "store4 0x1"},
		{acting.Clear, 0x1, "store4 0x0"},
		{acting.Toggle, 0x1, "store4 0x1"},
		{WithAliases(plain).Set, 0x4, "load4, store4 0xa5000037"}, // this copy of mmio has no offsets
		{narrow.Set, 0x10004, "load2, store2 0x37"},
		{narrow.Write, 0x12345, "store2 0x2345"},
		{NewSizedWO[uint32](at, 1).Write, 0x1ff, "store1 0xff"},
		{NewSizedData[uint32](at, 2).Write, 0x1, "store2 0x1"},
		{NewSizedFlags[uint32, uint32](at, 2).Write, 0xffffffff, "store2 0xffff"},
		{func(uint32) { NewSizedRO[uint32](at, 2).Read() }, 0, "load2"},
	} {
		bus.log = nil
		c.access(c.bits)
		if got := strings.Join(bus.log, ", "); got != c.want {
			t.Errorf("case %d: got %q, want %q", i, got, c.want)
		}
	}
}
