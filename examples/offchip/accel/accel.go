// Package accel drives an ADXL345, over SPI or I2C.
package accel

import (
	"errors"

	"github.com/regsmith/regsmith/out/adxl345"
)

// ErrWrongChip is what Start returns if something else answers, or on SPI nothing does.
var ErrWrongChip = errors.New("accel: the chip is not an ADXL345")

// Start makes the chip measure up to 16 g, with 256 steps to a g.
func Start(d adxl345.Device) error {
	id, err := d.DEVID().Read()
	if err != nil {
		return err
	}
	if id != adxl345.DEVID_Reset {
		return ErrWrongChip
	}
	if err := d.DATA_FORMAT().Write(adxl345.DATA_FORMAT_FULL_RES.WithRANGE(adxl345.DATA_FORMAT_RANGE_G16)); err != nil {
		return err
	}
	return d.POWER_CTL().Set(adxl345.POWER_CTL_MEASURE)
}

// Read returns the three axes of one sample.
func Read(d adxl345.Device) (x, y, z int16, err error) {
	s, err := d.SAMPLE().Read()
	return s.DATAX.Value(), s.DATAY.Value(), s.DATAZ.Value(), err
}
