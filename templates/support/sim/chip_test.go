package sim

import (
	"errors"
	"strings"
	"sync"
	"testing"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

// step is a write of value, or a read that must give it.
type step struct {
	write bool
	addr  uint64
	size  int
	value uint64
}

func w(addr uint64, size int, value uint64) step { return step{true, addr, size, value} }
func r(addr uint64, size int, value uint64) step { return step{false, addr, size, value} }

func play(t *testing.T, bus mmio.Bus, steps ...step) {
	t.Helper()
	for i, s := range steps {
		if s.write {
			bus.Store(s.addr, s.size, s.value)
		} else if got := bus.Load(s.addr, s.size); got != s.value {
			t.Errorf("step %d: %#x reads %#x, want %#x", i, s.addr, got, s.value)
		}
	}
}

func TestBehaviour(t *testing.T) {
	const all = 0xffffffff
	for name, steps := range map[string][]step{
		"reset values":              {r(uartBase, 4, 0xc0), r(uartBase+0xc, 4, 0)},
		"resets of array elements":  {r(dmaBase+8, 4, 1), r(dmaBase+0x10, 4, 2), r(dmaBase+0x28, 4, 3), r(dmaBase+0x50, 4, 6)},
		"read-only field":           {w(uartBase, 4, 0x760), r(uartBase, 4, 0xc0)},
		"read-only register":        {w(mixBase+0x20, 4, 0), r(mixBase+0x20, 4, 0xcafe)},
		"reserved and write-only":   {w(uartBase+0xc, 4, all), r(uartBase+0xc, 4, 0x203c)},
		"field array":               {w(dmaBase, 4, all), r(dmaBase, 4, 0x111)},
		"declared size":             {w(mixBase+0x18, 4, all), r(mixBase+0x18, 4, 0xffffff)},
		"read clears and sets":      {r(mixBase+4, 1, 0xa3), r(mixBase+4, 1, 0xa4)},
		"write-only over read-only": {w(mixBase+8, 1, 0x55), r(mixBase+8, 1, 0x11)},
		"acknowledge over pending":  {w(mixBase+0x14, 4, 5), r(mixBase+0x14, 4, 0xa)},
		"write-only over narrower":  {w(mixBase+0x1c, 4, 0x12345678), r(mixBase+0x1c, 2, 0x5678), r(mixBase+0x1c, 4, 0)},
		"widths share storage":      {w(mixBase+0xd, 1, 0xff), r(mixBase+0xf, 1, 0x11), r(mixBase+0xc, 4, 0x1122ff44)},
		"peripherals share storage": {w(uartBase+8, 4, 0x12345), r(uartBase+8, 4, 0x12345)},
		"write once":                {w(mixBase+0x10, 4, 1), w(mixBase+0x10, 4, 2), r(mixBase+0x10, 4, 1)},
		"buffer":                    {w(dmaBase+0x1f8, 8, 0x0102030405060708), r(dmaBase+0x1fe, 2, 0x0102)},
		"top of the address space":  {w(1<<64-8, 8, 1<<63), r(1<<64-8, 8, 1<<63)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			play(t, New(), steps...)
		})
	}
}

func TestEveryWriteEffect(t *testing.T) {
	// Each field has one bit on and one off. From the highest: set, clear, then toggle, set and clear on 0, and on 1.
	for written, want := range map[uint16]uint16{
		0x0000: 0b11_00_10_11_00_01_01_01,
		0xffff: 0b11_00_01_01_01_10_11_00,
	} {
		chip := New()
		flags := mmio.NewRW[uint16](mmio.At(chip, mixBase))
		Set(chip, flags, uint16(0x5555))
		if flags.Write(written); flags.Read() != want {
			t.Errorf("writing %#x leaves %016b, want %016b", written, flags.Read(), want)
		}
	}
}

func TestBigEndian(t *testing.T) {
	big := testDevice
	big.bigEndian = true
	play(t, newChip(&big), r(mixBase+0xc, 1, 0x11), w(mixBase+0xd, 1, 0xff), r(mixBase+0xc, 4, 0x11ff3344),
		w(mixBase+0x1c, 4, 0x12345678), r(mixBase+0x1c, 2, 0x1234))
}

