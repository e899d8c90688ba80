// This firmware drives a TMP105 through its generated package. ../baresensor does the same with bare constants.
package main

import (
	"machine"

	"github.com/regsmith/regsmith/examples/offchip/thermometer"
	"github.com/regsmith/regsmith/out/tmp105"
)

func main() {
	if err := run(); err != nil {
		println(err.Error())
	}
}

func run() error {
	if err := machine.I2C0.Configure(machine.I2CConfig{}); err != nil {
		return err
	}
	d := tmp105.I2C(machine.I2C0, tmp105.DefaultAddress)
	if err := thermometer.Start(d); err != nil {
		return err
	}
	if err := thermometer.SetAlert(d, 28*16, 30*16); err != nil {
		return err
	}
	for {
		t, err := thermometer.Read(d)
		if err != nil {
			return err
		}
		if t < 0 {
			return thermometer.Stop(d)
		}
		println(t)
	}
}
