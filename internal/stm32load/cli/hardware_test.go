package cli

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/out/stm32usart"
)

// bank is a run of pages as a reference manual lists them: a first address, a first number, and each size in KiB.
type bank struct {
	address   uint32
	firstPage int
	sizes     []int
}

func times(count, size int) []int { return slices.Repeat([]int{size}, count) }

// hardware is a bootloader that shares nothing with the chip table or the emulator. It takes page numbers as the
// flash controller's own. Its flash reads as 0x5a until it is erased.
type hardware struct {
	stm32usart.UnimplementedHandler
	id    uint16
	banks []bank
	// words are the readable parts of system memory. Each makes its whole block of 256 bytes readable.
	words map[uint32]uint32

	// erased describes each erase, as "NUMBER at ADDRESS" or "all".
	erased  []string
	written map[uint32]byte
}

// pageAt describes the page that holds an address, or returns "".
func (h *hardware) pageAt(address uint32) string {
	return h.find(func(_ int, start, end uint32) bool { return start <= address && address < end })
}

func (h *hardware) find(matches func(number int, start, end uint32) bool) string {
	for _, b := range h.banks {
		start := b.address
		for i, size := range b.sizes {
			end := start + uint32(size)<<10
			if matches(b.firstPage+i, start, end) {
				return fmt.Sprintf("%d at %#x", b.firstPage+i, start)
			}
			start = end
		}
	}
	return ""
}

func (h *hardware) Get() (stm32usart.GetResult, error) {
	return stm32usart.GetResult{Version: 0x31, Opcodes: []byte{0x00, 0x02, 0x11, 0x31, 0x44}}, nil
}

func (h *hardware) GetID() ([]byte, error) { return binary.BigEndian.AppendUint16(nil, h.id), nil }

func (h *hardware) ReadMemory(address uint32, data []byte) error {
	if page := h.pageAt(address); page != "" {
		fill := byte(0x5a)
		if slices.Contains(h.erased, page) || slices.Contains(h.erased, "all") {
			fill = 0xff
		}
		for i := range data {
			data[i] = fill &^ h.written[address+uint32(i)]
		}
		return nil
	}
	for at, word := range h.words {
		if at>>8 == address>>8 {
			var block [512]byte
			binary.LittleEndian.PutUint32(block[at&0xff:], word)
			copy(data, block[address&0xff:])
			return nil
		}
	}
	return stm32usart.ErrNACK
}

func (h *hardware) WriteMemory(address uint32, data []byte) error {
	if h.pageAt(address) == "" {
		return stm32usart.ErrNACK
	}
	for i, b := range data {
		h.written[address+uint32(i)] |= ^b // the bits that were cleared
	}
	return nil
}

func (h *hardware) ExtendedErasePages(numbers []uint16) error {
	for _, n := range numbers {
		h.erased = append(h.erased, h.find(func(number int, _, _ uint32) bool { return number == int(n) }))
	}
	return nil
}

func (h *hardware) ExtendedEraseSpecial(stm32usart.EraseCode) error {
	h.erased = append(h.erased, "all")
	return nil
}

// without returns h with a word that the bootloader refuses to read.
func (h hardware) without(address uint32) hardware {
	h.words = maps.Clone(h.words)
	delete(h.words, address)
	return h
}