func TestFaults(t *testing.T) {
	chip := New()
	chip.AddMemory(0x8000, 6)
	play(t, chip, w(0x8002, 4, 0x01020304), r(0x8005, 1, 1))
	for _, c := range []struct {
		addr  uint64
		size  int
		cause error
		text  string
	}{
		{0, 4, ErrUnmapped, "0x0 failed"},
		{dmaBase + 0x18, 4, ErrUnmapped, "0x3018"},
		{dmaBase + 0x68, 4, ErrUnmapped, "0x3068"},
		{dmaBase + 0x1fe, 4, ErrUnmapped, "0x31fe"},
		{0x8004, 4, ErrUnmapped, "0x8004"},
		{uartBase, 2, ErrWidth, "UART.SR is a 4-byte register at 0x1000"},
		{dmaBase + 0x32, 4, ErrWidth, "DMA.CH[1].ADDRDST is a 4-byte register at 0x3030"},
		{uartBase, 3, ErrWidth, "1, 2, 4 or 8"},
	} {
		for _, access := range []func(){func() { chip.Load(c.addr, c.size) }, func() { chip.Store(c.addr, c.size, 0) }} {
			if err := mmio.Try(access); !errors.Is(err, c.cause) || !strings.Contains(err.Error(), c.text) {
				t.Errorf("%d bytes at %#x: %v, want %v with %q", c.size, c.addr, err, c.cause, c.text)
			}
		}
	}
}

func TestReset(t *testing.T) {
	chip := New()
	play(t, chip, w(mixBase+0x10, 4, 1), w(uartBase, 4, 0))
	chip.Reset()
	play(t, chip, r(uartBase, 4, 0xc0), w(mixBase+0x10, 4, 2), r(mixBase+0x10, 4, 2))
}

func TestEndlessPolls(t *testing.T) {
	for name, c := range map[string]struct {
		also  func(uart)
		polls int
		text  string
	}{
		"one register":  {func(uart) {}, 11, "10 reads in a row brought nothing new, the last being UART.SR -> 0x000000c0 TXE TC"},
		"two registers": {func(u uart) { u.CR().Read() }, 6, "10 reads in a row"},
		"with a write":  {func(u uart) { u.DR().Write(0xaaaa) }, 100, "100 reads in all"},
	} {
		chip := New()
		chip.PollLimit, chip.ReadLimit = 10, 100
		u, polls := newUART(chip), 0
		err := mmio.Try(func() {
			for ; !u.SR().Read().RXNE(); polls++ {
				c.also(u)
			}
		})
		if !errors.Is(err, ErrStuck) || polls != c.polls || !strings.Contains(err.Error(), c.text) {
			t.Errorf("%s: after %d polls: %v", name, polls, err)
		}
	}
}

func TestProgressIsNotAnEndlessPoll(t *testing.T) {
	chip := New()
	chip.PollLimit = 3
	u, ticks := newUART(chip), uint32(0)
	OnRead(chip, u.DR(), func(uint32) uint32 { ticks++; return ticks })
	err := mmio.Try(func() {
		for u.DR().Read() < 50 {
			u.SR().Read()
		}
		for range 50 {
			u.SR().Read()
			u.DR().Write('x')
		}
	})
	if err != nil {
		t.Error(err)
	}
}

func TestGoroutinesShareAChip(t *testing.T) {
	tracer := NewTracer(New())
	var all sync.WaitGroup
	for i := range uint64(4) {
		all.Go(func() {
			for range 100 {
				tracer.Store(mixBase+0xc+i, 1, tracer.Load(mixBase+0xc+i, 1)+1)
			}
		})
	}
	all.Wait()
	play(t, tracer, r(mixBase+0xc, 4, 0x11223344+0x64646464))
	if n := len(tracer.Events()); n != 801 {
		t.Errorf("%d events", n)
	}
}

func TestDamagedTable(t *testing.T) {
	for _, line := range []string{"register", "field A 0 1 read-only", "register A x 8 read-only", "buffer 1 2 3", "what"} {
		if _, err := parseLayout(line); err == nil {
			t.Errorf("%q was accepted", line)
		}
	}
}

func FuzzTable(f *testing.F) {
	for _, text := range testDevice.layouts {
		f.Add(text, uint64(8))
	}
	f.Fuzz(func(t *testing.T, text string, value uint64) {
		_, _ = parseResets(text)
		l, err := parseLayout(text)
		if err != nil {
			return
		}
		for _, r := range l.registers {
			at := span{r.offset, r.bytes()}
			registers := []mapping{{register: r, name: r.path, at: at}}
			s := &site{at: at, exact: registers, overlapping: registers}
			rules := testDevice.rulesOf(s)
			if changed := rules.afterWrite(0, value, 0); changed&^ones(8*at.size) != 0 && r.bits <= 64 {
				t.Errorf("a write of %d bytes left %#x", at.size, changed)
			}
			if line := s.event(true, value).String(); !strings.HasPrefix(line, r.path+" <- ") {
				t.Errorf("traced as %q", line)
			}
		}
	})
}
