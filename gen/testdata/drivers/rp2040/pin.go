package main

import (
	"example.com/scratch/chip/io_bank0"
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/pads_bank0"
	"example.com/scratch/chip/sio"
)

// Alternate gives pin 0 to 29 one of its functions.
func Alternate(bus mmio.Bus, pin int, function uint8) {
	pad := pads_bank0.PADS_BANK0(bus).GPIOx(pin)
	pad.Write(pad.Read().WithIE(true).WithOD(false).WithPDE(false))
	io_bank0.IO_BANK0(bus).GPIOx_CTRL(pin).Write(io_bank0.GPIOx_CTRL(0).WithFUNCSEL(function))
}

// Output makes a pin an output that software drives.
func Output(bus mmio.Bus, pin int) {
	const software = 5
	sio.SIO(bus).GPIO_OE_SET().Write(mmio.Bit[sio.GPIO_OE_SET](pin))
	Alternate(bus, pin, software)
}
