package main

import (
	"reflect"
	"testing"

	"example.com/scratch/chip/sim"
)

// stores maps each address that was written to the last value. Tests give these as the chip's manual does.
type stores map[uint64]uint64

// chip is the simulator, which refuses an access of the wrong width, with a record of the stores.
type chip struct {
	*sim.Chip
	stores stores
}

func newChip() *chip { return &chip{sim.New(), stores{}} }

func (c *chip) Store(addr uint64, size int, value uint64) {
	c.Chip.Store(addr, size, value)
	c.stores[addr] = value
}

func (c *chip) requireStores(t *testing.T, want stores) {
	t.Helper()
	if !reflect.DeepEqual(c.stores, want) {
		t.Errorf("the driver stored\n%x, want\n%x", c.stores, want)
	}
}
