// Package chip holds the memory maps of STM32 chips, by the ID that their bootloaders give.
package chip

import (
	"fmt"
	"slices"
)

// FlashStart is the address of flash on every STM32.
const FlashStart = 0x08000000

const kib = 1024

// Range is the addresses from Start up to, and not including, End.
type Range struct{ Start, End uint64 }

// Span returns the range of size bytes at start.
func Span(start uint32, size int) Range { return Range{uint64(start), uint64(start) + uint64(size)} }

// Size returns the number of bytes in r.
func (r Range) Size() int { return int(r.End - r.Start) }

// Contains reports whether all of other lies in r.
func (r Range) Contains(other Range) bool { return r.Start <= other.Start && other.End <= r.End }

// Overlaps reports whether r and other have an address in common.
func (r Range) Overlaps(other Range) bool { return r.Start < other.End && other.Start < r.End }

// String returns the first and the last address.
func (r Range) String() string { return fmt.Sprintf("%#08x to %#08x", r.Start, r.End-1) }

// Chip is what a flasher must know of the chips that share an ID.
type Chip struct {
	ID   uint16
	Name string
	// FlashSize is in bytes: in the table, the most that a chip with this ID has. It is 0 if unknown.
	FlashSize int
	// PageSizes are those of the erase units in order, the last standing for all that follow. It is empty if unknown.
	PageSizes []int
	// PagesVary is set where an option bit for the number of banks changes the pages.
	PagesVary bool
	// RAM is what the bootloader leaves free.
	RAM []Range
	Family
}

// Family is what a series of chips has in common.
type Family struct {
	// Word is the number of bytes that flash programs at once.
	Word int
	// Block is the most bytes to move in one command.
	Block int
	// Erased is what a byte of erased flash reads as.
	Erased byte
	// SizeRegister is the address of the fitted flash size in KiB, 16 bits, little-endian. It is 0 if unknown.
	SizeRegister uint32
	// UID holds the addresses of the unique ID's three words.
	UID [3]uint32
	// WholeBlockInfo is set where a bootloader may give the size and the unique ID only as part of a whole, aligned block.
	WholeBlockInfo bool
	// NoMassErase is set where all the pages must be listed instead.
	NoMassErase bool
	// OldErase is set where the bootloader has Erase and not Extended Erase.
	OldErase bool
}

// Lookup returns the chip with an ID. For an ID that is not in the table it returns false,
// and a chip with no geometry and settings that suit any STM32.
func Lookup(id uint16) (Chip, bool) {
	if i := slices.IndexFunc(table, func(c Chip) bool { return c.ID == id }); i >= 0 {
		return table[i], true
	}
	return Chip{ID: id, Name: "not in the table", Family: Family{Word: 32, Block: 256, Erased: 0xff}}, false
}

// All returns the chips in the table.
func All() []Chip { return slices.Clone(table) }

// Geometry holds the sizes that the user gave, in bytes. A zero keeps the chip's own size.
type Geometry struct{ FlashSize, PageSize int }

// With returns c with the sizes that g gives.
func (c Chip) With(g Geometry) Chip {
	if g.FlashSize != 0 {
		c.FlashSize = g.FlashSize
	}
	if g.PageSize != 0 {
		c.PageSizes, c.PagesVary = []int{g.PageSize}, false
	}
	return c
}

// Flash returns the addresses of flash or, if its size is unknown, of all that could be flash.
func (c Chip) Flash() Range {
	if c.FlashSize == 0 {
		return Range{FlashStart, 0x10000000}
	}
	return Span(FlashStart, c.FlashSize)
}

// InRAM reports whether r lies in free RAM.
func (c Chip) InRAM(r Range) bool {
	return slices.ContainsFunc(c.RAM, func(ram Range) bool { return ram.Contains(r) })
}

// Page is an erase unit, which some families call a sector.
type Page struct {
	Number int
	Range
}

// Pages returns the pages of flash that overlap r, which is none if their sizes are unknown.
func (c Chip) Pages(r Range) []Page {
	var pages []Page
	last := len(c.PageSizes) - 1
	start, end := uint64(FlashStart), min(r.End, c.Flash().End)
	for number := 0; last >= 0 && start < end; number++ {
		size := uint64(c.PageSizes[min(number, last)])
		if number >= last && start < r.Start && r.Start < end {
			skipped := (r.Start - start) / size
			number, start = number+int(skipped), start+skipped*size
		}
		if page := (Page{number, Range{start, start + size}}); page.Overlaps(r) {
			pages = append(pages, page)
		}
		start += size
	}
	return pages
}

// FormatSize returns a number of bytes, in KiB if it is a whole number of them.
func FormatSize(bytes int) string {
	switch {
	case bytes == 1:
		return "1 byte"
	case bytes >= kib && bytes%kib == 0:
		return fmt.Sprintf("%d KiB", bytes/kib)
	}
	return fmt.Sprintf("%d bytes", bytes)
}
