// Package emulator is an STM32's USART bootloader without the chip: the generated server over a model
// of flash, RAM and protection, on a pseudo-terminal.
package emulator

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
)

// protectionUnit is the least that one write-protection sector covers.
const protectionUnit = 4096

// bank is a run of readable memory.
type bank struct {
	chip.Range
	data []byte
}

func newBank(r chip.Range, fill byte) bank { return bank{r, bytes.Repeat([]byte{fill}, r.Size())} }

// at returns the bytes of r, or nil unless all are in b.
func (b bank) at(r chip.Range) []byte {
	if !b.Contains(r) {
		return nil
	}
	return b.data[r.Start-b.Start : r.End-b.Start]
}

// memory is what a bootloader can reach. Its methods report whether the bootloader would accept the request.
type memory struct {
	chip chip.Chip
	// info holds the flash size and the unique ID.
	flash, info bank
	// banks are those two and RAM.
	banks []bank
	pages []chip.Page
	// locked holds the write-protected parts of flash.
	locked []chip.Range
}

func newMemory(c chip.Chip) *memory {
	m := &memory{chip: c, flash: newBank(c.Flash(), c.Erased), pages: c.Pages(c.Flash())}
	if c.SizeRegister != 0 {
		m.info = newBank(chip.Span(c.SizeRegister&^0xff, 256), 0xff)
		binary.LittleEndian.PutUint16(m.info.at(chip.Span(c.SizeRegister, 2)), uint16(c.FlashSize/1024))
		for i, address := range c.UID {
			copy(m.info.at(chip.Span(address, 4)), "NOT-A-REAL-1"[4*i:])
		}
	}
	m.banks = []bank{m.flash, m.info}
	for _, r := range c.RAM {
		m.banks = append(m.banks, newBank(r, 0))
	}
	return m
}

// at returns the bytes of r, or nil unless all are in one bank.
func (m *memory) at(r chip.Range) []byte {
	for _, b := range m.banks {
		if b.Contains(r) {
			return b.at(r)
		}
	}
	return nil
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
	word := chip.Span(address, 4)
	return address%4 == 0 && (m.flash.Contains(word) || m.chip.InRAM(word))
}

func (m *memory) write(address uint32, data []byte) bool {
	r := chip.Span(address, len(data))
	cells := m.at(r)
	switch {
	case cells == nil || !m.writable(address) || len(data)%4 != 0:
		return false
	case !m.flash.Contains(r):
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
	cells := m.flash.at(chip.Range{Start: r.Start / word * word, End: (r.End + word - 1) / word * word})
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
		cells := m.flash.at(page.Range)
		for i := range cells {
			cells[i] = m.chip.Erased
		}
	}
}

// erasePages erases all of the pages, or none if one does not exist.
func erasePages[Number uint8 | uint16](m *memory, numbers []Number) bool {
	if slices.ContainsFunc(numbers, func(n Number) bool { return int(n) >= len(m.pages) }) {
		return false
	}
	for _, n := range numbers {
		m.erase(m.pages[n].Range)
	}
	return true
}

// lock write-protects just these sectors. A sector is a page or, where pages are smaller, 4 KiB.
func (m *memory) lock(sectors []byte) {
	m.locked = m.locked[:0]
	for _, n := range sectors {
		switch {
		case m.pages[0].Size() < protectionUnit:
			m.locked = append(m.locked, chip.Span(chip.FlashStart+uint32(n)*protectionUnit, protectionUnit))
		case int(n) < len(m.pages):
			m.locked = append(m.locked, m.pages[n].Range)
		}
	}
}
