package usbmem

import (
	"errors"
	"slices"
	"testing"

	"github.com/regsmith/regsmith/out/stm32f103/pma"
	"github.com/regsmith/regsmith/out/stm32f103/sim"
	"github.com/regsmith/regsmith/out/stm32f103/usb"
)

func TestWritePutsTwoBytesAtEveryFourth(t *testing.T) {
	type store struct {
		addr  uint64
		size  int
		value uint64
	}
	var got []store
	mem := pma.PMA(sim.Watch(sim.New(), func(e sim.Event) { got = append(got, store{e.Addr, e.Size, e.Value}) }))
	if err := Write(mem, 8, []byte{1, 2, 3, 4, 5}); err != nil {
		t.Fatal(err)
	}
	if want := []store{{0x40006010, 2, 0x0201}, {0x40006014, 2, 0x0403}, {0x40006018, 2, 0x0005}}; !slices.Equal(got, want) {
		t.Errorf("stores are %x, want %x", got, want)
	}
	back := make([]byte, 5)
	if err := Read(mem, 8, back); err != nil || !slices.Equal(back, []byte{1, 2, 3, 4, 5}) {
		t.Errorf("Read gave %v, %v", back, err)
	}
}

func TestRange(t *testing.T) {
	mem := pma.PMA(sim.New())
	for _, test := range []struct {
		offset, length int
		want           error
	}{{0, 512, nil}, {510, 1, nil}, {512, 0, nil}, {510, 3, ErrRange}, {1, 2, ErrRange}, {-2, 2, ErrRange}} {
		data := make([]byte, test.length)
		write, read := Write(mem, test.offset, data), Read(mem, test.offset, data)
		if !errors.Is(write, test.want) || !errors.Is(read, test.want) {
			t.Errorf("%+v: Write gave %v, and Read %v", test, write, read)
		}
	}
}

func TestBulkInFromEveryState(t *testing.T) {
	for toggles := range usb.EPxR(8) { // STAT_TX and DTOG_TX
		chip := sim.New()
		regs, mem := usb.USB(chip), pma.PMA(chip)
		regs.BTABLE().Write(0x100)
		sim.Set(chip, regs.EP2R(), 0x7000|toggles<<4)

		endpoint, err := OpenBulkIn(regs, mem, 2, 0x40)
		if got := regs.EP2R().Read(); err != nil || got != 0x7022 {
			t.Fatalf("from %#x: EP2R = %#x after opening, %v", toggles<<4, got, err)
		}
		// A packet arrives between the driver's read of EP2R and its write.
		sim.OnWrite(chip, mem.WORD(0x40/2), func(pma.WORD) { sim.Raise(chip, regs.EP2R(), usb.EPxR.CTR_RX) })
		if err := endpoint.Send([]byte("abc")); err != nil {
			t.Fatal(err)
		}
		if got := regs.EP2R().Read(); got != 0xf032 {
			t.Errorf("EP2R = %#x, want STAT_TX valid and the receiving half as it was", got)
		}
		if address, count := chip.Load(0x40006220, 2), chip.Load(0x40006224, 2); address != 0x40 || count != 3 {
			t.Errorf("the buffer table says %d bytes at %#x", count, address)
		}
		if err := endpoint.Send(nil); !errors.Is(err, ErrBusy) {
			t.Errorf("a second packet: got %v", err)
		}
	}
}
