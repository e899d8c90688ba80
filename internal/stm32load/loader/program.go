package loader

import (
	"context"
	"fmt"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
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
	inFlash, elsewhere := l.partition(image)
	for _, s := range elsewhere {
		if err := l.checkRAM(span(s)); err != nil {
			return err
		}
	}
	if erasure != TouchedPages || l.ReadProtected { // the pages are known only once the protection is lifted
		return nil
	}
	_, err := l.pagesOf(spans(inFlash))
	return err
}

// partition separates the segments that lie in flash from the rest.
func (l *Loader) partition(image *firmware.Image) (inFlash, elsewhere []firmware.Segment) {
	for _, s := range l.withoutGap(image.Segments) {
		if l.Flash.Contains(span(s)) {
			inFlash = append(inFlash, s)
		} else {
			elsewhere = append(elsewhere, s)
		}
	}
	return inFlash, elsewhere
}

func spans(segments []firmware.Segment) []chip.Range {
	ranges := make([]chip.Range, len(segments))
	for i, s := range segments {
		ranges[i] = span(s)
	}
	return ranges
}

// checkRAM returns an error unless a part of an image that is not in flash lies in free RAM.
func (l *Loader) checkRAM(r chip.Range) error {
	flash := l.Flash.Extent()
	gap, hasGap := l.Flash.Gap()
	switch {
	case l.Chip.InRAM(r), l.Chip.FlashSize == 0 && sram.Contains(r):
		return nil
	case hasGap && gap.Overlaps(r):
		return diag.Failf("the image does not fit: it has data at %v, and the chip has no flash at %v, between its banks", r, gap).
			Fix("link it for the flash at %v", l.Flash)
	case flash.Start <= r.Start && r.Start < flash.Start+firmware.MaxData:
		return diag.Failf("the image does not fit: it reaches %#08x, and the chip's %s of flash end at %#08x",
			r.End-1, chip.FormatSize(l.Flash.Size), flash.End-1).
			Fix("check that it was built for this chip; if the chip has more flash than it says, give --flash-size")
	case sram.Contains(r) && len(l.Chip.RAM) > 0:
		return diag.Failf("the image has data at %v, and the bootloader leaves only %v of RAM free", r, l.Chip.RAM[0]).
			Fix("link it for that range, or give initialised data a load address in flash")
	}
	return diag.Failf("the image has data at %v, which is neither flash nor free RAM", r).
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
	inFlash, inRAM := l.partition(image)
	segments := slices.Concat(inFlash, inRAM)
	inFlash, inRAM = firmware.Pad(inFlash, uint32(l.Chip.Word), l.Chip.Erased), firmware.Pad(inRAM, 4, l.Chip.Erased)
	if err := l.prepare(ctx, spans(inFlash), erasure); err != nil {
		return err
	}
	if err := l.write(ctx, append(inFlash, inRAM...), erasure != Nothing); err != nil {
		return err
	}
	l.options.Observer.Done(fmt.Sprintf("Wrote %s from %#08x", chip.FormatSize(firmware.Size(segments)), segments[0].Address))

	switch {
	case erasure == Nothing:
		return l.verify(ctx, segments, "if the flash was not erased, leave --no-erase out; "+remedyFlash)
	case erasure == TouchedPages && l.Flash.Uncertain:
		return l.verify(ctx, segments, "if the pages are not as stated, erase the whole flash with -e; "+remedyFlash)
	case verify || l.Repeated() > 0 || l.options.NoBlankCheck:
		return l.verify(ctx, segments, remedyFlash)
	}
	return nil
}

// prepare erases for a write to some ranges of flash, once the bootloader has shown that it has their last byte.
func (l *Loader) prepare(ctx context.Context, ranges []chip.Range, erasure Erasure) error {
	if n := len(ranges); n > 0 {
		if err := l.probeEnd(ctx, ranges[n-1], "the image", "the image does not fit: check that it was built for this chip"); err != nil {
			return err
		}
		if first := chip.Span(l.Chip.Start, 4); l.Chip.EmptyCheck && ranges[0].Overlaps(first) {
			word, err := l.readConfirmed(ctx, first)
			if err != nil {
				return explain(err, fmt.Sprint("read ", first), remedyAddress)
			}
			l.NeedsPowerCycle = l.isBlank(word)
		}
	}
	switch erasure {
	case WholeFlash:
		return l.EraseAll(ctx)
	case TouchedPages:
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
	return l.verify(ctx, l.withoutGap(image.Segments), "the chip holds something else: write the image with -w")
}
