package cellpkg_test

import (
	"fmt"

	"github.com/regsmith/regsmith/out/dwdma"
	"github.com/regsmith/regsmith/out/stm32dma"
)

func Example() {
	spec := stm32dma.Spec{Channel: 2, Request: 4, Config: stm32dma.Config{MemoryIncrement: true, Priority: stm32dma.PriorityMedium}}
	fmt.Println(spec.Encode())    // [2 4 66560 0] <nil>
	fmt.Println(spec.DTS("dma2")) // <&dma2 2 4 0x10400 0x0> <nil>

	spec.Config.Priority = 4
	fmt.Println(spec.Encode()) // [] stm32dma: Config.Priority is 4, which does not fit in 2 bits

	spec, _ = stm32dma.Decode([]uint32{1, 1, 0x414, 0x3})
	fmt.Println(spec.Validate()) // stm32dma: Config sets undocumented bits 2 and 4
	// Output:
	// [2 4 66560 0] <nil>
	// <&dma2 2 4 0x10400 0x0> <nil>
	// [] stm32dma: Config.Priority is 4, which does not fit in 2 bits
	// stm32dma: Config sets undocumented bits 2 and 4
}

func Example_optionalCell() {
	fmt.Println(dwdma.Spec{Request: 5}.Encode())
	fmt.Println(dwdma.Spec{Request: 5, ChannelMask: 0xf}.DTS("/ahb/dma@ea800000"))
	fmt.Println(dwdma.Spec{Request: 5, CellCount: 4}.Encode())
	fmt.Println(dwdma.Spec{ChannelMask: 1, CellCount: 3}.Encode())
	fmt.Println(dwdma.Spec{CellCount: 5}.Encode())
	// Output:
	// [5 0 0] <nil>
	// <&{/ahb/dma@ea800000} 5 0 0 0xf> <nil>
	// [5 0 0 0] <nil>
	// [] dwdma: CellCount is 3, which leaves out a cell that is set
	// [] dwdma: CellCount is 5, which the binding does not allow
}
