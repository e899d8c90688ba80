// This test is run in a scratch module, on the code made from ../shapes.svd.
package shapes

import (
	"fmt"
	"strings"
	"testing"

	"example.com/scratch/chip"
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/unit"
)

// bus logs each access, and reads as all ones.
type bus []string

func (b *bus) Load(addr uint64, size int) uint64 {
	*b = append(*b, fmt.Sprintf("%x/%d?", addr, size))
	return ^uint64(0)
}

func (b *bus) Store(addr uint64, size int, value uint64) {
	*b = append(*b, fmt.Sprintf("%x/%d=%x", addr, size, value))
}

func TestAccesses(t *testing.T) {
	for want, access := range map[string]func(u unit.Block){
		"100001000/4=421": func(u unit.Block) {
			u.CTRL().Write(unit.CTRL_EN | unit.CTRL_CHx(2) | unit.CTRL_Reset.WithMODE(unit.CTRL_MODE_Fast))
		},
		"100001000/4=700000":                func(u unit.Block) { u.CTRL().Write(unit.CTRL(0).WithGAIN(1, 0xff)) },
		"100001000/4? 100001000/4=fffffeff": func(u unit.Block) { u.CTRL().Clear(unit.CTRL_CH1) },
		"100001000/4? 100001000/4=ffffffff": func(u unit.Block) { u.CTRL().Set(unit.CTRL_EN) },
		"100001004/2=6":                     func(u unit.Block) { u.STAT().Write(unit.STAT_NoEffect.ClearDONE()) },
		"100001004/2=1":                     func(u unit.Block) { u.STAT().Write(unit.STAT_NoEffect.ClearERR() | unit.STAT_IE) },
		"100001004/2=24":                    func(u unit.Block) { u.STAT().Write(unit.STAT_NoEffect.TogglePHASE_Bits(6)) },
		// A pending flag is not acknowledged (svd2rust#540), and one raised after the read survives (chiptool#86).
		"100001004/2? 100001004/2=ffcc": func(u unit.Block) { u.STAT().Write(u.STAT().Read().Keep().WithIE(false)) },
		"100001004/2=4":                 func(u unit.Block) { u.STAT().Write(unit.STAT(0).Keep()) },
		"100001006/1=0":                 func(u unit.Block) { u.KICK().Write(unit.KICK_NoEffect.SetGO()) },
		"100001010/4?":                  func(u unit.Block) { u.FIFO().Read() },
		"100001015/1? 100001015/1?":     func(u unit.Block) { u.KEY2().Read(); u.KEYx(2).Read() },
		"10000103c/4=9":                 func(u unit.Block) { u.LANE(unit.LANE_Right).TAP(unit.LANE_TAP_Len - 1).Write(9) },
	} {
		var b bus
		access(unit.UNIT(&b, 1))
		if got := strings.Join(b, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestValues(t *testing.T) {
	// Masks are worked out in 64 bits (tinygo#2201).
	if got := unit.UNIT(new(bus), 0).COUNT().Read().TICKS(); got != 1<<58-1 {
		t.Errorf("TICKS is %#x", got)
	}
	v := unit.CTRL(0x500411)
	if v.EN() != unit.CTRL_EN_On || v.MODE() != unit.CTRL_MODE_Slow || v.CHx(1) || !v.CH2() || v.GAIN(1) != 5 {
		t.Errorf("%#x is misread", v)
	}
	if chip.Device != "Shapes" || chip.IRQ_UNIT != 7 || unit.UNIT_Len != 2 || unit.UNIT(nil, 1).BaseAddr() != 0x100001000 {
		t.Error("a constant is wrong")
	}
}

func TestBadIndexPanics(t *testing.T) {
	u := unit.UNIT(nil, 0)
	for i, use := range []func(){
		func() { unit.UNIT(nil, 2) }, func() { u.LANE(-1) }, func() { u.KEYx(1) }, func() { u.KEYx(4) },
		func() { unit.CTRL(0).CHx(0) }, func() { unit.CTRL(0).WithGAIN(2, 0) }, func() { unit.CTRL_CHx(3) },
	} {
		func() {
			defer func() {
				if recover() != "mmio: index out of range" {
					t.Errorf("case %d did not panic for its index", i)
				}
			}()
			use()
		}()
	}
}

var (
	_ mmio.RW[unit.CTRL]                     = unit.Block{}.CTRL()
	_ mmio.Flags[unit.STAT, unit.STAT_Write] = unit.Block{}.STAT()
	_ mmio.WO[unit.KICK_Write]               = unit.Block{}.KICK()
	_ mmio.RO[unit.COUNT]                    = unit.Block{}.COUNT()
	_ mmio.Data[unit.FIFO]                   = unit.Block{}.FIFO()
)
