package chip

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestPages(t *testing.T) {
	for _, c := range []struct {
		id   uint32
		r    Range
		want []Page
	}{
		{0x410, Span(0x080003ff, 2), []Page{{0, Span(0x08000000, kib)}, {1, Span(0x08000400, kib)}}},
		{0x410, Span(0x0801fc00, kib), []Page{{127, Span(0x0801fc00, kib)}}},
		{0x413, Span(0x0800ffff, 2), []Page{{3, Span(0x0800c000, 16*kib)}, {4, Span(0x08010000, 64*kib)}}},
		{0x413, Span(0x080e0000, 1), []Page{{11, Span(0x080e0000, 128*kib)}}},
		{0x419, Span(0x080fffff, 2), []Page{{11, Span(0x080e0000, 128*kib)}, {12, Span(0x08100000, 16*kib)}}},
		{0x419, Span(0x081fffff, 1), []Page{{23, Span(0x081e0000, 128*kib)}}},
		{0x463, Span(0x0817ffff, 1), []Page{{15, Span(0x08160000, 128*kib)}}},
		{0x449, Span(0x08040000, 1), []Page{{5, Span(0x08040000, 256*kib)}}},
		{0x447, Span(0x0802ff80, 1), []Page{{1535, Span(0x0802ff80, 128)}}},
		{0x2f, Span(0x10040800, 1), []Page{{1, Span(0x10040800, 2*kib)}}},
		{0x999, Span(FlashStart, 1), nil},
	} {
		chip, _ := Lookup(c.id)
		flash, _ := chip.Flash(Geometry{}, Readings{Size: chip.FlashSize})
		got, err := flash.Pages(c.r)
		if diff := cmp.Diff(c.want, got); diff != "" || (err != nil) != (c.want == nil) {
			t.Errorf("%#x, %v: %v (-want +got):\n%s", c.id, c.r, err, diff)
		}
	}
}

func TestTableIsConsistent(t *testing.T) {
	seen := map[uint32]bool{}
	for _, c := range All() {
		if seen[c.ID] {
			t.Errorf("%#x is in the table twice", c.ID)
		}
		seen[c.ID] = true
		layouts := c.Layouts
		if layouts == nil {
			layouts = []Layout{oneBank(c.Start, c.FlashSize, c.PageSizes)}
		}
		if layouts[0].Size() != c.FlashSize {
			t.Errorf("%s: the first layout is not the largest", c.Name)
		}
		for i, l := range layouts {
			nextPage := 0
			for _, b := range l.Banks {
				if len(b.PageSizes) == 0 {
					continue
				}
				pages := b.pages(b.Range)
				if pages[len(pages)-1].End != b.End || b.FirstPage != Unconfirmed && b.FirstPage < nextPage {
					t.Errorf("%s: the pages of %v do not fill it, or reuse a number", c.Name, b.Range)
				}
				nextPage = len(pages)
			}
			for _, other := range layouts[:i] {
				if other.Size() == l.Size() && other.When != l.When.Opposite() {
					t.Errorf("%s: no option decides between two layouts of %s", c.Name, FormatSize(l.Size()))
				}
			}
		}
	}
}

// These are the IDs of stm32flash 0.7, and then the further ones of stm32loader.
func TestKnowsTheChipsOfOtherTools(t *testing.T) {
	for _, id := range []uint32{
		0x410, 0x411, 0x412, 0x413, 0x414, 0x415, 0x416, 0x417, 0x418, 0x419, 0x420, 0x421, 0x422, 0x423, 0x425, 0x427, 0x428, 0x429, 0x430,
		0x431, 0x432, 0x433, 0x434, 0x435, 0x436, 0x437, 0x438, 0x439, 0x440, 0x441, 0x442, 0x444, 0x445, 0x446, 0x447, 0x448, 0x449, 0x450,
		0x451, 0x452, 0x456, 0x457, 0x458, 0x460, 0x461, 0x462, 0x463, 0x464, 0x466, 0x467, 0x468, 0x469, 0x470, 0x479, 0x641, 0x9a8, 0x9b0,

		0x443, 0x453, 0x455, 0x471, 0x472, 0x474, 0x480, 0x481, 0x482, 0x483, 0x484, 0x492, 0x494, 0x495, 0x497, 0x801,
		0x03, 0x06, 0x2f, 0x3b, 0x3f, 0x5f,
		0x50494b36, 0x504d4b36, 0x50494836, 0x504d4836, 0x50494b37, 0x504d4b37, 0x50494837, 0x504d4837,
	} {
		if _, ok := Lookup(id); !ok {
			t.Errorf("%#x is not in the table", id)
		}
	}
}

func TestSizeRegisters(t *testing.T) {
	for _, c := range []struct {
		id       uint32
		register uint16
		kib      int
	}{{0x410, 64, 64}, {0x436, 0, 384}, {0x436, 1, 256}, {0x429, 0xf880, 128}} {
		if chip, _ := Lookup(c.id); chip.DecodeSize(c.register) != c.kib*kib {
			t.Errorf("%#x: %#x is taken for %d bytes", c.id, c.register, chip.DecodeSize(c.register))
		}
	}
}

func TestLastSmallSectorCoversTheRest(t *testing.T) {
	pages, _ := single(512, pages2K).Pages(Span(FlashStart, 512*kib))
	want := []Page{{30, Span(0x0801e000, 4*kib)}, {31, Range{0x0801f000, 0x08080000}}}
	if got := f1.Sectors(pages)[30:]; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
