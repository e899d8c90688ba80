// Package usbmem moves packets through the USB block's packet memory.
//
// The USB block sees 512 bytes in a row. The core sees each pair of them as a
// 16-bit word at every fourth address, and cannot write one byte alone, so an
// ordinary copy goes wrong. Offsets here are the USB block's.
//
// It is not a USB stack: enumeration is the caller's, as is the block's clock.
package usbmem

import (
	"errors"

	"github.com/regsmith/regsmith/out/stm32f103/pma"
)

// Size is the number of bytes of packet memory.
const Size = 2 * pma.WORD_Len

// ErrRange means that a buffer starts at an odd offset or does not fit.
var ErrRange = errors.New("usbmem: buffer is misaligned or does not fit")

// Write copies data into packet memory at an even offset. An odd length is padded with a zero.
func Write(mem pma.Block, offset int, data []byte) error {
	if !fits(offset, len(data)) {
		return ErrRange
	}
	for i := 0; i < len(data); i += 2 {
		word := pma.WORD(data[i])
		if i+1 < len(data) {
			word |= pma.WORD(data[i+1]) << 8
		}
		mem.WORD((offset + i) / 2).Write(word)
	}
	return nil
}

// Read fills data from packet memory at an even offset.
func Read(mem pma.Block, offset int, data []byte) error {
	if !fits(offset, len(data)) {
		return ErrRange
	}
	for i := 0; i < len(data); i += 2 {
		word := mem.WORD((offset + i) / 2).Read()
		data[i] = byte(word)
		if i+1 < len(data) {
			data[i+1] = byte(word >> 8)
		}
	}
	return nil
}

func fits(offset, length int) bool { return offset >= 0 && offset%2 == 0 && length <= Size-offset }
