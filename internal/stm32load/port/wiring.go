package port

import "time"

const (
	resetPulse = 100 * time.Millisecond
	startUp    = 500 * time.Millisecond
)

// Lines are a port's modem outputs. On an adapter's logic-level side, an asserted line is low.
type Lines interface {
	SetDTR(asserted bool) error
	SetRTS(asserted bool) error
}

// Wiring says how the lines reach the board. The zero value has DTR on NRST and RTS on BOOT0, with no inverters.
type Wiring struct {
	// Swapped puts RTS on NRST and DTR on BOOT0.
	Swapped bool
	// ResetActiveHigh and BOOT0ActiveLow stand for an inverter in that line.
	ResetActiveHigh, BOOT0ActiveLow bool
}

// EnterBootloader resets the chip with BOOT0 high, and waits for it to start.
func (w Wiring) EnterBootloader(lines Lines) error {
	if err := w.reset(lines, true); err != nil {
		return err
	}
	time.Sleep(startUp)
	return nil
}

// StartFirmware resets the chip with BOOT0 low.
func (w Wiring) StartFirmware(lines Lines) error {
	if err := w.reset(lines, false); err != nil {
		return err
	}
	time.Sleep(resetPulse) // closing the port lets BOOT0 go, and the chip must have sampled it by then
	return nil
}

func (w Wiring) reset(lines Lines, boot0High bool) error {
	setReset, setBOOT0 := lines.SetDTR, lines.SetRTS
	if w.Swapped {
		setReset, setBOOT0 = setBOOT0, setReset
	}
	if err := setBOOT0(boot0High == w.BOOT0ActiveLow); err != nil {
		return err
	}
	if err := setReset(!w.ResetActiveHigh); err != nil {
		return err
	}
	time.Sleep(resetPulse)
	return setReset(w.ResetActiveHigh)
}
