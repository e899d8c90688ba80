package thermometer_test

import (
	"errors"
	"fmt"

	"github.com/regsmith/regsmith/examples/offchip/thermometer"
	"github.com/regsmith/regsmith/out/tmp105"
	"github.com/regsmith/regsmith/out/tmp105/sim"
)

func Example() {
	chip := sim.New()
	d := tmp105.I2C(chip.I2C(0x48), 0x48)
	sim.SetField(chip, d.TEMP(), tmp105.TEMP.T, -200)

	fmt.Println(thermometer.Start(d))
	fmt.Println(thermometer.Read(d))
	chip.FailAfter(0, errors.New("arbitration lost"))
	fmt.Println(thermometer.Stop(d))
	fmt.Print(chip.Trace())
	// Output:
	// <nil>
	// -200 <nil>
	// arbitration lost
	// TMP105.CONFIG <- 0x60 R=Bits12
	// TMP105.TEMP -> 0xf380 T=0xf38
	// TMP105.CONFIG -> failed: arbitration lost
}
