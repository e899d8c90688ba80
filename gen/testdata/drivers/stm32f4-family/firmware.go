//go:build tinygo

package main

import (
	device "example.com/scratch/chip"
	"example.com/scratch/chip/mmio"
)

func main() { NewConsole(mmio.Direct, 16_000_000, 115200).Print(device.Device) }
