package pin

import (
	"testing"

	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/sim"
)

func TestConfigureChangesOnlyItsOwnNibble(t *testing.T) {
	for mode, nibble := range map[Mode]uint64{Input: 0x4, Pulled: 0x8, Output: 0x2, Peripheral: 0xb} {
		for number := range 16 {
			chip := sim.New()
			port := gpio.GPIOC(chip)
			New(port, number).Configure(mode)

			got := uint64(sim.Get(chip, port.CRH()))<<32 | uint64(sim.Get(chip, port.CRL()))
			if want := 0x4444444444444444&^(0xf<<(4*number)) | nibble<<(4*number); got != want {
				t.Errorf("pin %d in mode %#x: CRH and CRL are %#x, want %#x", number, nibble, got, want)
			}
		}
	}
}

func TestGet(t *testing.T) {
	chip := sim.New()
	port := gpio.GPIOB(chip)
	sim.Raise(chip, port.IDR(), gpio.IDR.IDR9)
	for number := range 16 {
		if got := New(port, number).Get(); got != (number == 9) {
			t.Errorf("pin %d reads %t", number, got)
		}
	}
}