func TestRealGeometry(t *testing.T) {
	f4Bank, f4HalfBank := []int{16, 16, 16, 16, 64, 128, 128, 128, 128, 128, 128, 128}, []int{16, 16, 16, 16, 64, 128, 128, 128}
	chip := func(id uint16, words map[uint32]uint32, banks ...bank) hardware {
		return hardware{id: id, words: words, banks: banks}
	}
	type words = map[uint32]uint32
	var (
		f767Dual = chip(0x451, words{0x1ff0f442: 2048, 0x1fff0008: 0x2000dfff}, bank{0x08000000, 0, f4Bank}, bank{0x08100000, 12, f4Bank})
		f767     = chip(0x451, words{0x1ff0f442: 2048, 0x1fff0008: 0x0000ffff},
			bank{0x08000000, 0, []int{32, 32, 32, 32, 128, 256, 256, 256, 256, 256, 256, 256}})
		f429Dual = chip(0x419, words{0x1fff7a22: 1024, 0x1fffc008: 0x90006fff},
			bank{0x08000000, 0, f4HalfBank}, bank{0x08080000, 12, f4HalfBank})
		f429       = chip(0x419, words{0x1fff7a22: 1024, 0x1fffc008: 0xd0002fff}, bank{0x08000000, 0, f4Bank})
		f411Clone  = chip(0x431, words{0x1fff7a22: 1024}, bank{0x08000000, 0, f4Bank})
		g474Single = chip(0x469, words{0x1fff75e0: 512, 0x1fff7800: 0xffaff8aa}, bank{0x08000000, 0, times(128, 4)})
		g474Small  = chip(0x469, words{0x1fff75e0: 256, 0x1fff7800: 0xffeff8aa},
			bank{0x08000000, 0, times(64, 2)}, bank{0x08040000, 128, times(64, 2)})
		h743Small = chip(0x450, words{0x1ff1e880: 1024}, bank{0x08000000, 0, times(4, 128)}, bank{0x08100000, 8, times(4, 128)})
		l476Small = chip(0x415, words{0x1fff75e0: 512, 0x1fff7800: 0xffeff8aa},
			bank{0x08000000, 0, times(128, 2)}, bank{0x08040000, 256, times(128, 2)})
		g0b1 = chip(0x467, words{0x1fff75e0: 512, 0x1fff7800: 0xfffffeaa},
			bank{0x08000000, 0, times(128, 2)}, bank{0x08040000, 256, times(128, 2)})
		u575Swapped = chip(0x482, words{0x0bfa07a0: 2048, 0x40022040: 0x1ffff8aa},
			bank{0x08100000, 0, times(128, 8)}, bank{0x08000000, 128, times(128, 8)})
	)
	files := strings.NewReplacer("SMALL", tempFile(t, "six.bin", six), "LARGE", tempFile(t, "large.bin", make([]byte, 400<<10)))
	for _, c := range []struct {
		chip hardware
		args string
		// erased lists the erases. If it is empty, the run must fail with the text.
		erased, text string
	}{
		{f767Dual, "-e -a 0x08008000 -l 32K", "2 at 0x8008000, 3 at 0x800c000", "Erased 32 KiB from 0x08008000"},
		{f767Dual, "-w -a 0x08100000 SMALL", "12 at 0x8100000", ""},
		{f767, "-e -a 0x08008000 -l 32K", "1 at 0x8008000", ""},
		{f767, "-e -a 0x08008000 -l 32K --banks 2", "", "--banks 2 contradicts"},
		{f767Dual, "-e -a 0x08008000 -l 32K --page-size 32K", "", "leave --page-size out"},
		{f767Dual, "-w -a 0x08080000 --flash-size 1M SMALL", "", "give its true --flash-size"},
		{f767Dual.without(0x1fff0008), "-e -a 0x08008000 -l 32K", "", "--banks 1 or --banks 2; or erase the whole flash with -e"},
		{f767Dual.without(0x1fff0008), "-uy -w SMALL", "", "dual-bank option, which cannot be read"},
		{f767Dual.without(0x1fff0008), "-e -a 0x08008000 -l 16K --banks 2", "2 at 0x8008000", ""},
		{f767Dual.without(0x1fff0008), "-ew --no-blank-check SMALL", "all", "Verified"},

		{g474Single, "-w -a 0x08008000 SMALL", "8 at 0x8008000", "Erased 4 KiB"},
		{g474Single, "-w -a 0x08008000 --page-size 4K SMALL", "8 at 0x8008000", ""},
		{g474Single.without(0x1fff7800), "-w -a 0x08008000 SMALL", "", "dual-bank option"},
		{g474Single.without(0x1fff7800), "-w -a 0x08048000 --page-size 4K SMALL", "72 at 0x8048000", "Verified"},

		{f429Dual, "-w -a 0x08080000 SMALL", "12 at 0x8080000", ""},
		{f429Dual, "-e -a 0x080e0000 -l 128K", "19 at 0x80e0000", ""},
		{f429, "-w -a 0x08080000 SMALL", "8 at 0x8080000", ""},
		{f429Dual.without(0x1fffc008), "-w -a 0x08080000 SMALL", "", "dual-bank option"},
		{f429Dual.without(0x1fffc008), "-w -a 0x08004000 SMALL", "1 at 0x8004000", "Verified"},

		{g474Small, "-w -a 0x08040000 SMALL", "128 at 0x8040000", "at 0x08000000 to 0x0801ffff and 0x08040000 to 0x0805ffff"},
		{g474Small, "-w -a 0x08020000 SMALL", "", "no flash at 0x08020000 to 0x0803ffff, between its banks"},
		{g474Small, "-e -a 0x0801f800 -l 4K", "", "not within the flash"},
		{g474Small.without(0x1fff75e0), "-e -a 0x08020000 -l 2K", "", "the chip has no flash there"},
		{g474Small.without(0x1fff75e0), "-e -a 0x0801f800 -l 132K", "", "the chip has no flash there"},

		{h743Small, "-w -a 0x08100000 SMALL", "8 at 0x8100000", ""},
		{h743Small, "-ew -a 0x08080000 SMALL", "", "between its banks"},
		{h743Small.without(0x1ff1e880), "-w -a 0x08120000 SMALL", "9 at 0x8120000", "no usable flash size"},

		{f411Clone, "-w LARGE", "0 at 0x8000000, 1 at 0x8004000, 2 at 0x8008000, 3 at 0x800c000, " +
			"4 at 0x8010000, 5 at 0x8020000, 6 at 0x8040000, 7 at 0x8060000", "reports 1024 KiB of flash, more than any with its ID has"},

		{l476Small, "-w -a 0x08040000 SMALL", "256 at 0x8040000", ""},
		{g0b1, "-w -a 0x0803f800 SMALL", "127 at 0x803f800", ""},
		{g0b1, "-w LARGE", "", "give the number of its first page with --bank2-page"},
		{g0b1, "-w -a 0x08040800 --bank2-page 256 SMALL", "257 at 0x8040800", "Verified"},
		{g0b1, "-w -a 0x08040800 --bank2-page 64 SMALL", "", "page 64 lies in bank 1"},
		{f411Clone, "-w --page-size 16K SMALL", "0 at 0x8000000", "warning: --page-size differs"},
		{u575Swapped, "-w --banks 2 SMALL", "", "swap its banks"},
		{u575Swapped.without(0x40022040), "-w SMALL", "", "may be swapped"},
	} {
		h, b := c.chip, new(board)
		h.written = map[uint32]byte{}
		b.device = stm32usart.NewServer(&h, writerFunc(b.answer))
		args := strings.Fields(c.args)
		args[len(args)-1] = files.Replace(args[len(args)-1])
		o := b.run(t, args...)
		erased, refused := strings.Join(h.erased, ", "), o.status == exitFailed && len(h.written) == 0 && !b.sent("\x92\x6d")
		if erased != c.erased || !strings.Contains(o.output, c.text) || erased == "" && !refused || erased != "" && o.status != exitDone {
			t.Errorf("%#x, %s: erased %q, want %q and %q; status %d\n%s", h.id, c.args, erased, c.erased, c.text, o.status, o.output)
		}
	}
}
