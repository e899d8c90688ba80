package rtc

import (
	"errors"
	"testing"

	"github.com/regsmith/regsmith/out/ds1338"
)

func TestHoursInBothModes(t *testing.T) {
	for register, want := range map[ds1338.HOURS]int{0x00: 0, 0x19: 19, 0x23: 23, 0x52: 0, 0x41: 1, 0x72: 12, 0x71: 23} {
		if got := hour(register); got != want {
			t.Errorf("%#x is hour %d, want %d", register, got, want)
		}
	}
}

type haltedClock struct{}

func (haltedClock) Tx(_ uint16, _, r []byte) error {
	copy(r, []byte{0x80, 0, 0, 1, 1, 1, 0})
	return nil
}

func TestAHaltedClockGivesNoTime(t *testing.T) {
	if _, err := Now(ds1338.I2C(haltedClock{}, ds1338.DefaultAddress)); !errors.Is(err, ErrHalted) {
		t.Errorf("got %v", err)
	}
}
