package run

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/scratch/gauge"
	"example.com/scratch/panel"
	"example.com/scratch/radio"
)

// wire records transfers, and answers each with the same bytes.
type wire struct {
	answer string
	err    error
	log    []string
}

func (w *wire) note(format string, args ...any) { w.log = append(w.log, fmt.Sprintf(format, args...)) }

func (w *wire) fill(r []byte) error {
	answer, _ := hex.DecodeString(strings.ReplaceAll(w.answer, " ", ""))
	copy(r, answer)
	return w.err
}

type i2c struct{ *wire }

func (b i2c) Tx(addr uint16, w, r []byte) error {
	b.note("%02x: % x <%d", addr, w, len(r))
	return b.fill(r)
}

type spi struct{ *wire }

func (b spi) Tx(w, r []byte) error {
	if len(w) != len(r) {
		panic("SPI needs buffers of one length")
	}
	b.note("% x", w)
	return b.fill(r)
}

func (w *wire) Set(high bool) { w.note("cs=%v", high) }

func (w *wire) WriteIndex(index uint16) error { w.note("index %#x", index); return w.err }
func (w *wire) WriteData(value uint16) error  { w.note("data %#x", value); return nil }
func (w *wire) ReadData() (uint16, error)     { w.note("read"); return 0x1234, nil }

func TestBytesOnTheWire(t *testing.T) {
	w := &wire{}
	gi, gs := gauge.I2C(i2c{w}, 0x77), gauge.SPI(spi{w}, nil)
	ri, rs := radio.I2C(i2c{w}, 0x29), radio.SPI(spi{w}, w)
	pi, ps := panel.Indexed(w), panel.SPI(spi{w}, nil)
	result := func(values ...any) string { return strings.TrimSpace(fmt.Sprintln(values...)) }
	tuning := gauge.TUNING{LIMIT: [2]gauge.LIMIT{0x0102, 0x0304}, GAIN: 0x05060708}

	for _, c := range []struct {
		answer       string
		call         func() string
		sent, result string
	}{
		{"5a", func() string { return result(gi.MODE().Read()) }, "77: 11 <1", "90 <nil>"},
		{"ff ff 5a", func() string { return result(gs.MODE().Read()) }, "91 00 00", "90 <nil>"},
		{"", func() string { return result(gs.COMMAND().Write(0xb6)) }, "12 b6", "<nil>"},
		{"", func() string { return result(gi.LIMIT(1).Write(0xabcd)) }, "77: aa cd ab <0", "<nil>"},
		{"", func() string { return result(gs.TIME().Write(0x0102030405060708)) }, "60 01 02 03 04 05 06 07 08", "<nil>"},
		{"80 00 00 00 00 00 00 01", func() string { return result(gi.TIME().Read()) }, "77: a0 <8", "9223372036854775809 <nil>"},
		{"ff ff fe ff ff", func() string {
			p, err := gs.PRESSURE().Read()
			return result(uint32(p), p.Value(), err)
		}, "c4 00 00 00 00", "16777214 -2 <nil>"},
		{"01 02 03 20 07", func() string {
			s, err := gi.SAMPLE().Read()
			return result(s.PRESSURE.Value(), s.HEAT.T(), err)
		}, "77: 84 <5", "197121 -1024 <nil>"},
		{"", func() string { return result(gs.TUNING().Write(tuning)) }, "68 02 01 04 03 08 07 06 05", "<nil>"},
		{"02 01 04 03 08 07 06 05", func() string { return result(gi.TUNING().Read()) }, "77: a8 <8", result(tuning, nil)},

		// What the write-only key reads as is not written back.
		{"f1", func() string { return result(gi.MODE().Set(gauge.MODE_ON(1))) }, "77: 11 <1, 77: 11 03 <0", "<nil>"},
		{"f3", func() string { return result(gi.MODE().Clear(gauge.MODE_ON(0))) }, "77: 11 <1, 77: 11 02 <0", "<nil>"},
		{"", func() string { return result(gs.STATUS().Write(gauge.STATUS_NoEffect.ClearDONE())) }, "10 03", "<nil>"},
		{"", func() string { return result(gs.STATUS().Write(gauge.STATUS(0x07).Keep())) }, "10 06", "<nil>"},

		{"12 34", func() string { return result(ri.HIGH().Read()) }, "29: 12 03 <2", "4660 <nil>"},
		{"", func() string { return result(ri.BAND().Write(radio.BAND{LOW: 1, HIGH: 2})) }, "29: 12 02 00 01 00 02 <0", "<nil>"},
		{"", func() string { return result(ri.CHx(1).Write(radio.CHx(0).WithLEVEL(-2))) }, "29: 00 22 fe 03 <0", "<nil>"},
		{"00 00 12 34", func() string { return result(rs.LOW().Read()) }, "cs=false, 24 04 00 00, cs=true", "4660 <nil>"},
		{"", func() string { return result(rs.HIGH().Write(0xbeef)) }, "cs=false, 24 07 be ef, cs=true", "<nil>"},

		{"", func() string { return result(pi.COLOUR().Write(0xf81f)) }, "index 0xf5, data 0xf81f", "<nil>"},
		{"", func() string { return result(pi.COLOUR().Read()) }, "index 0xf5, read", "4660 <nil>"},
		{"", func() string { return result(pi.LEVEL().Read()) }, "index 0xf4, read", "52 <nil>"},
		{"", func() string { return result(ps.COLOUR().Write(0xf81f)) }, "75 1f f8", "<nil>"},
		{"00 07", func() string { return result(ps.LEVEL().Read()) }, "f4 00", "7 <nil>"},
	} {
		w.answer, w.log = c.answer, nil
		if got, sent := c.call(), strings.Join(w.log, ", "); got != c.result || sent != c.sent {
			t.Errorf("sent %q and got %q; want %q and %q", sent, got, c.sent, c.result)
		}
	}
}

