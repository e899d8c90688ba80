package main

import (
	"testing"

	"example.com/scratch/chip/uarte"
)

func TestPin(t *testing.T) {
	for pin := uint64(0); pin < 32; pin++ {
		chip := newChip()
		Transmit(chip, uarte.UARTE0(chip), int(pin))
		chip.requireStores(t, stores{0x50000508: 1 << pin, 0x50000700 + 4*pin: 3, 0x4000250c: pin, 0x40002500: 8})
	}
}
