package rgb

import (
	"errors"
	"testing"

	"github.com/regsmith/regsmith/out/stm32f103/sim"
	"github.com/regsmith/regsmith/out/stm32f103/tim"
)

func TestNew(t *testing.T) {
	for commonAnode, ccer := range map[bool]uint64{false: 0x111, true: 0x333} {
		chip := sim.New()
		if _, err := New(tim.TIM3(chip), Config{ClockHz: 72_000_000, FrequencyHz: 1000, CommonAnode: commonAnode}); err != nil {
			t.Fatal(err)
		}
		for offset, want := range map[uint64]uint64{0x00: 0x81, 0x18: 0x6868, 0x1c: 0x68, 0x20: ccer, 0x28: 281, 0x2c: 254} {
			if got := chip.Load(0x40000400+offset, 4); got != want {
				t.Errorf("common anode %t: TIM3+%#x = %#x, want %#x", commonAnode, offset, got, want)
			}
		}
	}
}

func TestImpossibleFrequency(t *testing.T) {
	for _, hz := range []uint32{0, 4, 300_000} {
		if _, err := New(tim.TIM3(sim.New()), Config{ClockHz: 72_000_000, FrequencyHz: hz}); !errors.Is(err, ErrFrequency) {
			t.Errorf("%d Hz: got %v", hz, err)
		}
	}
}

func TestSetChangesAllColoursInOnePeriod(t *testing.T) {
	chip := sim.New()
	regs := tim.TIM2(chip)
	led, err := New(regs, Config{ClockHz: 8_000_000, FrequencyHz: 200})
	if err != nil {
		t.Fatal(err)
	}
	var levels [3]uint16
	for i := range levels {
		sim.OnWrite(chip, regs.CCRx(i+1), func(v tim.CCRx) {
			if levels[i] = v.CCR(); !sim.Get(chip, regs.CR1()).UDIS() {
				t.Errorf("an update could have come in at channel %d", i+1)
			}
		})
	}
	led.Set(255, 128, 1)
	if control := regs.CR1().Read(); levels != [3]uint16{255, 128, 1} || control != tim.CR1_ARPE|tim.CR1_CEN {
		t.Errorf("levels are %v, and CR1 is %#x", levels, control)
	}
}
