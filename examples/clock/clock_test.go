package clock

import (
	"testing"

	"github.com/regsmith/regsmith/out/stm32f103/rcc"
	"github.com/regsmith/regsmith/out/stm32f103/sim"
)

func TestRead(t *testing.T) {
	const mhz = 1_000_000
	tests := []struct {
		name    string
		cfgr    rcc.CFGR
		crystal uint32
		want    Rates
	}{
		{"after reset", 0, 12 * mhz, Rates{8 * mhz, 8 * mhz, 8 * mhz, 8 * mhz, 8 * mhz}},
		{"as TinyGo sets it", 0x001d040a, 8 * mhz, Rates{72 * mhz, 36 * mhz, 72 * mhz, 72 * mhz, 72 * mhz}},
		{"HSI times the last factor", 0x003c2c0a, 12 * mhz, Rates{64 * mhz, 32 * mhz, 16 * mhz, 64 * mhz, 32 * mhz}},
		{"halved crystal", 0x0013000a, 16 * mhz, Rates{48 * mhz, 48 * mhz, 48 * mhz, 48 * mhz, 48 * mhz}},
		{"crystal over 16", 0x00b5, 16 * mhz, Rates{mhz, mhz, mhz, mhz, mhz}},
		{"crystal over 64", 0x07c5, 16 * mhz, Rates{250_000, 15_625, 250_000, 31_250, 250_000}},
	}
	for _, test := range tests {
		chip := sim.New()
		sim.Set(chip, rcc.RCC(chip).CFGR(), test.cfgr)
		if got := Read(rcc.RCC(chip), test.crystal); got != test.want {
			t.Errorf("%s: got %+v, want %+v", test.name, got, test.want)
		}
	}
}
