package conversion

import (
	"github.com/regsmith/regsmith/out/stm32f103/dma"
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

func correct(u usart.Block, d dma.Block, w usart.SR_Write, raw uint32) uint32 {
	u.SR().Write(u.SR().Read().Keep().ClearTC())
	u.SR().Write(usart.SR_Write(w))
	d.IFCR().Write(dma.IFCR_Write(0).ClearCGIF4())
	u.CR1().Write(usart.CR1(raw))
	_ = usart.SR(raw)
	_ = (*usart.SR_Write)(nil)
	return uint32(w)
}
