package uart

import (
	"errors"
	"testing"

	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/sim"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

var config = Config{ClockHz: 72_000_000, Baud: 115200}

// line simulates the hardware behind USART1.
type line struct {
	t    *testing.T
	chip *sim.Chip
	regs usart.Block
	sent []byte
}

func newLine(t *testing.T) *line {
	chip := sim.New()
	l := &line{t: t, chip: chip, regs: usart.USART1(chip)}
	sim.OnWrite(chip, l.regs.DR(), func(v usart.DR) {
		if !sim.Get(chip, l.regs.SR()).TXE() {
			t.Errorf("%q overwrote a byte that had not left", byte(v))
		}
		l.sent = append(l.sent, byte(v))
		sim.Lower(chip, l.regs.SR(), usart.SR.TXE, usart.SR.TC)
	})
	sim.OnRead(chip, l.regs.DR(), func(v usart.DR) usart.DR {
		sim.Lower(chip, l.regs.SR(), usart.SR.RXNE, usart.SR.ORE, usart.SR.FE, usart.SR.PE, usart.SR.NE)
		return v
	})
	return l
}

func (l *line) arrive(frame uint16, faults ...func(usart.SR) bool) {
	sim.SetField(l.chip, l.regs.DR(), usart.DR.DR, frame)
	sim.Raise(l.chip, l.regs.SR(), append(faults, usart.SR.RXNE)...)
}

func (l *line) open(c Config) Port {
	port, err := Open(l.regs, c)
	if err != nil {
		l.t.Fatal(err)
	}
	return port
}

func TestDivisor(t *testing.T) {
	tests := []struct {
		clock, baud uint32
		want        usart.BRR // 0 for an error
	}{
		{72_000_000, 115200, 0x271},
		{72_000_000, 9600, 0x1d4c},
		{36_000_000, 115200, 0x139},
		{8_000_000, 9600, 0x341},
		{8_000_000, 250_500, 0x20}, // the fraction carries
		{72_000_000, 4_500_000, 0x10},
		{72_000_000, 5_000_000, 0},
		{72_000_000, 1000, 0},
		{8_000_000, 460800, 0}, // 2.1% fast
		{72_000_000, 0, 0},
	}
	for _, test := range tests {
		if got, err := Divisor(test.clock, test.baud); got != test.want || errors.Is(err, ErrBaud) != (test.want == 0) {
			t.Errorf("Divisor(%d, %d) = %#x, %v; want %#x", test.clock, test.baud, got, err, test.want)
		}
	}
}

func TestOpen(t *testing.T) {
	tests := []struct {
		parity  Parity
		twoStop bool
		cr1     usart.CR1
		cr2     usart.CR2
	}{
		{NoParity, false, 0x200c, 0},
		{Even, false, 0x340c, 0},
		{Odd, true, 0x360c, 0x2000},
	}
	for _, test := range tests {
		l := newLine(t)
		l.open(Config{ClockHz: 72_000_000, Baud: 115200, Parity: test.parity, TwoStopBits: test.twoStop})
		cr1, cr2, brr := l.regs.CR1().Read(), l.regs.CR2().Read(), l.regs.BRR().Read()
		if cr1 != test.cr1 || cr2 != test.cr2 || brr != 0x271 {
			t.Errorf("%+v: CR1, CR2, BRR = %#x, %#x, %#x", test, cr1, cr2, brr)
		}
	}
}

func TestWriteWaitsForRoom(t *testing.T) {
	l := newLine(t)
	polls := 0
	sim.OnRead(l.chip, l.regs.SR(), func(v usart.SR) usart.SR {
		if polls++; polls%5 == 0 {
			sim.Raise(l.chip, l.regs.SR(), usart.SR.TXE)
		}
		return v
	})
	port := l.open(config)
	if n, err := port.Write([]byte("hello")); n != 5 || err != nil || string(l.sent) != "hello" {
		t.Errorf("Write = %d, %v, and sent %q", n, err, l.sent)
	}
	if err := mmio.Try(port.Flush); !errors.Is(err, sim.ErrStuck) {
		t.Errorf("Flush did not wait for TC: %v", err)
	}
}

func TestReadByteReportsFaults(t *testing.T) {
	l := newLine(t)
	port := l.open(config)
	for want, flag := range map[error]func(usart.SR) bool{
		ErrOverrun: usart.SR.ORE, ErrFraming: usart.SR.FE, ErrParity: usart.SR.PE, ErrNoise: usart.SR.NE, nil: usart.SR.IDLE,
	} {
		l.arrive(0x100|'A', flag) // with a parity bit
		if b, err := port.ReadByte(); b != 'A' || !errors.Is(err, want) {
			t.Errorf("ReadByte = %q, %v; want 'A', %v", b, err, want)
		}
	}
}
