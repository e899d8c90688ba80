// This test is run in a scratch module, on the code that ../../additions_test.go generates.
package additions

import (
	"fmt"
	"strings"
	"testing"

	newbus "example.com/scratch/chip/bus"
	"example.com/scratch/chip/bus1"
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/sim"
	"example.com/scratch/chip/timer"
)

// log records each access, and reads as all ones.
type log []string

func (l *log) Load(addr uint64, size int) uint64 {
	*l = append(*l, fmt.Sprintf("%x/%d?", addr, size))
	return 1<<(8*size) - 1
}

func (l *log) Store(addr uint64, size int, value uint64) {
	*l = append(*l, fmt.Sprintf("%x/%d=%x", addr, size, value&(1<<(8*size)-1)))
}

func TestAccesses(t *testing.T) {
	for want, access := range map[string]func(b mmio.Bus){
		"100/4=800":  func(b mmio.Bus) { newbus.BUS1(b).IRQ().Write(newbus.IRQ_DONEx(2)) },
		"100/4=20":   func(b mmio.Bus) { newbus.BUS1(b).IRQ().Write(newbus.IRQ(0).WithDONEx(1, true)) },
		"218/4=30":   func(b mmio.Bus) { newbus.BUS2(b).LANEx(2).Write(newbus.LANEx_Fast) },
		"9010/4=30":  func(b mmio.Bus) { newbus.BlockAt(b, 0x9000).LANE1().Write(newbus.LANE1_Fast) },
		"110/4=8000": func(b mmio.Bus) { newbus.BUS1(b).LANE1().Write(mmio.Bit[newbus.LANE1](15)) },

		// A view reaches each member at its own width, within a cluster too.
		"1004/2=5678":         func(b mmio.Bus) { timer.TIM1(b).CH().COUNT().Write(0x12345678) },
		"2004/4=12345678":     func(b mmio.Bus) { timer.TIM2(b).CH().COUNT().Write(0x12345678) },
		"1004/2? 1004/2=fffe": func(b mmio.Bus) { timer.BlockAt(b, 0x1000).CH().COUNT().Clear(1) },
		// Bit 1 of TIM1 and bit 2 of TIM2 are flags that the view does not name. Writing 0 clears the one, and 1 the other.
		"1000/4=2":                func(b mmio.Bus) { timer.TIM1(b).SR().Write(timer.SR_NoEffect.ClearWRAP()) },
		"2000/4? 2000/4=fffffffb": func(b mmio.Bus) { timer.TIM2(b).SR().Write(timer.TIM2(b).SR().Read().Keep()) },
	} {
		var got log
		if access(&got); strings.Join(got, " ") != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestForwarderHasTheSameTypes(t *testing.T) {
	chip := sim.New()
	var block newbus.Block = bus1.BUS2(chip)
	block.IRQ().Write(bus1.IRQ_DONE1 | bus1.IRQ_DONEx(3) | newbus.IRQ_DONE2)
	if got := sim.Get[bus1.IRQ](chip, bus1.BlockAt(chip, 0x200).IRQ()); got != 0x200820 {
		t.Errorf("the register holds %#x", got)
	}
}

func TestPanics(t *testing.T) {
	for name, call := range map[string]func(){
		"a number below the first":        func() { newbus.IRQ_DONEx(0) },
		"a number above the last":         func() { newbus.BUS1(nil).LANEx(3) },
		"a bit that the type lacks":       func() { mmio.Bit[uint16](16) },
		"a view's block of unknown width": func() { timer.BlockAt(nil, 0x3000) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			call()
		})
	}
}
