//go:build !(tinygo && baremetal)

package mmio

import (
	"errors"
	"io"
	"testing"
)

type lostBus struct{}

func (lostBus) Load(addr uint64, size int) uint64 { panic(&Fault{Addr: addr, Size: size, Err: io.EOF}) }

func (lostBus) Store(uint64, int, uint64) { panic("not a fault") }

func TestTry(t *testing.T) {
	r := NewRW[uint16](At(lostBus{}, 0x40))
	if err := Try(func() { r.Set(1) }); !errors.Is(err, io.EOF) || err.Error() != "mmio: 2-byte load from 0x40 failed: EOF" {
		t.Errorf("got %v", err)
	}
	if err := Try(func() {}); err != nil {
		t.Errorf("got %v", err)
	}
	defer func() {
		if recover() != "not a fault" {
			t.Error("Try swallowed another panic")
		}
	}()
	_ = Try(func() { r.Write(1) })
}
