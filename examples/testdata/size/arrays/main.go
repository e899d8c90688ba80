//go:build tinygo

// Command arrays does the same work as indexed, with structs of arrays and the same range checks.
package main

import (
	"runtime/volatile"
	"unsafe"
)

type timer struct {
	_   [13]uint32
	CCR [4]volatile.Register32
}

type controller struct {
	ISR, IFCR volatile.Register32
	CH        [7]struct{ CCR, CNDTR, CPAR, CMAR, _ volatile.Register32 }
}

var (
	tim2 = (*timer)(unsafe.Pointer(uintptr(0x40000000)))
	dma1 = (*controller)(unsafe.Pointer(uintptr(0x40020000)))
	crl  = (*volatile.Register32)(unsafe.Pointer(uintptr(0x40010800)))
	in   volatile.Register8
)

//go:noinline
func compare(channel int, ticks uint32) {
	tim2.CCR[channel-1].Set(ticks)
}

//go:noinline
func transfer(channel int, from, to, count uint32) {
	ch := &dma1.CH[channel-1]
	ch.CMAR.Set(from)
	ch.CPAR.Set(to)
	ch.CNDTR.Set(count)
}

//go:noinline
func mode(pin int, mode uint8) {
	var pins [8]struct{}
	_ = pins[pin]
	crl.ReplaceBits(uint32(mode&3), 3, uint8(4*pin))
}

func main() {
	compare(int(in.Get()), uint32(in.Get()))
	transfer(int(in.Get()), uint32(in.Get()), uint32(in.Get()), uint32(in.Get()))
	mode(int(in.Get()), in.Get())
}
