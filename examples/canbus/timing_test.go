package canbus

import (
	"errors"
	"testing"
)

func TestBitTiming(t *testing.T) {
	// 16 quanta of 4 cycles: 1, then 12, the sample point at 81%, then 3.
	if got, err := BitTiming(32_000_000, 500_000); got != 0x022b0003 || err != nil {
		t.Errorf("BitTiming = %#08x, %v", got, err)
	}
	for _, clock := range []uint32{8e6, 16e6, 24e6, 32e6, 36e6} {
		for _, rate := range []uint32{10e3, 20e3, 50e3, 100e3, 125e3, 250e3, 500e3, 1e6} {
			btr, err := BitTiming(clock, rate)
			sample := 2 + uint32(btr.TS1())
			quanta := sample + 1 + uint32(btr.TS2())
			exact := (uint32(btr.BRP())+1)*quanta*rate == clock
			if err != nil || !exact || 8*sample < 6*quanta || 8*sample > 7*quanta || btr.SJW() > btr.TS2() {
				t.Errorf("BitTiming(%d, %d) = %#08x, %v", clock, rate, btr, err)
			}
		}
	}
}

func TestImpossibleBitRate(t *testing.T) {
	for _, test := range [][2]uint32{{32e6, 0}, {0, 500e3}, {32e6, 300e3}, {4e6, 1e6}, {36e6, 1000}, {23e6, 1e6}} {
		if _, err := BitTiming(test[0], test[1]); !errors.Is(err, ErrBitRate) {
			t.Errorf("BitTiming(%d, %d): got %v", test[0], test[1], err)
		}
	}
}
