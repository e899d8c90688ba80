package main

import (
	"testing"

	device "example.com/scratch/chip"
	"example.com/scratch/chip/sim"
	"example.com/scratch/chip/usart"
)

func TestConsole(t *testing.T) {
	chip := newChip()
	console := NewConsole(chip, 16_000_000, 115200)
	chip.requireStores(t, stores{
		0x40023830: 0x100001, 0x40023840: 0x20000, 0x40020020: 0x700, 0x40020000: 0xa8000020, 0x40004408: 0x8b, 0x4000440c: 0x2008,
	})

	u := usart.USART2(chip)
	var sent []byte
	sim.OnWrite(chip.Chip, u.DR(), func(v usart.DR) { sent = append(sent, byte(v.DR())) })
	sim.Raise(chip.Chip, u.SR(), usart.SR.TXE)
	console.Print(device.Device)
	if string(sent) != wantName {
		t.Errorf("sent %q, want %q", sent, wantName)
	}
}
