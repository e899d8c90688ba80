// Package firmware reads firmware images: raw binary, Intel HEX, S-records, ELF and DFU.
package firmware

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// The limits on one image.
const (
	MaxData     = 16 << 20 // bytes to be written
	maxTextSize = 64 << 20 // bytes of text
	maxPieces   = 1 << 20  // runs of consecutive addresses, in the file's order
)

// Image is the bytes that a file puts in a chip's memory.
type Image struct {
	// Raw is set if the file holds no addresses. The image then has one segment.
	Raw bool
	// Segments are in address order. There is at least one, none is empty, and no two touch.
	Segments []Segment
}

// Segment is a run of bytes at consecutive addresses.
type Segment struct {
	Address uint32
	Data    []byte
}

// End returns the address after the last byte.
func (s Segment) End() uint64 { return uint64(s.Address) + uint64(len(s.Data)) }

// Size returns the number of bytes in all the segments.
func Size(segments []Segment) int {
	size := 0
	for _, s := range segments {
		size += len(s.Data)
	}
	return size
}

// Pad returns segments widened with fill to whole words. Segments that then share a word or touch
// become one, so that no word has to be written twice.
func Pad(segments []Segment, word uint32, fill byte) []Segment {
	var padded []Segment
	for _, s := range segments {
		start := s.Address - s.Address%word
		if len(padded) == 0 || padded[len(padded)-1].End() < uint64(start) {
			padded = append(padded, Segment{Address: start})
		}
		last := &padded[len(padded)-1]
		offset := int(s.Address - last.Address)
		size := (offset + len(s.Data) + int(word) - 1) / int(word) * int(word)
		last.Data = append(last.Data, bytes.Repeat([]byte{fill}, size-len(last.Data))...)
		copy(last.Data[offset:], s.Data)
	}
	return padded
}

// piece is a segment as a file gives it, which may touch or overlap others.
type piece struct {
	Segment
	pos diag.Pos
}

// collector gathers a file's pieces within the limits.
type collector struct {
	pieces []piece
	size   int
	raw    bool
}

// addRaw adds the whole of a file that holds no addresses.
func (c *collector) addRaw(pos diag.Pos, base uint32, data []byte) error {
	c.raw = true
	return c.add(pos, uint64(base), data)
}

func (c *collector) add(pos diag.Pos, address uint64, data []byte) error {
	c.size += len(data)
	switch n := len(c.pieces); {
	case len(data) == 0:
	case address+uint64(len(data)) > 1<<32:
		return diag.Errorf(pos, "%d bytes at %#08x run past the last 32-bit address", len(data), address).Fix("check the address")
	case c.size > MaxData:
		return diag.Errorf(pos, "the image is over the limit of %d MiB", MaxData>>20).
			Fix("if objcopy filled the gap between flash and RAM, give the ELF file itself")
	case n > 0 && c.pieces[n-1].End() == address:
		c.pieces[n-1].Data = append(c.pieces[n-1].Data, data...)
	case n == maxPieces:
		return diag.Errorf(pos, "the image is over the limit of %d separate pieces", maxPieces).Fix("check that it is the file you meant")
	default:
		c.pieces = append(c.pieces, piece{Segment{uint32(address), slices.Clone(data)}, pos})
	}
	return nil
}

// segments sorts and joins the pieces. They may overlap only where they agree.
func (c *collector) segments() ([]Segment, error) {
	slices.SortStableFunc(c.pieces, func(a, b piece) int { return cmp.Compare(a.Address, b.Address) })
	var segments []Segment
	for _, p := range c.pieces {
		if len(segments) == 0 || segments[len(segments)-1].End() < uint64(p.Address) {
			segments = append(segments, p.Segment)
			continue
		}
		last := &segments[len(segments)-1]
		earlier := last.Data[p.Address-last.Address:]
		shared := min(len(earlier), len(p.Data))
		for i := range shared {
			if earlier[i] != p.Data[i] {
				return nil, diag.Errorf(p.pos, "the byte at %#08x is given twice, as %#02x and as %#02x",
					p.Address+uint32(i), earlier[i], p.Data[i]).
					Fix("link the parts of the image so that they do not overlap")
			}
		}
		last.Data = append(last.Data, p.Data[shared:]...)
	}
	return segments, nil
}
