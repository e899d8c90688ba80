package board_test

import (
	"fmt"

	"github.com/regsmith/regsmith/out/board"
	"github.com/regsmith/regsmith/out/board/stm32dma"
)

func Example() {
	for _, r := range board.Lookup("usart1", "rx") {
		if spec, ok := r.Spec.(stm32dma.Spec); ok && r.Enabled {
			fmt.Println(r.Controller, spec.Channel, spec.Config.Priority)
		}
	}
	// Output:
	// /soc/dma-controller@40026400 2 Medium
	// /soc/dma-controller@40026400 5 Medium
}

func Example_lookup() {
	fmt.Println(len(board.Lookup("/soc/serial@40011000", "tx")), len(board.Lookup("serial0", "tx")), board.Lookup("i2s0", "rx"))
	r := board.Lookup("spi2", "rx")[0]
	fmt.Println(r.Masters)
	fmt.Println(r.Spec.DTS(r.Controller))
	// Output:
	// 1 1 []
	// [/soc/dma-controller@40026000]
	// <&{/soc/dma-router@40020800} 39 0x20400 0x5> <nil>
}
