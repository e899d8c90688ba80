//go:build tinygo && baremetal

// Command blink flashes the Blue Pill's LED once a second.
package main

import (
	"time"

	"github.com/regsmith/regsmith/examples/blink"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
)

func main() {
	led := blink.New(mmio.Direct)
	for {
		led.Toggle()
		time.Sleep(500 * time.Millisecond)
	}
}
