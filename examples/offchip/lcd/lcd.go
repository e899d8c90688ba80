// Package lcd starts a panel of 320 lines on an ILI9325.
package lcd

import (
	"time"

	"github.com/regsmith/regsmith/out/ili9325"
	"github.com/regsmith/regsmith/out/ili9325/offchip"
)

const lines = 320

// Start turns everything off, brings the supplies up, and then shows the image. It waits by calling sleep.
func Start(d ili9325.Device, sleep func(time.Duration)) error {
	supplies := ili9325.POWER1(0).WithAPE(true).WithAP(1)
	shown := (ili9325.DISPLAY_BASEE | ili9325.DISPLAY_GON | ili9325.DISPLAY_DTE).WithD(ili9325.DISPLAY_D_Image)
	s := sequence{sleep: sleep}

	write(&s, d.DISPLAY(), 0)
	write(&s, d.POWER1(), 0)
	write(&s, d.POWER2(), 0)
	write(&s, d.POWER3(), 0)
	write(&s, d.POWER4(), 0)
	write(&s, d.POWER7(), 0)
	s.wait(50 * time.Millisecond) // for the capacitors to drain

	write(&s, d.POWER1(), supplies)
	write(&s, d.POWER2(), 0)
	write(&s, d.POWER3(), ili9325.POWER3_PON.WithVRH(1))
	s.wait(80 * time.Millisecond) // for the supplies to settle

	write(&s, d.DISPLAY(), shown)
	write(&s, d.POWER1(), supplies.WithSAP(true))
	write(&s, d.FRAME_RATE(), ili9325.FRAME_RATE(0).WithFRS(14))
	write(&s, d.GATE_SCAN(), ili9325.GATE_SCAN_GS.WithNL(lines/8-1))
	write(&s, d.BASE_IMAGE(), ili9325.BASE_IMAGE_REV)
	return s.err
}

// sequence does nothing more after its first error.
type sequence struct {
	sleep func(time.Duration)
	err   error
}

func write[T ~uint16](s *sequence, register offchip.RW[T], value T) {
	if s.err == nil {
		s.err = register.Write(value)
	}
}

func (s *sequence) wait(d time.Duration) {
	if s.err == nil {
		s.sleep(d)
	}
}
