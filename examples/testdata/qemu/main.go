//go:build tinygo && baremetal

// Command qemu runs the USART and LED drivers on the core of QEMU's stm32vldiscovery.
package main

import (
	"github.com/regsmith/regsmith/examples/blink"
	"github.com/regsmith/regsmith/examples/uart"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

func main() {
	blink.New(mmio.Direct)
	port, err := uart.Open(usart.USART1(mmio.Direct), uart.Config{ClockHz: 24_000_000, Baud: 115200})
	if err != nil {
		panic(err)
	}
	_ = port.WriteByte('>')
	for {
		b, _ := port.ReadByte()
		_ = port.WriteByte(b ^ ' ') // the other letter case
	}
}
