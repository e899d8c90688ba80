package port

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"go.bug.st/serial"
)

// recorder notes each change of a line, as its level on the adapter's pin.
type recorder struct {
	start   time.Time
	changes []string
}

func (r *recorder) SetDTR(asserted bool) error { return r.note("DTR", asserted) }
func (r *recorder) SetRTS(asserted bool) error { return r.note("RTS", asserted) }

func (r *recorder) note(line string, asserted bool) error {
	level := map[bool]string{true: "low", false: "high"}[asserted]
	r.changes = append(r.changes, fmt.Sprint(time.Since(r.start), " ", line, " ", level))
	return nil
}

func TestWiring(t *testing.T) {
	for wiring, want := range map[Wiring]string{
		{}:                      "0s RTS high, 0s DTR low, 100ms DTR high, 600ms RTS low, 600ms DTR low, 700ms DTR high",
		{Swapped: true}:         "0s DTR high, 0s RTS low, 100ms RTS high, 600ms DTR low, 600ms RTS low, 700ms RTS high",
		{ResetActiveHigh: true}: "0s RTS high, 0s DTR high, 100ms DTR low, 600ms RTS low, 600ms DTR high, 700ms DTR low",
		{BOOT0ActiveLow: true}:  "0s RTS low, 0s DTR low, 100ms DTR high, 600ms RTS high, 600ms DTR low, 700ms DTR high",
	} {
		synctest.Test(t, func(t *testing.T) {
			lines := &recorder{start: time.Now()}
			if err := wiring.EnterBootloader(lines); err != nil {
				t.Fatal(err)
			}
			if err := wiring.StartFirmware(lines); err != nil {
				t.Fatal(err)
			}
			if got := strings.Join(lines.changes, ", "); got != want {
				t.Errorf("%+v: got %s\nwant %s", wiring, got, want)
			}
		})
	}
}

func TestOpenGivesRemedies(t *testing.T) {
	file := filepath.Join(t.TempDir(), "app.bin")
	if _, err := Open(file, 115200, serial.EvenParity); err == nil || !strings.Contains(err.Error(), "plug the adapter in") {
		t.Errorf("a missing port gave %v", err)
	}
	if err := os.WriteFile(file, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := Open(file, 115200, serial.EvenParity); err == nil || !strings.Contains(err.Error(), "names a serial port") {
		t.Errorf("a plain file gave %v", err)
	}
}
