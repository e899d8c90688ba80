package cli

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/emulator"
)

var eraseTrials = flag.Int("erase-trials", 6, "the number of random ranges for each chip, size and option")

// geometries returns every size and every number of banks that a chip has. One whose pages never vary gets two sizes.
func geometries(c chip.Chip) []chip.Geometry {
	var all []chip.Geometry
	for _, l := range c.Layouts {
		g := chip.Geometry{FlashSize: l.Size(), Banks: len(l.Banks)}
		if len(l.Banks[0].PageSizes) == 0 {
			g.PageSize = 4096
		}
		all = append(all, g)
	}
	switch {
	case all != nil:
		return all
	case len(c.PageSizes) == 0:
		return []chip.Geometry{{PageSize: 256}}
	}
	return []chip.Geometry{{}, {FlashSize: c.FlashSize / 2}}
}

// An erase or a write takes exactly the pages of its range, or is refused and takes none. It must work if the chip hides nothing.
func TestNoPageOutsideTheRangeIsErased(t *testing.T) {
	runs, done := 0, 0
	for _, c := range chip.All() {
		for i, geometry := range geometries(c) {
			random := rand.New(rand.NewPCG(uint64(c.ID), uint64(i)))
			for trial := range *eraseTrials {
				config := configOf(c.ID, geometry)
				config.Chip.RAM = nil
				mustWork := geometry.PageSize == 0
				if trial%2 == 1 {
					mustWork = false
					obscure(&config, random)
				}
				if runs++; eraseRandomRange(t, config, random, mustWork) {
					done++
				}
			}
		}
	}
	t.Logf("%d of %d runs erased their range, and the others were refused", done, runs)
}

// obscure hides what the chip could tell, swaps its banks, or numbers pages whose numbers are unconfirmed in another way.
func obscure(config *emulator.Config, random *rand.Rand) {
	config.HideOptions = random.IntN(2) == 0
	config.Swapped = config.Chip.Swapped.Address != 0 && random.IntN(2) == 0
	if random.IntN(2) == 0 {
		config.Chip.SizeRegister = 0
	}
	if banks := config.Layout.Banks; len(banks) == 2 && isUnconfirmed(*config, banks[1].Range) {
		banks[1].FirstPage = 256
	}
}

// isUnconfirmed reports whether the table lacks the numbers of the pages in r.
func isUnconfirmed(config emulator.Config, r chip.Range) bool {
	return slices.ContainsFunc(config.Chip.Layouts, func(l chip.Layout) bool {
		_, known := l.Pages(r)
		return l.Size() == config.Layout.Size() && l.When == config.Layout.When && !known
	})
}

// eraseRandomRange erases or writes one or two pages, often at the edge of a bank, and reports whether that was done.
func eraseRandomRange(t *testing.T, config emulator.Config, random *rand.Rand, mustWork bool) bool {
	t.Helper()
	pages, _ := config.Layout.Pages(chip.Range{End: 1 << 32})
	first := []int{0, len(pages) / 2, len(pages) - 1, random.IntN(len(pages))}[random.IntN(4)]
	last := first
	if first > 0 && pages[first-1].End == pages[first].Start && random.IntN(2) == 0 {
		first--
	}
	r := chip.Range{Start: pages[first].Start, End: pages[last].End}
	offset := 0 // of r in the flash, which leaves out any gap
	for _, page := range pages[:first] {
		offset += page.Size()
	}

	old := bytes.Repeat([]byte{0x5a}, config.Layout.Size())
	want := overwritten(old, offset, offset+r.Size(), config.Chip.Erased, 0, nil)
	args := []string{"-e", "-a", fmt.Sprint(r.Start), "-l", fmt.Sprint(r.Size())}
	b := boardWith(config)
	if random.IntN(2) == 0 { // the image ends the first page, or crosses into the second
		at := pages[first].Size() - len(six) + 3*(last-first)
		copy(want[offset+at:], six)
		b.stdin, args = string(six), []string{"-w", "-a", fmt.Sprint(int(r.Start) + at), "-"}
	}
	if r.Size() > 16<<10 { // reading large sectors back would take most of the test's time
		args = append(args, "--no-blank-check")
	}
	b.Preload(old)
	o := b.run(t, args...)
	if o.status != exitDone {
		want = old
	}
	if !bytes.Equal(b.Flash(), want) || mustWork && o.status != exitDone && !isUnconfirmed(config, r) {
		t.Errorf("%v on %+v: status %d, and the flash is right: %v\n%s", args, config, o.status, bytes.Equal(b.Flash(), want), o.output)
	}
	return o.status == exitDone
}
