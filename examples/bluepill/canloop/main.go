//go:build tinygo && baremetal

// Command canloop sends CAN frames to itself at 500 kbit/s, and toggles the LED
// for each one that comes back unchanged. It needs no transceiver.
package main

import (
	"time"

	"github.com/regsmith/regsmith/examples/blink"
	"github.com/regsmith/regsmith/examples/canbus"
	"github.com/regsmith/regsmith/examples/clock"
	"github.com/regsmith/regsmith/examples/pin"
	"github.com/regsmith/regsmith/out/stm32f103/can"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/rcc"
)

func main() {
	led := blink.New(mmio.Direct)
	clocks := rcc.RCC(mmio.Direct)
	clocks.APB2ENR().Set(rcc.APB2ENR_IOPAEN)
	clocks.APB1ENR().Set(rcc.APB1ENR_CANEN)

	// With no transceiver, a pull-up makes the RX pin look like a quiet bus.
	rx := pin.New(gpio.GPIOA(mmio.Direct), 11)
	rx.Set(true)
	rx.Configure(pin.Pulled)

	rates := clock.Read(clocks, clock.BluePillCrystal)
	bus, err := canbus.Open(can.CAN(mmio.Direct), canbus.Config{ClockHz: rates.PCLK1, BitRate: 500_000, Loopback: true})
	if err != nil {
		panic(err)
	}
	for sent := (canbus.Frame{ID: 0x123, Len: 1}); ; sent.Data[0]++ {
		if err := bus.Send(sent); err != nil {
			println(err.Error())
		}
		time.Sleep(500 * time.Millisecond)
		if got, ok := bus.Receive(); ok && got == sent {
			led.Toggle()
		}
	}
}
