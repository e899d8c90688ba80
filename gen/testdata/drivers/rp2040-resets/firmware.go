//go:build tinygo

package main

import (
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/resets"
)

func main() { Release(mmio.Direct, resets.RESET_Io_bank0|resets.RESET_Pads_bank0) }
