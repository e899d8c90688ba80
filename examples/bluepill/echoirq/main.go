//go:build tinygo && baremetal

// Command echoirq sends back what USART3 receives, by interrupt: TX on PB10, RX on PB11, 115200 baud.
//
// It uses USART3 because TinyGo's machine package has handlers on USART1 and
// USART2, which would run too and take the received bytes.
package main

import (
	"runtime/interrupt"
	"time"

	"github.com/regsmith/regsmith/examples/clock"
	"github.com/regsmith/regsmith/examples/pin"
	"github.com/regsmith/regsmith/examples/uart"
	"github.com/regsmith/regsmith/out/stm32f103"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/rcc"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

var (
	port   uart.Buffered
	buffer [uart.BufferSize]byte
)

func main() {
	clocks, portB := rcc.RCC(mmio.Direct), gpio.GPIOB(mmio.Direct)
	clocks.APB2ENR().Set(rcc.APB2ENR_IOPBEN)
	clocks.APB1ENR().Set(rcc.APB1ENR_USART3EN)
	pin.New(portB, 10).Configure(pin.Peripheral)
	pin.New(portB, 11).Configure(pin.Input)

	rates := clock.Read(clocks, clock.BluePillCrystal)
	if err := port.Open(usart.USART3(mmio.Direct), uart.Config{ClockHz: rates.PCLK1, Baud: 115200}); err != nil {
		panic(err)
	}
	interrupt.New(stm32f103.IRQ_USART3, func(interrupt.Interrupt) { port.HandleInterrupt() }).Enable()

	for {
		for pending := buffer[:port.Receive(buffer[:])]; len(pending) > 0; {
			pending = pending[port.Send(pending):]
		}
		time.Sleep(time.Millisecond)
	}
}
