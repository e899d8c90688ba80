package loader

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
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
		switch {
		case err == nil:
			l.options.Observer.Done("Erased the whole flash")
			return nil
		case !isPlainRefusal(err) || isRequestRefused(err):
			return explain(err, "erase the flash", remedyFlash)
		case l.Chip.FlashSize == 0 || len(l.Chip.PageSizes) == 0:
			return explain(err, "erase the flash", "if the chip has no mass erase, give --flash-size and --page-size; "+remedyFlash)
		}
	}
	return l.eraseRanges(ctx, l.Chip.Flash())
}

func (l *Loader) massErase(ctx context.Context) error {
	if l.has(stm32usart.OpExtendedErase) {
		return l.link.ExtendedEraseSpecial(ctx, stm32usart.EraseCodeAll)
	}
	return l.link.EraseAll(ctx)
}

// Erase erases a range, which must be whole pages.
func (l *Loader) Erase(ctx context.Context, r chip.Range) error {
	if err := l.ready(ctx); err != nil {
		return err
	}
	if !l.Chip.Flash().Contains(r) {
		return failf("%v is not within the flash, which is %v", r, l.Chip.Flash()).Fix("check -a and -l")
	}
	if pages := l.Chip.Pages(r); len(pages) > 0 {
		if whole := (chip.Range{Start: pages[0].Start, End: pages[len(pages)-1].End}); whole != r {
			return failf("%v is not a whole number of pages", r).
				Fix("the pages that hold it are -a %#08x -l %#x", whole.Start, whole.Size())
		}
	}
	return l.eraseRanges(ctx, r)
}

// pagesOf returns the pages that some ranges touch, which are in address order.
func (l *Loader) pagesOf(ranges []chip.Range) ([]chip.Page, error) {
	var pages []chip.Page
	for _, r := range ranges {
		if l.Chip.Flash().Overlaps(r) && len(l.Chip.PageSizes) == 0 {
			return nil, failf("the chip %#03x is not in the table, so its pages are unknown", l.Chip.ID).
				Fix("give --page-size, or erase the whole flash with -e, or write erased flash with --no-erase")
		}
		pages = append(pages, l.Chip.Pages(r)...)
	}
	highest := math.MaxUint8
	if l.has(stm32usart.OpExtendedErase) {
		highest = math.MaxUint16
	}
	if n := len(pages); n > 0 && pages[n-1].Number > highest {
		return nil, failf("page %d is past the last that this bootloader can name, %d", pages[n-1].Number, highest).
			Fix("check --page-size and --flash-size")
	}
	return slices.Compact(pages), nil
}

// touchesEveryPage reports whether a mass erase would take no page but those of the ranges. It goes by the
// largest flash of the chip's ID, since a smaller part may have more pages than it says, with data in them.
func (l *Loader) touchesEveryPage(ranges []chip.Range) bool {
	largest, _ := chip.Lookup(l.Chip.ID)
	pages, err := l.pagesOf(ranges)
	return err == nil && l.known && !largest.PagesVary && l.Chip.FlashSize == largest.FlashSize &&
		slices.Equal(pages, largest.Pages(largest.Flash()))
}

// eraseRanges erases the pages that the ranges touch, one to a command. In a list of pages, one stray
// zero on the line often passes the XOR checksum, and has page 0 erased.
func (l *Loader) eraseRanges(ctx context.Context, ranges ...chip.Range) error {
	pages, err := l.pagesOf(ranges)
	if len(pages) == 0 {
		return err
	}
	if l.Chip.PagesVary {
		l.options.Observer.Warn("this chip's pages depend on its dual-bank option, which is taken to be as shipped; " +
			"if it was changed, use -e or --page-size")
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
		size += page.Size()
	}
	l.options.Observer.Done(fmt.Sprintf("Erased %s from %#08x", chip.FormatSize(size), pages[0].Start))
	return nil
}
