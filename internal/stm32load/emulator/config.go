package emulator

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/stm32load/chip"
)

// Config describes an emulated chip as it starts.
type Config struct {
	Chip chip.Chip
	// Layout must have known pages. The option bytes select it.
	Layout chip.Layout
	// Swapped exchanges the addresses of two banks, on a chip that has such an option.
	Swapped bool
	// HideOptions makes the bootloader refuse to read the option bytes.
	HideOptions   bool
	ReadProtected bool
	// Log, if set, is called for Go, for a mass erase and for each change in protection.
	Log func(event string)
}

// NewConfig returns the chip with an ID and a geometry. What the geometry leaves open is as on the
// largest chip with that ID, as it is shipped.
func NewConfig(id uint32, g chip.Geometry) (Config, error) {
	c, _ := chip.Lookup(id)
	size := cmp.Or(g.FlashSize, c.FlashSize)
	layout, ok := chooseLayout(c, size, g)
	if !ok {
		return Config{}, diag.Failf("chip %#03x with %s of flash has no such banks", id, chip.FormatSize(size)).Fix("check --banks")
	}
	var pages []chip.Page
	for i := range layout.Banks {
		b := &layout.Banks[i]
		if g.PageSize != 0 {
			b.PageSizes = []int{g.PageSize}
		}
		if i == 1 && (g.Bank2Page != 0 || b.FirstPage == chip.Unconfirmed) {
			b.FirstPage = cmp.Or(g.Bank2Page, len(pages))
		}
		switch pages, _ = layout.Pages(b.Range); {
		case len(pages) == 0:
			return Config{}, unknownPages(c)
		case pages[len(pages)-1].End != b.End:
			return Config{}, diag.Failf("%s of flash are not a whole number of pages", chip.FormatSize(size)).
				Fix("check --flash-size and --page-size")
		}
	}
	return Config{Chip: c, Layout: layout}, nil
}

// chooseLayout returns a copy of the table's layout for a size. A size that is not in the table gets one bank.
func chooseLayout(c chip.Chip, size int, g chip.Geometry) (chip.Layout, bool) {
	layouts := slices.DeleteFunc(slices.Clone(c.Layouts), func(l chip.Layout) bool { return l.Size() != size })
	if len(layouts) == 0 {
		layout := chip.Layout{Banks: []chip.Bank{{Range: chip.Span(c.Start, size), PageSizes: c.PageSizes}}}
		if len(c.Layouts) > 0 {
			layout.Banks[0].PageSizes, layout.When = c.Layouts[0].Banks[0].PageSizes, c.Layouts[0].When
		}
		return layout, g.Banks < 2
	}
	layouts = slices.DeleteFunc(layouts, func(l chip.Layout) bool { return g.Banks != 0 && len(l.Banks) != g.Banks })
	if len(layouts) == 0 {
		return chip.Layout{}, false
	}
	// A page size that one of the layouts has selects that layout.
	i := slices.IndexFunc(layouts, func(l chip.Layout) bool { return slices.Equal(l.Banks[0].PageSizes, []int{g.PageSize}) })
	layout := layouts[max(i, 0)]
	layout.Banks = slices.Clone(layout.Banks)
	return layout, true
}

func unknownPages(c chip.Chip) error {
	if _, known := chip.Lookup(c.ID); known {
		return diag.Failf("the pages of chip %#03x are unknown", c.ID).Fix("give --page-size")
	}
	var ids []string
	for _, known := range chip.All() {
		if hasGetID(known) {
			ids = append(ids, fmt.Sprintf("%#x", known.ID))
		}
	}
	return diag.Failf("the chip %#03x is not in the table", c.ID).
		Fix("give --flash-size and --page-size, or one of %s", strings.Join(ids, ", "))
}

// hasGetID is false for a chip that is identified by a command of its own, which the emulator lacks.
func hasGetID(c chip.Chip) bool { return c.ID <= 0xffff }
