package codec

import (
	"fmt"
	"testing"
)

func TestHelpers(t *testing.T) {
	text := func(controller string) string {
		return fmt.Sprint(source("p", controller, []uint32{1, 2, 0x1000}, 0b10))
	}
	var f faults
	word := f.pack("A", 4, 4, 2) | f.keep("B", 0x3, 0x1) | flag(true, 8)
	f.refuseBits("C", 1<<31|0x5)
	for _, c := range [][2]string{
		{hex(word), "0x143"},
		{f.err("p").Error(), "p: A is 4, which does not fit in 2 bits; B sets bit 0, which a field holds; C sets undocumented " +
			"bits 0, 2 and 31"},
		{fmt.Sprint(f.cut([]uint32{1, 0, 0}, shortest([]uint32{1, 0, 0}, 2, 3), 2, 3)), "[1 0]"},
		{lengthError("p", "2 cells", 3).Error(), "p: a specifier has 2 cells after its phandle, not 3"},
		{boolean(true) + extra("A", 0, hex) + extra("B", 16, number), "true B=16"},
		{text("&dma_1"), "<&dma_1 1 0x2 0x1000><nil>"},
		{text("/soc/dma@0,1"), "<&{/soc/dma@0,1} 1 0x2 0x1000><nil>"},
		{text("1dma"), `p: the controller "1dma" is neither a label nor a node's path`},
		{text("a>; b"), `p: the controller "a>; b" is neither a label nor a node's path`},
		{text(""), `p: the controller "" is neither a label nor a node's path`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
