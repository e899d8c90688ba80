//go:build tinygo

package main

import (
	"example.com/scratch/chip/gpio"
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/uarte"
)

func main() {
	Transmit(mmio.Direct, uarte.UARTE0(mmio.Direct), int(gpio.P1(mmio.Direct).IN().Read()%32))
}
