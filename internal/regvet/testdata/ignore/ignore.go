package ignore

import "github.com/regsmith/regsmith/out/stm32f103/dma"

func acknowledge(d dma.Block) {
	//regvet:ignore IFCR has the layout of ISR
	d.IFCR().Write(dma.IFCR_Write(d.ISR().Read()))
	d.CHx(0) // want `panics`

	d.CHx(0) //regvet:ignore the panic is under test
	d.CHx(0) // want `panics`

	//regvet:ignored
	d.CHx(0) // want `panics`
}
