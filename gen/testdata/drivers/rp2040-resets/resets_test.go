package main

import (
	"reflect"
	"testing"

	"example.com/scratch/chip/resets"
	"example.com/scratch/chip/sim"
)

func TestRelease(t *testing.T) {
	chip := newChip()
	r := resets.RESETS(chip)
	sim.OnWrite(chip.Chip, r.RESET(), func(held resets.RESET) {
		sim.Set(chip.Chip, r.RESET_DONE(), resets.RESET_DONE(resets.RESET_Reset&^held))
	})
	trace := sim.NewTracer(chip)

	Release(trace, resets.RESET_Io_bank0|resets.RESET_Pads_bank0)

	chip.requireStores(t, stores{0x4000f000: 0x120})
	want := []string{"RESETS.RESET (clear) <- 0x00000120 pads_bank0 io_bank0", "RESETS.RESET_DONE -> 0x00000120 pads_bank0 io_bank0"}
	if !reflect.DeepEqual(trace.Lines(), want) {
		t.Errorf("the trace is\n%s", trace)
	}
	if held := sim.Get(chip.Chip, r.RESET()); held != 0x1fffedf {
		t.Errorf("RESET holds %#x", held)
	}
}
