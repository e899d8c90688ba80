package index

import (
	"github.com/regsmith/regsmith/out/stm32f103/can"
	"github.com/regsmith/regsmith/out/stm32f103/dma"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/tim"
)

func indexes(d dma.Block, t tim.Block, c can.Block, v gpio.CRH, i int) {
	d.CHx(0)                            // want `CHx panics on index 0: it takes 1 to 7`
	t.CCRx(5)                           // want `it takes 1 to 4`
	c.TX(can.TX_Len)                    // want `index 3: it takes 0 to 2`
	_ = v.WithMODEx(5, 0)               // want `it takes 8 to 15`
	_ = gpio.IDR(0).IDRx(-1)            // want `index -1`
	_ = dma.IFCR_NoEffect.ClearCGIFx(8) // want `it takes 1 to 7`

	d.CHx(1)
	d.CHx(7)
	d.CHx(i)
	c.TX(can.TX_Len - 1)
}
