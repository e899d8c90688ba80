//go:build tinygo

package main

import (
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/port"
)

func main() {
	regs := port.PORT(mmio.Direct)
	pin := int(regs.INx(0).Read() % 32)
	Output(regs, 0, pin)
	Alternate(regs, 1, pin, 2)
}
