package main

import "example.com/scratch/chip/gpio"

// Alternate gives pin 0 to 15 of a port to a peripheral, with a pull-up.
func Alternate(port gpio.Block, pin int, function uint8) {
	if pin < 8 {
		port.AFRL().Write(port.AFRL().Read().WithAFRLx(pin, gpio.AFRL_AFRLx(function)))
	} else {
		port.AFRH().Write(port.AFRH().Read().WithAFRHx(pin, gpio.AFRH_AFRHx(function)))
	}
	port.PUPDR().Write(port.PUPDR().Read().WithPUPDRx(pin, gpio.PUPDR_PUPDRx_PullUp))
	port.MODER().Write(port.MODER().Read().WithMODERx(pin, gpio.MODER_MODERx_Alternate))
}
