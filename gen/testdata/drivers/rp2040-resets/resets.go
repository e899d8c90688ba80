package main

import (
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/resets"
)

// Release takes blocks out of reset, and waits until they are ready. It is one store,
// so it cannot undo what an interrupt handler or the other core does to other blocks.
func Release(bus mmio.Bus, blocks resets.RESET) {
	r := resets.RESETS(bus)
	r.RESET().Clear(blocks)
	for resets.RESET(r.RESET_DONE().Read())&blocks != blocks {
	}
}
