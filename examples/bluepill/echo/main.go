//go:build tinygo && baremetal

// Command echo sends back what USART1 receives, by polling: TX on PA9, RX on PA10, 115200 baud.
package main

import (
	"github.com/regsmith/regsmith/examples/clock"
	"github.com/regsmith/regsmith/examples/pin"
	"github.com/regsmith/regsmith/examples/uart"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/rcc"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

func main() {
	clocks, portA := rcc.RCC(mmio.Direct), gpio.GPIOA(mmio.Direct)
	clocks.APB2ENR().Set(rcc.APB2ENR_IOPAEN | rcc.APB2ENR_USART1EN)
	pin.New(portA, 9).Configure(pin.Peripheral)
	pin.New(portA, 10).Configure(pin.Input)

	// Open turns the receive interrupt off, so the machine package's handler takes no bytes.
	rates := clock.Read(clocks, clock.BluePillCrystal)
	port, err := uart.Open(usart.USART1(mmio.Direct), uart.Config{ClockHz: rates.PCLK2, Baud: 115200})
	if err != nil {
		panic(err)
	}
	for {
		b, err := port.ReadByte()
		if err != nil {
			b = '?'
		}
		_ = port.WriteByte(b)
	}
}
