package lcd

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/regsmith/regsmith/out/ili9325"
)

// recorder notes what goes over the bus, and fails from the write of one register on.
type recorder struct {
	log      string
	failFrom uint16
}

var errBus = errors.New("bus error")

func (r *recorder) WriteIndex(index uint16) error {
	if index == r.failFrom {
		return errBus
	}
	r.log += fmt.Sprintf("%02x=", index)
	return nil
}

func (r *recorder) WriteData(value uint16) error {
	r.log += fmt.Sprintf("%04x ", value)
	return nil
}

func (r *recorder) ReadData() (uint16, error) { return 0, errBus }

func (r *recorder) sleep(d time.Duration) { r.log += d.String() + " " }

// The values are those of a published start-up sequence that was tried on a real panel.
func TestStartUpWrites(t *testing.T) {
	const want = "07=0000 10=0000 11=0000 12=0000 13=0000 29=0000 50ms " +
		"10=0090 11=0000 12=0011 80ms " +
		"07=0133 10=1090 2b=000e 60=a700 61=0001 "
	var bus recorder
	if err := Start(ili9325.Indexed(&bus), bus.sleep); err != nil || bus.log != want {
		t.Errorf("got  %s%v\nwant %s", bus.log, err, want)
	}
}

func TestStartStopsAtAnError(t *testing.T) {
	bus := recorder{failFrom: 0x11}
	if err := Start(ili9325.Indexed(&bus), bus.sleep); !errors.Is(err, errBus) || bus.log != "07=0000 10=0000 " {
		t.Errorf("got %s%v", bus.log, err)
	}
}
