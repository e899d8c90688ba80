package main

import "testing"

func TestPin(t *testing.T) {
	for pin := uint64(0); pin < 30; pin++ {
		chip := newChip()
		Output(chip, int(pin))
		chip.requireStores(t, stores{0xd0000024: 1 << pin, 0x4001c004 + 4*pin: 0x52, 0x40014004 + 8*pin: 5})
	}
}
