package main

import (
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/port"
)

// Alternate gives pin 0 to 31 of a group one of its functions, from 0 for A.
func Alternate(regs port.Block, group, pin int, function uint8) {
	pins := port.WRCONFIGx(0).WithHWSEL(pin >= 16).WithPINMASK(mmio.Bit[uint16](pin % 16))
	regs.WRCONFIGx(group).Write(pins.WithPMUX(function).WithWRPMUX(true).WithPMUXEN(true).WithWRPINCFG(true))
}

// Output makes a pin an output.
func Output(regs port.Block, group, pin int) { regs.DIRSETx(group).Set(mmio.Bit[port.DIRSETx](pin)) }
