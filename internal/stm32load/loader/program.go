package loader

import (
	"context"
	"fmt"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
)

// Erasure is what is erased before a write.
type Erasure int

// The erasures.
const (
	TouchedPages Erasure = iota
	WholeFlash
	Nothing
)

// sram is where the architecture puts RAM, which is all that can be said of an unknown chip.
var sram = chip.Range{Start: 0x20000000, End: 0x40000000}

// Check returns an error if, as far as is known of the chip, Program would refuse an image. It sends nothing.
func (l *Loader) Check(image *firmware.Image, erasure Erasure) error {
	for _, s := range image.Segments {
		if err := l.checkPlace(span(s)); err != nil {
			return err
		}
	}
	if erasure != TouchedPages {
		return nil
	}
	_, err := l.pagesOf(spans(image.Segments))
	return err
}

func spans(segments []firmware.Segment) []chip.Range {
	ranges := make([]chip.Range, len(segments))
	for i, s := range segments {
		ranges[i] = span(s)
	}
	return ranges
}

func (l *Loader) checkPlace(r chip.Range) error {
	flash := l.Chip.Flash()
	switch {
	case flash.Contains(r), l.Chip.InRAM(r), !l.known && sram.Contains(r):
		return nil
	case flash.Start <= r.Start && r.Start < flash.Start+firmware.MaxData:
		return failf("the image does not fit: it reaches %#08x, and the chip's %s of flash end at %#08x",
			r.End-1, chip.FormatSize(flash.Size()), flash.End-1).
			Fix("check that it was built for this chip; if the chip has more flash than it says, give --flash-size")
	case sram.Contains(r) && len(l.Chip.RAM) > 0:
		return failf("the image has data at %v, and the bootloader leaves only %v of RAM free", r, l.Chip.RAM[0]).
			Fix("link it for that range, or give initialised data a load address in flash")
	}
	return failf("the image has data at %v, which is neither flash nor free RAM", r).
		Fix("flash starts at %#08x: check -a or the linker script, and leave out option bytes and EEPROM", flash.Start)
}

// Program checks that an image fits, erases, and writes it. It verifies if asked to, and
// also whenever the write may have failed unnoticed. A difference is a [MismatchError].
func (l *Loader) Program(ctx context.Context, image *firmware.Image, erasure Erasure, verify bool) error {
	if err := l.ready(ctx); err != nil {
		return err
	}
	if err := l.Check(image, erasure); err != nil {
		return err
	}
	// The segments are in address order, and flash lies below RAM.
	split := 0
	for split < len(image.Segments) && l.Chip.Flash().Contains(span(image.Segments[split])) {
		split++
	}
	inFlash := firmware.Pad(image.Segments[:split], uint32(l.Chip.Word), l.Chip.Erased)
	inRAM := firmware.Pad(image.Segments[split:], 4, l.Chip.Erased)
	if err := l.prepare(ctx, spans(inFlash), erasure); err != nil {
		return err
	}
	if err := l.write(ctx, append(inFlash, inRAM...), erasure != Nothing); err != nil {
		return err
	}
	l.options.Observer.Done(fmt.Sprintf("Wrote %s from %#08x", chip.FormatSize(firmware.Size(image.Segments)), image.Segments[0].Address))

	switch {
	case erasure == Nothing:
		return l.verify(ctx, image.Segments, "if the flash was not erased, leave --no-erase out; "+remedyFlash)
	case erasure == TouchedPages && (l.Chip.PagesVary || l.options.Geometry.PageSize != 0):
		return l.verify(ctx, image.Segments, "if the page size is wrong, erase the whole flash with -e; "+remedyFlash)
	case verify || l.Repeated() > 0:
		return l.verify(ctx, image.Segments, remedyFlash)
	}
	return nil
}

// prepare erases for a write to some ranges of flash, once the bootloader has shown that it has their last byte.
func (l *Loader) prepare(ctx context.Context, ranges []chip.Range, erasure Erasure) error {
	if n := len(ranges); n > 0 {
		last := chip.Range{Start: ranges[n-1].End - 1, End: ranges[n-1].End}
		if _, err := l.readConfirmed(ctx, last); err != nil {
			return explain(err, fmt.Sprintf("reach %#08x, where the image ends", last.Start),
				"the image does not fit: check that it was built for this chip")
		}
	}
	switch {
	case erasure == WholeFlash, erasure == TouchedPages && l.touchesEveryPage(ranges):
		return l.EraseAll(ctx)
	case erasure == TouchedPages:
		return l.eraseRanges(ctx, ranges...)
	default:
		return nil
	}
}

// Verify compares memory with an image. A difference is a [MismatchError].
func (l *Loader) Verify(ctx context.Context, image *firmware.Image) error {
	if err := l.ready(ctx); err != nil {
		return err
	}
	return l.verify(ctx, image.Segments, "the chip holds something else: write the image with -w")
}
