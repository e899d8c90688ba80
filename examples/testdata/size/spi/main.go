// This firmware reads an ADXL345 in bursts, over TinyGo's own SPI bus and pin.
package main

import (
	"machine"

	"github.com/regsmith/regsmith/examples/offchip/accel"
	"github.com/regsmith/regsmith/out/adxl345"
)

func main() {
	chipSelect := machine.PA4
	chipSelect.Configure(machine.PinConfig{Mode: machine.PinOutput})
	chipSelect.High()
	machine.SPI0.Configure(machine.SPIConfig{Mode: 3})

	d := adxl345.SPI(machine.SPI0, chipSelect)
	for err := accel.Start(d); err == nil; {
		var x, y, z int16
		x, y, z, err = accel.Read(d)
		println(x, y, z)
	}
}
