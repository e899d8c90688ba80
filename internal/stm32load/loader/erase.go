package loader

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
	"github.com/regsmith/regsmith/out/stm32usart"
)

// EraseAll erases the whole flash, page by page where the bootloader has no mass erase.
func (l *Loader) EraseAll(ctx context.Context) error {
	if err := l.ready(ctx); err != nil {
		return err
	}
	if !l.Chip.NoMassErase {
		l.options.Observer.Progress("Erasing", 0, 1)
		err := l.link.retry(ctx, isLineFault, l.massErase)
		switch _, unknownPages := l.pagesOf(l.Flash.Ranges); {
		case err == nil:
			return l.checkMassErase(ctx)
		case !isPlainRefusal(err) || isRequestRefused(err):
			return explain(err, "erase the flash", remedyFlash)
		case l.Flash.Size == 0 || unknownPages != nil:
			return explain(err, "erase the flash", "if the chip has no mass erase, give --flash-size and --page-size; "+remedyFlash)
		}
	}
	if l.Flash.Size == 0 {
		return diag.Failf("the chip has no mass erase, and the size of its flash is unknown").Fix("give --flash-size and --page-size")
	}
	return l.eraseRanges(ctx, l.Flash.Ranges...)
}

func (l *Loader) massErase(ctx context.Context) error {
	if l.has(stm32usart.OpExtendedErase) {
		return l.link.ExtendedEraseSpecial(ctx, stm32usart.EraseCodeAll)
	}
	return l.link.EraseAll(ctx)
}

// checkMassErase reads the flash back. Its end may be unknown, or hidden as a radio's firmware is, so a refusal is only a warning.
func (l *Loader) checkMassErase(ctx context.Context) error {
	ranges := l.Flash.Ranges
	if l.Flash.Size == 0 {
		ranges = []chip.Range{chip.Span(l.Chip.Start, l.Chip.Block)}
	}
	err := l.checkBlank(ctx, "Checking", ranges...)
	unreadable, isUnreadable := errors.AsType[unreadableError](err)
	switch {
	case isUnreadable:
		l.options.Observer.Warn(fmt.Sprintf("the flash cannot be read from %#08x on, so it was not checked there", unreadable.address))
	case err != nil:
		return err
	case l.Flash.Size == 0 && !l.options.NoBlankCheck:
		l.options.Observer.Warn("the size of the flash is unknown, so only its start was checked; give --flash-size")
	}
	l.reportErased("the whole flash")
	return nil
}

func (l *Loader) reportErased(what string) {
	if l.options.NoBlankCheck {
		what += " (not checked)"
	}
	l.options.Observer.Done("Erased " + what)
}

// checkBlank reads erased flash back, since a bootloader acknowledges an erase that did nothing.
func (l *Loader) checkBlank(ctx context.Context, stage string, ranges ...chip.Range) error {
	if l.options.NoBlankCheck {
		return nil
	}
	var blank []firmware.Segment
	for _, r := range ranges {
		blank = append(blank, firmware.Segment{Address: uint32(r.Start), Data: bytes.Repeat([]byte{l.Chip.Erased}, r.Size())})
	}
	for block := range l.blocks(stage, blank) {
		found, err := l.readBack(ctx, block)
		if err != nil {
			return err
		}
		i := firstDifference(found, block.Data)
		erasesToZero := l.Chip.Series == "" && slices.Max(found) == 0 // possible on a chip of an unknown family
		if i >= 0 && !erasesToZero {
			return diag.Failf("the erase was acknowledged, but the byte at %#08x is still %#02x", block.Address+uint32(i), found[i]).
				Fix("if the flash is write-protected, give --write-unprotect; " +
					"otherwise its pages are not as assumed, and another page may have been erased")
		}
	}
	return nil
}

// CheckErase returns an error if, as far as is known of the chip, Erase would refuse a range. It sends nothing.
func (l *Loader) CheckErase(r chip.Range) error {
	if !l.Flash.Contains(r) {
		return diag.Failf("%v is not within the flash, which is %v", r, l.Flash).Fix("check -a and -l")
	}
	if l.ReadProtected { // the pages are known only once the protection is lifted
		return nil
	}
	pages, err := l.pagesOf([]chip.Range{r})
	if err != nil {
		return err
	}
	if whole := (chip.Range{Start: pages[0].Start, End: pages[len(pages)-1].End}); whole != r {
		return diag.Failf("%v is not a whole number of pages", r).
			Fix("the pages that hold it are -a %#08x -l %#x", whole.Start, whole.Size())
	}
	return nil
}

// Erase erases a range, which must be whole pages.
func (l *Loader) Erase(ctx context.Context, r chip.Range) error {
	if err := l.ready(ctx); err != nil {
		return err
	}
	if err := l.CheckErase(r); err != nil {
		return err
	}
	if err := l.probeEnd(ctx, r, "the range", "the chip has no flash there: check -a and -l"); err != nil {
		return err
	}
	return l.eraseRanges(ctx, r)
}

// probeEnd checks that the chip has the last byte of r. The number of a page that it lacks could erase another.
func (l *Loader) probeEnd(ctx context.Context, r chip.Range, what, remedy string) error {
	_, err := l.readConfirmed(ctx, chip.Range{Start: r.End - 1, End: r.End})
	return explain(err, fmt.Sprintf("reach %#08x, where %s ends", r.End-1, what), remedy)
}

// pagesOf returns the pages that some ranges of flash touch. The ranges are in address order.
func (l *Loader) pagesOf(ranges []chip.Range) ([]chip.Page, error) {
	var pages []chip.Page
	for _, r := range ranges {
		touched, err := l.Flash.Pages(r)
		if err != nil {
			return nil, err
		}
		pages = append(pages, touched...)
	}
	highest := math.MaxUint8
	if l.has(stm32usart.OpExtendedErase) {
		highest = math.MaxUint16
	}
	if n := len(pages); n > 0 && pages[n-1].Number > highest {
		return nil, diag.Failf("page %d is past the last that this bootloader can name, %d", pages[n-1].Number, highest).
			Fix("check --page-size and --flash-size")
	}
	return slices.Compact(pages), nil
}

// eraseRanges erases the pages that the ranges touch, and checks each before it goes on. It names one page in
// a command: in a list of pages, one stray zero on the line often passes the XOR checksum, and has page 0 erased.
func (l *Loader) eraseRanges(ctx context.Context, ranges ...chip.Range) error {
	pages, err := l.pagesOf(ranges)
	if len(pages) == 0 {
		return err
	}
	if l.Flash.Uncertain { // the ranges may cross a gap that is not known
		for _, page := range pages {
			if err := l.probeEnd(ctx, page.Range, "a page", "the chip has no flash there: check its size and its banks"); err != nil {
				return err
			}
		}
	}
	size := 0
	for i, page := range pages {
		l.options.Observer.Progress("Erasing", i, len(pages))
		err := l.link.retry(ctx, isLineFault, func(ctx context.Context) error {
			if l.has(stm32usart.OpExtendedErase) {
				return l.link.ExtendedErasePages(ctx, []uint16{uint16(page.Number)})
			}
			return l.link.ErasePages(ctx, []byte{byte(page.Number)})
		})
		if err != nil {
			return explain(err, fmt.Sprintf("erase page %d (%v)", page.Number, page.Range), remedyFlash)
		}
		if err := l.checkBlank(ctx, noProgress, page.Range); err != nil {
			return err
		}
		size += page.Size()
	}
	l.reportErased(fmt.Sprintf("%s from %#08x", chip.FormatSize(size), pages[0].Start))
	return nil
}
