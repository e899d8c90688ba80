package signed

import "github.com/regsmith/regsmith/out/tmp105"

func limits(d tmp105.Device, t tmp105.TEMP) error {
	_ = tmp105.TLOW(0).WithT(-2048).WithT(2047)
	_ = tmp105.TLOW(0).WithT(2048)  // want `constant 2048 is too wide for the field of WithT: its 12 bits hold -2048 to 2047`
	_ = tmp105.TLOW(0).WithT(-2049) // want `its 12 bits`
	_ = t.T() == -2048
	_ = t.T() == 0xfff // want `too wide for field T`

	return d.CONFIG().Set(tmp105.CONFIG(tmp105.CONFIG_R_Bits12)) // want `at bit 0.*WithR`
}
