package sim

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

func TestFlagRaisedBetweenReadAndWrite(t *testing.T) {
	for name, c := range map[string]struct {
		clearTC  func(status) statusWrite
		survives bool
	}{
		"with Keep":       {func(s status) statusWrite { return s.Keep().ClearTC() }, true},
		"as C would have": {func(s status) statusWrite { return statusWrite(s).ClearTC() }, false},
	} {
		chip := New()
		u := newUART(chip)
		OnRead(chip, u.SR(), func(s status) status {
			Raise(chip, u.SR(), status.RXNE)
			return s
		})
		read := u.SR().Read()
		u.SR().Write(c.clearTC(read))
		if after := Get(chip, u.SR()); read.RXNE() || after.TC() || after.RXNE() != c.survives {
			t.Errorf("%s: read %#x, left %#x", name, read, after)
		}
	}
}

func TestHardwareSide(t *testing.T) {
	chip := New()
	u := newUART(chip)
	Lower(chip, u.SR(), status.TXE, status.TC)
	Raise(chip, u.SR(), status.RXNE)
	SetField(chip, u.SR(), status.LEVEL, 5)
	if got := u.SR().Read(); got != 0x520 {
		t.Errorf("SR = %#x", got)
	}
	events := mmio.NewRO[uint8](mmio.At(chip, mixBase+4))
	if first, second := Get(chip, events), Get(chip, events); first != 0xa3 || second != first {
		t.Errorf("Get gave %#x, then %#x", first, second)
	}
}

func TestMisusePanics(t *testing.T) {
	chip := New()
	u := newUART(chip)
	for want, misuse := range map[string]func(){
		"0x8 does not fit a field of 3 bits": func() { SetField(chip, u.SR(), status.LEVEL, 8) },
		"not a field's getter":               func() { Raise(chip, u.SR(), func(s status) bool { return !s.TC() }) },
		"nothing is mapped":                  func() { OnWrite(chip, mmio.NewWO[uint8](mmio.At(chip, 0)), func(uint8) {}) },
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("got %q, want %q", got, want)
				}
			}()
			misuse()
		}()
	}
}

func TestHooks(t *testing.T) {
	chip := New()
	u := newUART(chip)
	var seen []uint32
	stop := OnWrite(chip, u.CR(), func(v uint32) { seen = append(seen, v, Get(chip, u.CR())) })
	OnRead(chip, u.CR(), func(v uint32) uint32 { return v + 1 })
	OnRead(chip, u.CR(), func(v uint32) uint32 { return v * 2 })
	u.CR().Write(0xf)
	stop()
	u.CR().Write(0x4)
	if seen = append(seen, u.CR().Read()); !slices.Equal(seen, []uint32{0xf, 0xc, 10}) {
		t.Errorf("seen %#x", seen)
	}
}
