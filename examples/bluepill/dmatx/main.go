//go:build tinygo && baremetal

// Command dmatx sends a line on USART1 by DMA once a second: TX on PA9, 115200 baud.
package main

import (
	"time"
	"unsafe"

	"github.com/regsmith/regsmith/examples/clock"
	"github.com/regsmith/regsmith/examples/dmatx"
	"github.com/regsmith/regsmith/examples/pin"
	"github.com/regsmith/regsmith/examples/uart"
	v2bis "github.com/regsmith/regsmith/out/stm32dmav2bis"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/rcc"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

// cells are those of dmas = <&dma1 4 0x20440>: memory to peripheral, advancing, high priority.
var cells = []uint32{4, 0x20440}

// line is at package level because the garbage collector cannot see that DMA is reading it.
var line = []byte("sent by DMA\r\n")

func main() {
	clocks, port := rcc.RCC(mmio.Direct), usart.USART1(mmio.Direct)
	clocks.AHBENR().Set(rcc.AHBENR_DMA1EN)
	clocks.APB2ENR().Set(rcc.APB2ENR_IOPAEN | rcc.APB2ENR_USART1EN)
	pin.New(gpio.GPIOA(mmio.Direct), 9).Configure(pin.Peripheral)

	_, err := uart.Open(port, uart.Config{ClockHz: clock.Read(clocks, clock.BluePillCrystal).PCLK2, Baud: 115200})
	check(err)
	spec, err := v2bis.Decode(cells)
	check(err)
	sender, err := dmatx.New(mmio.Direct, port, spec)
	check(err)
	for {
		check(sender.Start(uint32(uintptr(unsafe.Pointer(&line[0]))), len(line)))
		time.Sleep(time.Second)
		check(sender.Wait())
	}
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
