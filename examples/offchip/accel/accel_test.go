package accel

import (
	"bytes"
	"errors"
	"testing"

	"github.com/regsmith/regsmith/out/adxl345"
)

type exchange struct{ sent, received []byte }

// script is an SPI bus and a chip select that expect a list of exchanges.
type script struct {
	t        *testing.T
	rest     []exchange
	selected bool
}

func (s *script) Set(high bool) { s.selected = !high }

func (s *script) Tx(w, r []byte) error {
	if len(s.rest) == 0 || !bytes.Equal(w, s.rest[0].sent) || !s.selected {
		s.t.Fatalf("sent % x, selected: %v; still expected: % x", w, s.selected, s.rest)
	}
	copy(r, s.rest[0].received)
	s.rest = s.rest[1:]
	return nil
}

func TestSPIBytes(t *testing.T) {
	bus := &script{t: t, rest: []exchange{
		{[]byte{0x80, 0}, []byte{0xff, 0xe5}},
		{[]byte{0x31, 0x0b}, nil},
		{[]byte{0xad, 0}, []byte{0xff, 0x20}},
		{[]byte{0x2d, 0x28}, nil},
		{[]byte{0xf2, 0, 0, 0, 0, 0, 0}, []byte{0xff, 0xfd, 0xff, 0x10, 0x00, 0x02, 0x01}},
	}}
	d := adxl345.SPI(bus, bus)
	if err := Start(d); err != nil {
		t.Fatal(err)
	}
	if x, y, z, err := Read(d); x != -3 || y != 16 || z != 258 || err != nil {
		t.Errorf("got %d, %d, %d, %v", x, y, z, err)
	}
	if len(bus.rest) > 0 || bus.selected {
		t.Errorf("selected: %v; not sent: % x", bus.selected, bus.rest)
	}
}

func TestAnAbsentChip(t *testing.T) {
	bus := &script{t: t, rest: []exchange{{[]byte{0x80, 0}, []byte{0xff, 0xff}}}}
	if err := Start(adxl345.SPI(bus, bus)); !errors.Is(err, ErrWrongChip) {
		t.Errorf("got %v", err)
	}
}
