package run

import (
	"errors"
	"strings"
	"testing"

	"example.com/scratch/gauge"
	"example.com/scratch/gauge/sim"
	"example.com/scratch/panel"
	panelsim "example.com/scratch/panel/sim"
	"example.com/scratch/radio"
	radiosim "example.com/scratch/radio/sim"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestWhatOneBusWritesTheOtherReads(t *testing.T) {
	g := sim.New()
	tuning := gauge.TUNING{LIMIT: [2]gauge.LIMIT{1, 0x8002}, GAIN: 0x80000003}
	must(t, gauge.I2C(g.I2C(7), 7).TUNING().Write(tuning))
	if got, err := gauge.SPI(g.SPI(), nil).TUNING().Read(); got != tuning || err != nil || g.Transfers() != 2 {
		t.Errorf("got %v, %v in %d transfers", got, err, g.Transfers())
	}
	wantLines(t, g.Trace().Writes(), "GAUGE.LIMIT[0] <- 0x0001", "GAUGE.LIMIT[1] <- 0x8002", "GAUGE.GAIN <- 0x80000003")

	r := radiosim.New()
	must(t, radio.SPI(r.SPI(), nil).BAND().Write(radio.BAND{LOW: 0x1122, HIGH: 0x3344}))
	if got, err := radio.I2C(r.I2C(7), 7).HIGH().Read(); got != 0x3344 || err != nil {
		t.Errorf("got %#x, %v", got, err)
	}

	p := panelsim.New()
	must(t, panel.SPI(p.SPI(), nil).COLOUR().Write(0xf81f))
	must(t, panel.Indexed(p.Indexed()).LEVEL().Write(9))
	if got, err := panel.Indexed(p.Indexed()).COLOUR().Read(); got != 0xf81f || err != nil {
		t.Errorf("got %#x, %v", got, err)
	}
	wantLines(t, p.Trace().Lines(), "PANEL.COLOUR <- 0xf81f", "PANEL.LEVEL <- 0x09", "PANEL.COLOUR -> 0xf81f")
}

func TestFlagsResetsAndHooks(t *testing.T) {
	chip := sim.New()
	d := gauge.SPI(chip.SPI(), nil)
	sim.OnWrite[gauge.COMMAND](chip, d.COMMAND(), func(gauge.COMMAND) {
		sim.Raise(chip, d.STATUS(), gauge.STATUS.DONE, gauge.STATUS.LOST)
	})
	must(t, d.COMMAND().Write(1))
	must(t, d.STATUS().Write(gauge.STATUS_NoEffect.ClearLOST()))
	if status := sim.Get[gauge.STATUS](chip, d.STATUS()); !status.DONE() || status.LOST() {
		t.Errorf("STATUS is %#x", status)
	}
	must(t, d.MODE().Write(0))
	chip.Reset()
	if mode, err := d.MODE().Read(); mode != gauge.MODE_Reset || err != nil {
		t.Errorf("got %#x, %v", mode, err)
	}
}

func TestABurstIsNotTorn(t *testing.T) {
	chip := sim.New()
	d := gauge.I2C(chip.I2C(7), 7)
	sim.SetField(chip, d.PRESSURE(), gauge.PRESSURE.Value, -5)
	sim.SetField(chip, d.HEAT(), gauge.HEAT.T, -1)
	sim.OnRead(chip, d.PRESSURE(), func(v gauge.PRESSURE) gauge.PRESSURE {
		sim.SetField(chip, d.HEAT(), gauge.HEAT.T, 1023)
		return v
	})
	first, _ := d.SAMPLE().Read()
	second, _ := d.SAMPLE().Read()
	if first.PRESSURE != 0xfffffb || first.HEAT.T() != -1 || second.HEAT.T() != 1023 {
		t.Errorf("got %v, then %v", first, second)
	}
}

func TestInjectedErrors(t *testing.T) {
	chip := sim.New()
	d, noise := gauge.I2C(chip.I2C(7), 7), errors.New("noise")
	chip.FailAfter(1, noise)
	if err := d.MODE().Set(gauge.MODE_ON(1)); err != noise || sim.Get[gauge.MODE](chip, d.MODE()) != gauge.MODE_Reset {
		t.Errorf("the failed write gave %v", err)
	}
	remove := chip.Fail(d.HEAT(), noise)
	if _, err := d.SAMPLE().Read(); err != noise {
		t.Errorf("the burst gave %v", err)
	}
	wantLines(t, chip.Trace().Lines(), "GAUGE.MODE -> 0x01 ON[0]", "GAUGE.MODE <- 0x03 failed: noise",
		"GAUGE.PRESSURE -> 0x00000000", "GAUGE.HEAT -> failed: noise")
	remove()
	_, err := d.SAMPLE().Read()
	must(t, err)

	chip.SetLimits(10, 0)
	for err == nil {
		_, err = d.STATUS().Read()
	}
	if !errors.Is(err, sim.ErrStuck) {
		t.Errorf("the poll ended with %v", err)
	}
}

func TestBadTransfersAreRefused(t *testing.T) {
	chip := sim.New()
	bus := chip.I2C(7)
	if err := bus.Tx(8, []byte{0x11}, make([]byte, 1)); err != sim.ErrNoAck {
		t.Errorf("another address gave %v", err)
	}
	for want, err := range map[string]error{
		"no register can be read at 0x12":         bus.Tx(7, []byte{0x12}, make([]byte, 1)),
		"no register can be written at 0x4":       bus.Tx(7, []byte{0x84, 1, 2, 3}, nil),
		"ends within the 3-byte register":         bus.Tx(7, []byte{0x84}, make([]byte, 2)),
		"lacks the burst bits 0x80":               bus.Tx(7, []byte{0x04}, make([]byte, 3)),
		"no such burst of 2 bytes from 0x10":      bus.Tx(7, []byte{0x90}, make([]byte, 2)),
		"both writes and reads":                   bus.Tx(7, []byte{0x11, 1}, make([]byte, 1)),
		"ends within the address":                 chip.SPI().Tx(nil, nil),
		"the read ends before its data":           chip.SPI().Tx([]byte{0x91}, make([]byte, 1)),
		"it sends 3 bytes and receives 1":         chip.SPI().Tx([]byte{0x91, 0, 0}, make([]byte, 1)),
		"it has 2 bytes, and lacks the burst bit": chip.SPI().Tx([]byte{0x28, 0, 0}, nil),
	} {
		if !errors.Is(err, sim.ErrTransfer) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
}
