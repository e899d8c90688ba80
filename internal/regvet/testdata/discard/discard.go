package discard

import (
	"github.com/regsmith/regsmith/out/stm32f103/can"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
	"github.com/regsmith/regsmith/out/stm32f103/usb"
)

type driver struct{ control usart.CR1 }

func dropped(u usart.Block, d *driver, saved []usart.CR1, ep usb.EPxR_Write) {
	u.CR1().Read().WithUE(true) // want `result of WithUE is not used`

	v := u.CR1().Read()
	v.WithTE(true).WithRE(true) // want `result of WithRE is not used`
	d.control.WithUE(true)      // want `result of WithUE`
	saved[0].WithUE(true)       // want `result of WithUE`
	defer v.WithUE(false)       // want `result of WithUE`
	usart.CR1.WithUE(v, true)   // want `result of WithUE`

	status := u.SR().Read()
	status.Keep()                 // want `result of Keep`
	usart.SR_NoEffect.ClearTC()   // want `result of ClearTC`
	can.RFxR_NoEffect.SetRFOM()   // want `result of SetRFOM`
	ep.ToggleDTOG_TX()            // want `result of ToggleDTOG_TX`
	gpio.BSRR(0).WithBSx(3, true) // want `result of WithBSx`
}

func used(u usart.Block) usart.CR1 {
	u.CR1().Set(usart.CR1_UE)
	u.CR1().Clear(usart.CR1_UE)
	u.DR().Read() // a read for its side effect
	u.SR().Write(usart.SR_NoEffect.ClearTC())
	_ = usart.CR1_Reset.WithUE(true)
	return usart.CR1_Reset.WithUE(true)
}
