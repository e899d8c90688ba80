// Package blink drives the Blue Pill's LED, which lights when PC13 is low.
package blink

import (
	"github.com/regsmith/regsmith/examples/pin"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/rcc"
)

const ledPin = 13

// LED is the board's LED.
type LED struct {
	port gpio.Block
}

// New starts port C and makes PC13 an output, with the LED off.
func New(bus mmio.Bus) LED {
	rcc.RCC(bus).APB2ENR().Set(rcc.APB2ENR_IOPCEN)
	led := LED{gpio.GPIOC(bus)}
	led.Set(false) // before the pin drives, or the LED would flash
	pin.New(led.port, ledPin).Configure(pin.Output)
	return led
}

// Set turns the LED on or off.
func (l LED) Set(on bool) { pin.New(l.port, ledPin).Set(!on) }

// Toggle turns the LED on if it is off, and off if it is on.
func (l LED) Toggle() {
	off := l.port.ODR().Read().ODRx(ledPin)
	l.Set(off)
}
