// Package emulator is an STM32's USART bootloader without the chip: the generated server over a model
// of flash, RAM and protection, on a pseudo-terminal.
package emulator

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
)

var everything = chip.Range{End: 1 << 32}

// region is a run of readable memory.
type region struct {
	chip.Range
	data []byte
}

func newRegion(r chip.Range, fill byte) region {
	return region{r, bytes.Repeat([]byte{fill}, r.Size())}
}

// at returns the bytes of r, which lies in the region.
func (g region) at(r chip.Range) []byte { return g.data[r.Start-g.Start : r.End-g.Start] }

// memory is what a bootloader can reach. Its methods report whether the bootloader would accept the request.
type memory struct {
	chip chip.Chip
	// flash holds the bytes of all the pages.
	flash []byte
	// banks are at the addresses that they have after any swap.
	banks []chip.Bank
	pages []chip.Page
	// info holds the flash size and the unique ID.
	info chip.Range
	// regions are flash, info, the option bytes and RAM.
	regions []region
	// locked holds the write-protected parts of flash.
	locked []chip.Range
}

func newMemory(config Config) *memory {
	c, layout := config.Chip, config.Layout
	m := &memory{chip: c, flash: bytes.Repeat([]byte{c.Erased}, layout.Size()), banks: slices.Clone(layout.Banks)}
	if config.Swapped && len(m.banks) == 2 {
		m.banks[0].Range, m.banks[1].Range = m.banks[1].Range, m.banks[0].Range
	}
	m.pages, _ = chip.Layout{Banks: m.banks}.Pages(everything)
	rest := m.flash
	for _, r := range layout.Ranges() {
		m.regions, rest = append(m.regions, region{r, rest[:r.Size()]}), rest[r.Size():]
	}
	if c.SizeRegister != 0 {
		m.info = chip.Span(c.SizeRegister&^0xff, 256)
		m.regions = append(m.regions, newRegion(m.info, 0xff))
		binary.LittleEndian.PutUint16(m.at(chip.Span(c.SizeRegister, 2)), c.EncodeSize(layout.Size()))
		for i, address := range c.UID {
			copy(m.at(chip.Span(address, 4)), "NOT-A-REAL-1"[4*i:])
		}
	}
	if !config.HideOptions {
		m.addOptions(config)
	}
	for _, r := range c.RAM {
		m.regions = append(m.regions, newRegion(r, 0))
	}
	return m
}

// addOptions makes the option bytes that arrange the flash readable. Their other bits are 1.
func (m *memory) addOptions(config Config) {
	options := []chip.Option{config.Chip.Swapped.Opposite()}
	if config.Swapped {
		options[0] = config.Chip.Swapped
	}
	for _, l := range slices.Backward(config.Chip.Layouts) { // as shipped, unless the layout says otherwise
		options = append(options, l.When)
	}
	for _, o := range append(options, config.Layout.When) {
		if o.Address == 0 {
			continue
		}
		word := chip.Span(o.Address, 4)
		if m.at(word) == nil {
			m.regions = append(m.regions, newRegion(chip.Span(o.Address&^0xf, 16), 0xff))
		}
		if value := binary.LittleEndian.Uint32(m.at(word)); !o.Holds(value) {
			binary.LittleEndian.PutUint32(m.at(word), value^1<<o.Bit)
		}
	}
}

// at returns the bytes of r, or nil unless all are in one region.
func (m *memory) at(r chip.Range) []byte {
	for _, g := range m.regions {
		if g.Contains(r) {
			return g.at(r)
		}
	}
	return nil
}

func (m *memory) isFlash(address uint32) bool {
	return slices.ContainsFunc(m.banks, func(b chip.Bank) bool { return b.Contains(chip.Span(address, 1)) })
}

func (m *memory) read(r chip.Range) ([]byte, bool) {
	if block := uint64(m.chip.Block); m.chip.WholeBlockInfo && m.info.Contains(r) && (r.Start%block != 0 || r.End%block != 0) {
		return nil, false
	}
	data := m.at(r)
	return data, data != nil
}

// writable reports whether address is a word of flash or of free RAM.
func (m *memory) writable(address uint32) bool {
	return address%4 == 0 && (m.isFlash(address) || m.chip.InRAM(chip.Span(address, 4)))
}

func (m *memory) write(address uint32, data []byte) bool {
	r := chip.Span(address, len(data))
	cells := m.at(r)
	switch {
	case cells == nil || !m.writable(address) || len(data)%4 != 0:
		return false
	case !m.isFlash(address):
		copy(cells, data)
		return true
	case m.chip.Word > 4 && !m.blankWords(r): // such a word has a checksum, which cannot be written twice
		return false
	}
	for i, b := range data {
		if !m.isLocked(r.Start + uint64(i)) {
			// Programming moves bits away from the erased state, and never back.
			cells[i] = m.chip.Erased ^ ((cells[i] ^ m.chip.Erased) | (b ^ m.chip.Erased))
		}
	}
	return true
}

// blankWords reports whether the flash words that r touches are all erased.
func (m *memory) blankWords(r chip.Range) bool {
	word := uint64(m.chip.Word)
	cells := m.at(chip.Range{Start: r.Start / word * word, End: (r.End + word - 1) / word * word})
	return !slices.ContainsFunc(cells, func(b byte) bool { return b != m.chip.Erased })
}

func (m *memory) isLocked(address uint64) bool {
	return slices.ContainsFunc(m.locked, func(r chip.Range) bool { return r.Start <= address && address < r.End })
}

// erase erases the pages that lie in r. Like a write, it passes over protected flash and says nothing.
func (m *memory) erase(r chip.Range) {
	for _, page := range m.pages {
		if !r.Contains(page.Range) || m.isLocked(page.Start) {
			continue
		}
		cells := m.at(page.Range)
		for i := range cells {
			cells[i] = m.chip.Erased
		}
	}
}

// erasePages erases all of the pages, or none if one does not exist.
func erasePages[Number uint8 | uint16](m *memory, numbers []Number) bool {
	ranges := numbered(m.pages, numbers)
	if len(ranges) < len(numbers) {
		return false
	}
	for _, r := range ranges {
		m.erase(r)
	}
	return true
}

// lock write-protects just these sectors.
func (m *memory) lock(sectors []byte) { m.locked = numbered(m.chip.Sectors(m.pages), sectors) }

// numbered returns the addresses of the pages with these numbers, and skips a number that none has.
func numbered[Number uint8 | uint16](pages []chip.Page, numbers []Number) []chip.Range {
	var ranges []chip.Range
	for _, n := range numbers {
		if i := slices.IndexFunc(pages, func(p chip.Page) bool { return p.Number == int(n) }); i >= 0 {
			ranges = append(ranges, pages[i].Range)
		}
	}
	return ranges
}
