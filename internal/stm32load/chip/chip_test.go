package chip

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestPages(t *testing.T) {
	for _, c := range []struct {
		id   uint16
		r    Range
		want []Page
	}{
		{0x410, Span(0x080003ff, 2), []Page{{0, Span(0x08000000, kib)}, {1, Span(0x08000400, kib)}}},
		{0x410, Span(0x0801fc00, 4*kib), []Page{{127, Span(0x0801fc00, kib)}}},
		{0x410, Span(0x20000000, 4), nil},
		{0x413, Span(0x0800ffff, 2), []Page{{3, Span(0x0800c000, 16*kib)}, {4, Span(0x08010000, 64*kib)}}},
		{0x413, Span(0x080e0000, 1), []Page{{11, Span(0x080e0000, 128*kib)}}},
		{0x419, Span(0x080fffff, 2), []Page{{11, Span(0x080e0000, 128*kib)}, {12, Span(0x08100000, 16*kib)}}},
		{0x419, Span(0x081fffff, 1), []Page{{23, Span(0x081e0000, 128*kib)}}},
		{0x449, Span(0x08040000, 1), []Page{{5, Span(0x08040000, 256*kib)}}},
		{0x447, Span(0x0802ff80, 1), []Page{{1535, Span(0x0802ff80, 128)}}},
		{0x999, Span(FlashStart, 1), nil},
	} {
		chip, _ := Lookup(c.id)
		if diff := cmp.Diff(c.want, chip.Pages(c.r)); diff != "" {
			t.Errorf("%#x, %v (-want +got):\n%s", c.id, c.r, diff)
		}
	}
}

func TestPagesTileFlash(t *testing.T) {
	for _, c := range All() {
		if pages := c.Pages(c.Flash()); pages[len(pages)-1].End != c.Flash().End {
			t.Errorf("%s: the last page is %v", c.Name, pages[len(pages)-1])
		}
	}
}
