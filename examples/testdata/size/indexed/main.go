//go:build tinygo

// Command indexed uses registers and fields by an index that is known only at run time, for comparing code size.
package main

import (
	"runtime/volatile"

	"github.com/regsmith/regsmith/out/stm32f103/dma"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/tim"
)

var in volatile.Register8

//go:noinline
func compare(channel int, ticks uint32) {
	tim.TIM2(mmio.Direct).CCRx(channel).Write(tim.CCRx(ticks))
}

//go:noinline
func transfer(channel int, from, to, count uint32) {
	ch := dma.DMA1(mmio.Direct).CHx(channel)
	ch.CMAR().Write(dma.CHx_CMAR(from))
	ch.CPAR().Write(dma.CHx_CPAR(to))
	ch.CNDTR().Write(dma.CHx_CNDTR(count))
}

//go:noinline
func mode(pin int, mode uint8) {
	crl := gpio.GPIOA(mmio.Direct).CRL()
	crl.Write(crl.Read().WithMODEx(pin, gpio.CRL_MODEx(mode)))
}

func main() {
	compare(int(in.Get()), uint32(in.Get()))
	transfer(int(in.Get()), uint32(in.Get()), uint32(in.Get()), uint32(in.Get()))
	mode(int(in.Get()), in.Get())
}
