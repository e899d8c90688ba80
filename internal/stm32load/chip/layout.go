package chip

import "slices"

// Unconfirmed stands for a page number on which the sources disagree, or which none of them gives.
const Unconfirmed = -1

// Page is an erase unit, which some families call a sector.
type Page struct {
	Number int
	Range
}

// Bank is a run of pages with consecutive addresses and numbers.
type Bank struct {
	Range
	// PageSizes are in order, and the last stands for all that follow. It is empty if they are unknown.
	PageSizes []int
	// FirstPage is the number by which the bootloader erases the first page, or Unconfirmed.
	FirstPage int
}

// pages returns the pages that overlap r. The bank's page sizes must be known.
func (b Bank) pages(r Range) []Page {
	var pages []Page
	last := len(b.PageSizes) - 1
	start, end := b.Start, min(r.End, b.End)
	for i := 0; start < end; i++ {
		size := uint64(b.PageSizes[min(i, last)])
		if i >= last && start < r.Start && r.Start < end {
			skipped := (r.Start - start) / size
			i, start = i+int(skipped), start+skipped*size
		}
		if page := (Page{b.FirstPage + i, Range{start, start + size}}); page.Overlaps(r) {
			pages = append(pages, page)
		}
		start += size
	}
	return pages
}

// Option is one state of a bit in the option bytes. The zero Option stands for no option.
type Option struct {
	// Address is where the bootloader shows the 32-bit word that holds the bit.
	Address uint32
	Bit     int
	Set     bool
}

// Holds reports whether the option is in this state, given the word at its address.
func (o Option) Holds(word uint32) bool { return (word>>o.Bit&1 == 1) == o.Set }

// Opposite returns the bit's other state.
func (o Option) Opposite() Option { return Option{o.Address, o.Bit, !o.Set} }

// Layout is one way in which a chip's flash can be arranged.
type Layout struct {
	Banks []Bank
	// When is the option that selects this layout among those of its size, if there are several.
	When Option
}

// Size returns the bytes of flash, without any gap between the banks.
func (l Layout) Size() int {
	size := 0
	for _, b := range l.Banks {
		size += b.Size()
	}
	return size
}

// Ranges returns the addresses of flash: one range, or two with a gap between them.
func (l Layout) Ranges() []Range {
	var ranges []Range
	for _, b := range l.Banks {
		ranges = append(ranges, b.Range)
	}
	return merge(ranges)
}

// Pages returns the pages that overlap r. It reports false if the size or the number of one of them is unknown.
func (l Layout) Pages(r Range) ([]Page, bool) {
	var pages []Page
	for _, b := range l.Banks {
		if !b.Overlaps(r) {
			continue
		}
		if len(b.PageSizes) == 0 || b.FirstPage == Unconfirmed {
			return nil, false
		}
		pages = append(pages, b.pages(r)...)
	}
	return pages, true
}

func (l Layout) lacksPageSizes() bool { return len(l.Banks[0].PageSizes) == 0 }

// withBank2Page returns l with the number of its second bank's first page, if it has such a bank.
func (l Layout) withBank2Page(number int) Layout {
	if len(l.Banks) == 2 {
		l.Banks = slices.Clone(l.Banks)
		l.Banks[1].FirstPage = number
	}
	return l
}

func (l Layout) when(o Option) Layout { return Layout{l.Banks, o} }

func oneBank(start uint32, size int, pageSizes []int) Layout {
	return Layout{Banks: []Bank{{Range: Span(start, size), PageSizes: pageSizes}}}
}