func TestAFailedReadYieldsNothing(t *testing.T) {
	broken := errors.New("broken")
	w := &wire{answer: "ff ff ff ff ff ff ff", err: broken}
	if v, err := gauge.I2C(i2c{w}, 1).MODE().Read(); v != 0 || err != broken {
		t.Errorf("got %v, %v", v, err)
	}
	if v, err := gauge.SPI(spi{w}, nil).SAMPLE().Read(); v != (gauge.SAMPLE{}) || err != broken {
		t.Errorf("got %v, %v", v, err)
	}
	w.log = nil
	if radio.SPI(spi{w}, w).LOW().Set(1) != broken || panel.Indexed(w).LEVEL().Write(1) != broken {
		t.Error("the error is lost")
	}
	if got, want := strings.Join(w.log, ", "), "cs=false, 24 04 00 00, cs=true, index 0xf4"; got != want {
		t.Errorf("sent %q; want %q, with no write and the chip released", got, want)
	}
}

func TestSignedFieldsRoundTrip(t *testing.T) {
	for x := int16(-1024); x < 1024; x++ {
		if v := gauge.HEAT(uint16(x)<<3&0x3ff8 | 0xc007); v.T() != x {
			t.Fatalf("%#x has T = %d, want %d", v, v.T(), x)
		}
	}
}

type quietI2C struct{}

func (quietI2C) Tx(uint16, []byte, []byte) error { return nil }

type quietSPI struct{}

func (quietSPI) Tx(_, _ []byte) error { return nil }

func TestNothingIsAllocated(t *testing.T) {
	allocations := testing.AllocsPerRun(100, func() {
		for _, d := range [...]gauge.Device{gauge.I2C(quietI2C{}, 1), gauge.SPI(quietSPI{}, nil)} {
			v, _ := d.TIME().Read()
			tuning, _ := d.TUNING().Read()
			_, _, _ = d.TIME().Write(v), d.TUNING().Write(tuning), d.MODE().Set(1)
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
