package main

import "example.com/scratch/chip/gpio"

// Alternate gives pin 0 to 15 of a port to a peripheral, with a pull-up.
func Alternate(port gpio.Block, pin int, function uint8) {
	const alternate, pullUp = 2, 1
	if pin < 8 {
		port.AFRL().Write(port.AFRL().Read().WithAFRLx(pin, function))
	} else {
		port.AFRH().Write(port.AFRH().Read().WithAFRHx(pin, function))
	}
	port.PUPDR().Write(port.PUPDR().Read().WithPUPDRx(pin, pullUp))
	port.MODER().Write(port.MODER().Read().WithMODERx(pin, alternate))
}
