package chip

import (
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// unknownSize bounds the addresses that could be flash on a chip whose size is unknown.
const unknownSize = 128 << 20

// Geometry is what the user states about a chip's flash. A zero states nothing.
type Geometry struct {
	// FlashSize and PageSize are in bytes.
	FlashSize, PageSize int
	// Banks is 1 or 2. It also states that they are not swapped.
	Banks int
	// Bank2Page is the number of the second bank's first page.
	Bank2Page int
}

// Readings is what could be read from a chip about its flash.
type Readings struct {
	// Size is in bytes, or 0.
	Size int
	// Options holds words of the option bytes, by address.
	Options map[uint32]uint32
}

// Flash is what is known of one chip's flash. Where something could not be read, several layouts remain
// possible, and a page is known only if all of them agree on it.
type Flash struct {
	// Size is the stated size, or else the one that was read, or else the largest for the ID. It is 0 if unknown.
	Size int
	// Ranges are the addresses that are or may be flash: one range, or two with a gap between them.
	Ranges []Range
	// Uncertain is set if the addresses or the pages rest on a statement or on a guess.
	Uncertain bool

	chip     Chip
	pageSize int
	layouts  []Layout
	// swapped is set if the banks are swapped, and swapUnknown if they may be.
	swapped, swapUnknown bool
}

// OptionAddresses returns the words of the option bytes on which the pages depend.
func (c Chip) OptionAddresses(stated Geometry, sizeRead int) []uint32 {
	addresses := []uint32{c.Swapped.Address}
	for _, l := range c.layoutsOfSize(stated.FlashSize, sizeRead) {
		addresses = append(addresses, l.When.Address)
	}
	slices.Sort(addresses)
	return slices.DeleteFunc(slices.Compact(addresses), func(address uint32) bool { return address == 0 })
}

// layoutsOfSize returns the layouts that have either size, so that a wrong --flash-size cannot change a page's number.
// It returns them all if the size is unknown or is not one that the chip is sold with.
func (c Chip) layoutsOfSize(stated, read int) []Layout {
	size := cmp.Or(stated, read)
	if !slices.ContainsFunc(c.Layouts, func(l Layout) bool { return l.Size() == size }) {
		return slices.Clone(c.Layouts)
	}
	return slices.DeleteFunc(slices.Clone(c.Layouts), func(l Layout) bool { return l.Size() != stated && l.Size() != read })
}

// Flash combines the table with what the user states and what was read. It fails if the stated banks contradict the rest.
func (c Chip) Flash(stated Geometry, read Readings) (Flash, error) {
	f := Flash{Size: cmp.Or(stated.FlashSize, read.Size, c.FlashSize), chip: c, pageSize: stated.PageSize}
	plain := oneBank(c.Start, cmp.Or(f.Size, unknownSize), c.PageSizes)
	f.layouts = c.layoutsOfSize(stated.FlashSize, read.Size)
	if len(c.Layouts) == 0 {
		f.layouts = []Layout{plain}
	}
	f.layouts = slices.DeleteFunc(f.layouts, func(l Layout) bool {
		word, wasRead := read.Options[l.When.Address]
		return wasRead && !l.When.Holds(word) || stated.Banks != 0 && len(l.Banks) != stated.Banks
	})
	mayBeDual := slices.ContainsFunc(f.layouts, func(l Layout) bool { return len(l.Banks) == 2 })
	switch {
	case len(f.layouts) == 0:
		return f, diag.Failf("--banks %d contradicts the chip's ID, flash size or option bytes", stated.Banks).Fix("leave it out")
	case stated.Bank2Page != 0 && !mayBeDual:
		return f, diag.Failf("--bank2-page is given, and the chip has one bank").Fix("leave it out")
	}
	for i, l := range f.layouts {
		if stated.Bank2Page != 0 {
			if bank1, _ := l.Pages(l.Banks[0].Range); len(l.Banks) == 2 && l.Size() == f.Size && stated.Bank2Page < len(bank1) {
				return f, diag.Failf("page %d lies in bank 1, which has %d pages", stated.Bank2Page, len(bank1)).Fix("check --bank2-page")
			}
			f.layouts[i] = l.withBank2Page(stated.Bank2Page)
		}
		if l.Size() == f.Size {
			f.Ranges = merge(append(f.Ranges, l.Ranges()...))
		}
	}
	if f.Ranges == nil {
		f.Ranges = plain.Ranges()
	}
	if c.Swapped.Address != 0 {
		word, wasRead := read.Options[c.Swapped.Address]
		f.swapped, f.swapUnknown = wasRead && c.Swapped.Holds(word), !wasRead && mayBeDual && stated.Banks == 0
	}
	f.Uncertain = len(f.layouts) > 1 || stated.PageSize != 0 || stated.Banks != 0 || stated.Bank2Page != 0
	return f, nil
}

// Contains reports whether all of r is flash.
func (f Flash) Contains(r Range) bool { return anyContains(f.Ranges, r) }

// Extent returns the addresses from the first byte of flash to the last, with any gap.
func (f Flash) Extent() Range { return Range{f.Ranges[0].Start, f.Ranges[len(f.Ranges)-1].End} }

// Gap returns the addresses between two banks that are not flash, and reports whether there are any.
func (f Flash) Gap() (Range, bool) {
	if len(f.Ranges) < 2 {
		return Range{}, false
	}
	return Range{f.Ranges[0].End, f.Ranges[1].Start}, true
}

// String returns the addresses of flash.
func (f Flash) String() string {
	if _, hasGap := f.Gap(); hasGap {
		return f.Ranges[0].String() + " and " + f.Ranges[1].String()
	}
	return f.Extent().String()
}

const remedyEraseAll = "erase the whole flash with -e, or write erased flash with --no-erase"

// Pages returns the pages that overlap r, which lies in flash. It fails, with a remedy, unless they are certain.
func (f Flash) Pages(r Range) ([]Page, error) {
	switch {
	case f.swapped:
		return nil, diag.Failf("the chip's option bytes swap its banks, so a page number could erase the other bank").Fix(remedyEraseAll)
	case f.swapUnknown:
		return nil, diag.Failf("the option bytes cannot be read, so the chip's banks may be swapped").
			Fix("if they are not, give --banks 1 or --banks 2; or %s", remedyEraseAll)
	}
	// A layout that lacks r is not this chip's, since the loader first checks that r can be read.
	layouts := slices.DeleteFunc(slices.Clone(f.layouts), func(l Layout) bool { return !anyContains(l.Ranges(), r) })
	if f.pageSize != 0 {
		return f.statedPages(layouts, r)
	}
	if len(layouts) == 0 || len(layouts) == 1 && layouts[0].lacksPageSizes() {
		return nil, diag.Failf("the pages of chip %#03x (%s) are unknown", f.chip.ID, f.chip.Name).
			Fix("give --page-size, or %s", remedyEraseAll)
	}
	pages, known := layouts[0].Pages(r)
	for _, other := range layouts[1:] {
		if otherPages, otherKnown := other.Pages(r); otherKnown != known || !slices.Equal(otherPages, pages) {
			return nil, f.ambiguous(layouts, r)
		}
	}
	if !known {
		return nil, diag.Failf("%v reaches the second bank, whose page numbers are not confirmed for this chip", r).
			Fix("give the number of its first page with --bank2-page, or %s", remedyEraseAll)
	}
	return pages, nil
}

func (f Flash) ambiguous(layouts []Layout, r Range) error {
	if slices.ContainsFunc(layouts, func(l Layout) bool { return l.Size() != layouts[0].Size() }) {
		return diag.Failf("the pages at %v depend on the chip's flash size and banks, which are not certain", r).
			Fix("give its true --flash-size, with --banks 1 or --banks 2; or %s", remedyEraseAll)
	}
	return diag.Failf("the pages at %v depend on the chip's dual-bank option, which cannot be read", r).
		Fix("state it with --banks 1 or --banks 2; or %s", remedyEraseAll)
}

// statedPages returns pages of the stated size. On a chip that can have two banks, one of its layouts must allow them.
func (f Flash) statedPages(layouts []Layout, r Range) ([]Page, error) {
	stated, _ := oneBank(f.chip.Start, unknownSize, []int{f.pageSize}).Pages(r)
	allows := func(l Layout) bool {
		pages, _ := l.Pages(r)
		return l.lacksPageSizes() || slices.Equal(pages, stated)
	}
	if len(f.chip.Layouts) > 0 && len(layouts) > 0 && !slices.ContainsFunc(layouts, allows) {
		return nil, diag.Failf("the chip's banks do not have evenly numbered pages of %s at %v", FormatSize(f.pageSize), r).
			Fix("leave --page-size out")
	}
	return stated, nil
}
