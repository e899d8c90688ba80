// Package chip holds the memory maps of STM32 chips and their relatives, by the ID that their bootloaders give.
package chip

import "slices"

// FlashStart is the address of flash on every STM32 but the WB0 and WL3.
const FlashStart = 0x08000000

// Chip is what a flasher must know of the chips that share an ID.
type Chip struct {
	// ID is the answer to Get ID, or a GD32's part number as a little-endian word.
	ID   uint32
	Name string
	// FlashSize is the most bytes of flash that a chip with this ID has. It is 0 if unknown.
	FlashSize int
	// PageSizes are those of a chip whose pages never vary. See [Bank].
	PageSizes []int
	// Layouts is set instead for a chip that can have two banks. The largest come first, and among
	// those of one size, the one that the chip is shipped with.
	Layouts []Layout
	// RAM is what the bootloader leaves free.
	RAM []Range
	// EmptyCheck is set if a chip that was blank at power-on starts its bootloader after every reset.
	EmptyCheck bool
	Family
}

// Family is what a series of chips has in common.
type Family struct {
	// Series is the family's name on the command line. It is empty if unknown.
	Series string
	// Start is the address of flash.
	Start uint32
	// Word is the number of bytes that flash programs at once.
	Word int
	// Block is the most bytes to move in one command.
	Block int
	// Erased is what a byte of erased flash reads as.
	Erased byte
	// SizeRegister is the address of the fitted flash size, 16 bits, little-endian. It is 0 if there is none to read.
	SizeRegister uint32
	// UID holds the addresses of the unique ID's three words, if there is a SizeRegister.
	UID [3]uint32
	// Swapped is the option that exchanges the addresses of two banks, but not their page numbers.
	Swapped Option
	// SmallSectors is the most write-protection sectors of 4 KiB that the option bytes have room for.
	// The last covers the rest of the flash. It is 0 where a sector is a page.
	SmallSectors int
	// WholeBlockInfo is set where a bootloader may give the size and the unique ID only as part of a whole, aligned block.
	WholeBlockInfo bool
	// NoMassErase is set where all the pages must be listed instead.
	NoMassErase bool
	// OldErase is set where the bootloader has Erase and not Extended Erase.
	OldErase bool
	// NoParity is set where the bootloader uses no parity bit.
	NoParity bool
	// LongID is set where Get ID gives two bytes of silicon revision, and then the ID in one byte.
	LongID bool
}

// Lookup returns the chip with an ID. For an ID that is not in the table it returns false,
// and a chip with no geometry and settings that suit any STM32.
func Lookup(id uint32) (Chip, bool) {
	if i := slices.IndexFunc(table, func(c Chip) bool { return c.ID == id }); i >= 0 {
		return table[i], true
	}
	return Chip{ID: id, Name: "not in the table", Family: Family{Start: FlashStart, Word: 32, Block: 256, Erased: 0xff}}, false
}

// All returns the chips in the table.
func All() []Chip { return slices.Clone(table) }

// Families returns the first family of each series, by the names that stm32loader's -f takes.
func Families() map[string]Family {
	families := map[string]Family{"WB0": blueNRG}
	for _, c := range slices.Backward(table) {
		families[c.Series] = c.Family
	}
	return families
}

// InRAM reports whether r lies in free RAM.
func (c Chip) InRAM(r Range) bool { return anyContains(c.RAM, r) }

// The L1 chips whose size register does not simply hold a number of KiB.
const (
	sizeInLowByte = 0x429
	sizeAsCode    = 0x436
)

var sizeCodes = []int{384 * kib, 256 * kib}

// DecodeSize returns the bytes of flash that a value of the size register stands for.
func (c Chip) DecodeSize(register uint16) int {
	switch {
	case c.ID == sizeAsCode && int(register) < len(sizeCodes):
		return sizeCodes[register]
	case c.ID == sizeInLowByte:
		return int(register&0xff) * kib
	}
	return int(register) * kib
}

// EncodeSize is the reverse of DecodeSize.
func (c Chip) EncodeSize(size int) uint16 {
	if code := slices.Index(sizeCodes, size); c.ID == sizeAsCode && code >= 0 {
		return uint16(code)
	}
	return uint16(size / kib)
}

// Sectors returns the units of write protection, given all the pages of the flash.
func (f Family) Sectors(pages []Page) []Page {
	const size = 4 * kib
	if f.SmallSectors == 0 {
		return pages
	}
	bank := Bank{Range: Range{pages[0].Start, pages[len(pages)-1].End}, PageSizes: []int{size}}
	sectors := bank.pages(bank.Range)
	sectors = sectors[:min(len(sectors), f.SmallSectors)]
	sectors[len(sectors)-1].End = bank.End
	return sectors
}
