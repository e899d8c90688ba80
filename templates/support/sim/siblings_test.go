package sim

import (
	"errors"
	"reflect"
	"testing"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

const (
	portBase, coreBase                = 0x10000, 0x20000
	toggleAlias, setAlias, clearAlias = 0x1000, 0x2000, 0x3000
)

var portDevice = table{
	peripherals: []peripheral{{"CORE", coreBase, 0x40, "PORT", ""}, {"PORT", portBase, 0x40, "PORT", "PORT"}},
	layouts: map[string]string{"PORT": `
register OUT{0} 0x0 32 read-write dim=2,32
register OUTSET{0} 0x4 32 read-write action=oneToSet dim=2,32 state=0x0
register OUTCLR{0} 0x8 32 write-only write=oneToClear dim=2,32 state=0x0
register IN{0} 0x8 32 read-only dim=2,32
register OUTTGL{0} 0xc 32 read-write action=oneToToggle dim=2,32 state=0x0
register ENCLR 0x10 16 read-write state=0x12
	field A 0 1 read-write action=oneToClear
	field B 1 1 read-write action=oneToClear
register ENSET 0x12 16 read-write
	field A 0 1 read-write action=oneToSet
	field B 1 1 read-write action=oneToSet
register CSR 0x14 32 read-write
	field ON 0 1 read-write
	field BUSY 1 1 read-only
	field DONE 2 1 read-write write=oneToClear
	field LOST 3 1 read-write write=zeroToClear
`},
	resets:    map[string]string{"PORT": "OUT{0} 0x0 0x10 0x20\nIN{0} 0x8 0x77\nCSR 0x14 0xe"},
	aliases:   []alias{{"set", setAlias}, {"clear", clearAlias}, {"toggle", toggleAlias}},
	unaliased: map[string]bool{"CORE": true},
}

func TestSiblingsShareTheirState(t *testing.T) {
	const out, set, clr, tgl, in = portBase, portBase + 4, portBase + 8, portBase + 0xc, portBase + 8
	const enclr, enset = portBase + 0x10, portBase + 0x12
	chip := newChip(&portDevice)
	play(t, chip,
		r(set, 4, 0x10), w(set, 4, 0x3), r(out, 4, 0x13), w(clr, 4, 0x11), r(out, 4, 0x2), w(tgl, 4, 0x6), r(tgl, 4, 0x4),
		r(in, 4, 0x77), r(out+32, 4, 0x20), w(set+32, 4, 1), r(out+32, 4, 0x21), r(out, 4, 0x4),
		w(enset, 2, 0x1), w(enset, 2, 0xf2), r(enclr, 2, 0x3), w(enclr, 2, 0x1), r(enset, 2, 0x2), w(enclr, 2, 0), r(enclr, 2, 0x2))

	Set(chip, mmio.NewRW[uint16](mmio.At(chip, enclr)), 1)
	if got := Get(chip, mmio.NewSizedRW[uint32](mmio.At(chip, enset), 2)); got != 1 {
		t.Errorf("ENSET holds %#x", got)
	}
}

func TestAliases(t *testing.T) {
	const out, csr = portBase, portBase + 0x14
	chip := newChip(&portDevice)
	var seen []uint32
	OnWrite(chip, mmio.NewRW[uint32](mmio.At(chip, out)), func(v uint32) { seen = append(seen, v) })
	play(t, chip,
		w(out+setAlias, 4, 0x3), w(out+clearAlias, 4, 0x11), w(out+toggleAlias, 4, 0x6), r(out, 4, 0x4), r(out+setAlias, 4, 0x4),
		w(csr+setAlias, 4, 0x1), r(csr, 4, 0xf), w(csr+clearAlias, 4, 0x6), r(csr, 4, 0xb))
	if want := []uint32{0x13, 0x2, 0x4}; !reflect.DeepEqual(seen, want) {
		t.Errorf("the hook saw %#x, want %#x", seen, want)
	}
	if err := mmio.Try(func() { chip.Store(coreBase+setAlias, 4, 1) }); !errors.Is(err, ErrUnmapped) {
		t.Errorf("an alias of an excepted peripheral gave %v", err)
	}

	event := chip.addresses.site(span{csr + clearAlias, 4}).event(true, 0x5)
	if event.String() != "PORT.CSR (clear) <- 0x00000005 DONE ON" || event.Addr != csr+clearAlias {
		t.Errorf("traced as %q at %#x", event, event.Addr)
	}
}
