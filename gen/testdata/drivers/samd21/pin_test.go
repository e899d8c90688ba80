package main

import (
	"testing"

	"example.com/scratch/chip/port"
)

func TestPin(t *testing.T) {
	for pin := 0; pin < 32; pin++ {
		const groupB = 0x41004480
		chip := newChip()
		Output(port.PORT(chip), 1, pin)
		Alternate(port.PORT(chip), 1, pin, 2)
		chip.requireStores(t, stores{groupB + 8: 1 << pin, groupB + 0x28: uint64(pin/16)<<31 | 0x52010000 | 1<<(pin%16)})
	}
}
