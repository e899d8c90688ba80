// Package thermometer drives a TMP105. Temperatures are in sixteenths of a degree Celsius.
package thermometer

import "github.com/regsmith/regsmith/out/tmp105"

// Start makes the sensor measure all the time, at its finest resolution.
func Start(d tmp105.Device) error {
	return d.CONFIG().Write(tmp105.CONFIG_Reset.WithR(tmp105.CONFIG_R_Bits12))
}

// Read returns the last measurement.
func Read(d tmp105.Device) (int16, error) {
	t, err := d.TEMP().Read()
	return t.T(), err
}

// SetAlert makes the alert pin active from high on, until the temperature falls below low.
func SetAlert(d tmp105.Device, low, high int16) error {
	if err := d.TLOW().Write(tmp105.TLOW(0).WithT(low)); err != nil {
		return err
	}
	return d.THIGH().Write(tmp105.THIGH(0).WithT(high))
}

// Stop makes the sensor save power, and leaves its other settings alone.
func Stop(d tmp105.Device) error {
	return d.CONFIG().Set(tmp105.CONFIG_SD)
}
