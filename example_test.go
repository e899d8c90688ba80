package regsmith_test

import (
	"fmt"

	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/sim"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

// send is the driver in docs/registers.md.
func send(bus mmio.Bus, c byte) { // mmio.Direct on the chip; a simulator or a debug probe on a PC
	u := usart.USART1(bus)
	u.CR2().Write(u.CR2().Read().WithSTOP(usart.CR2_STOP_Two))
	u.CR1().Set(usart.CR1_UE | usart.CR1_TE) // a CR2 bit does not compile here
	for !u.SR().Read().TXE() {
	}
	u.SR().Write(usart.SR_NoEffect.ClearTC()) // clears TC and no other flag
	u.DR().Write(usart.DR(0).WithDR(uint16(c)))
}

func Example() {
	chip := sim.New()
	send(chip, 'A')
	u := usart.USART1(chip)
	fmt.Println(u.CR1().Read().UE(), u.SR().Read().TC(), u.CR2().Read().STOP() == usart.CR2_STOP_Two)
	// Output: true false true
}
