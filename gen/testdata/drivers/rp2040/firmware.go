//go:build tinygo

package main

import (
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/sio"
)

func main() { Output(mmio.Direct, int(sio.SIO(mmio.Direct).GPIO_IN().Read()%30)) }
