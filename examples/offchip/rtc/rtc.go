// Package rtc drives a DS1338, which it keeps in UTC and in the years 2000 to 2099.
package rtc

import (
	"errors"
	"time"

	"github.com/regsmith/regsmith/out/ds1338"
)

// The errors of the clock itself.
var (
	ErrHalted = errors.New("rtc: the clock is halted, so its time is wrong")
	ErrYear   = errors.New("rtc: the year is not from 2000 to 2099")
)

// Now reads the time in one burst, so that it is right even as a minute ends.
func Now(d ds1338.Device) (time.Time, error) {
	t, err := d.TIME().Read()
	if err != nil {
		return time.Time{}, err
	}
	if t.SECONDS.CH() {
		return time.Time{}, ErrHalted
	}
	return time.Date(
		2000+decimal(t.YEAR.TENS(), t.YEAR.UNITS()),
		time.Month(decimal(digit(t.MONTH.TEN()), t.MONTH.UNITS())),
		decimal(t.DATE.TENS(), t.DATE.UNITS()),
		hour(t.HOURS), decimal(t.MINUTES.TENS(), t.MINUTES.UNITS()), decimal(t.SECONDS.TENS(), t.SECONDS.UNITS()),
		0, time.UTC), nil
}

// Set sets the time, starts the clock, and forgets that its oscillator has stopped before.
func Set(d ds1338.Device, now time.Time) error {
	now = now.UTC()
	if now.Year() < 2000 || now.Year() > 2099 {
		return ErrYear
	}
	year, month, date := uint8(now.Year()-2000), uint8(now.Month()), uint8(now.Day())
	hours, minutes, seconds := uint8(now.Hour()), uint8(now.Minute()), uint8(now.Second())
	err := d.TIME().Write(ds1338.TIME{
		SECONDS: ds1338.SECONDS(0).WithTENS(seconds / 10).WithUNITS(seconds % 10),
		MINUTES: ds1338.MINUTES(0).WithTENS(minutes / 10).WithUNITS(minutes % 10),
		HOURS:   ds1338.HOURS(0).WithTWENTY_OR_PM(hours/10 == 2).WithTEN(hours/10 == 1).WithUNITS(hours % 10),
		DAY:     ds1338.DAY(0).WithDAY(uint8(now.Weekday()) + 1),
		DATE:    ds1338.DATE(0).WithTENS(date / 10).WithUNITS(date % 10),
		MONTH:   ds1338.MONTH(0).WithTEN(month >= 10).WithUNITS(month % 10),
		YEAR:    ds1338.YEAR(0).WithTENS(year / 10).WithUNITS(year % 10),
	})
	if err != nil {
		return err
	}
	control, err := d.CONTROL().Read()
	if err != nil {
		return err
	}
	return d.CONTROL().Write(control.Keep().ClearOSF())
}

func hour(h ds1338.HOURS) int {
	hours, late := decimal(digit(h.TEN()), h.UNITS()), int(digit(h.TWENTY_OR_PM()))
	if h.H12() {
		return hours%12 + 12*late
	}
	return hours + 20*late
}

func decimal(tens, units uint8) int { return 10*int(tens) + int(units) }

func digit(on bool) uint8 {
	if on {
		return 1
	}
	return 0
}
