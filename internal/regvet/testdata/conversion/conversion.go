package conversion

import (
	"github.com/regsmith/regsmith/out/stm32f103/dma"
	"github.com/regsmith/regsmith/out/stm32f103/rcc"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

type ack = usart.SR_Write

func casts(u usart.Block, d dma.Block, raw uint32) {
	status := u.SR().Read()
	u.SR().Write(usart.SR_Write(status)) // want `can act on flags that it does not name: start from usart.SR_NoEffect, or call Keep`

	u.SR().Write(usart.SR_Write(uint32(status) &^ 0x40)) // want `conversion to usart.SR_Write`
	u.SR().Write(ack(raw))                               // want `conversion to usart.SR_Write`
	u.SR().Write(*(*usart.SR_Write)(&status))            // want `conversion to \*usart.SR_Write`
	u.SR().Write(usart.SR_Write(0).ClearTC())            // want `differs from the no-effect value in bits 0x360`
	d.IFCR().Write(dma.IFCR_Write(d.ISR().Read()))       // want `start from dma.IFCR_NoEffect$`
}

func shifts(u usart.Block, d dma.Block, n, m uint) {
	u.SR().Write(usart.SR_Write(1 << n))          // want `conversion to usart.SR_Write acts on the other flags among the bits 0x360`
	u.SR().Write(usart.SR_Write(1<<n | (1 << m))) // want `acts on the other flags`
	u.SR().Write(usart.SR_Write(1 << 6))          // want `differs from the no-effect value in bits 0x320`
	u.SR().Write(1 << n)                          // want `this value acts on the other flags`

	u.SR().Write(usart.SR_NoEffect &^ usart.SR_Write(1<<n))
	u.SR().Write(usart.SR_NoEffect &^ (1 << n))
	u.SR().Write(^usart.SR_Write(1 << n))
	d.IFCR().Write(dma.IFCR_Write(1 << n))
	d.IFCR().Write(1 << n)
}

func unshifted(u usart.Block, stop usart.CR2_STOP) {
	u.CR2().Set(usart.CR2(usart.CR2_STOP_Two))         // want `leaves a value of usart.CR2_STOP at bit 0.*WithSTOP`
	u.CR2().Write(usart.CR2_CLKEN | usart.CR2(stop))   // want `at bit 0`
	u.CR2().Set(usart.CR2(uint32(usart.CR2_STOP_Two))) // want `at bit 0`

	u.CR2().Set(usart.CR2(usart.CR2_STOP_Two) << 12)
	u.CR2().Set((usart.CR2(stop) & 3) << 12)
	u.CR2().Set(usart.CR2(uint32(stop) << 12))
	_ = rcc.CFGR(rcc.CFGR_SW_PLL) // SW starts at bit 0
}

func correct(u usart.Block, d dma.Block, w usart.SR_Write, raw uint32) uint32 {
	u.SR().Write(u.SR().Read().Keep().ClearTC())
	u.SR().Write(usart.SR_Write(w))
	d.IFCR().Write(dma.IFCR_Write(0).ClearCGIF4())
	u.CR1().Write(usart.CR1(raw))
	_ = usart.SR(raw)
	_ = (*usart.SR_Write)(nil)
	return uint32(w)
}
