package loader

import (
	"context"
	"errors"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/out/stm32usart"
)

const (
	remedyLine      = "check the power supply and the wiring, or try a lower baud rate with -b"
	remedyProtected = "--readout-unprotect lifts the protection, and erases the whole flash"
	remedyFlash     = "if the flash is write-protected, give --write-unprotect; otherwise " + remedyLine
)

// MismatchError is a byte of memory that differs from the image.
type MismatchError struct{ *diag.Diagnostic }

// Unwrap returns the diagnostic.
func (e MismatchError) Unwrap() error { return e.Diagnostic }

// unreadableError is the bootloader's refusal to read an address back.
type unreadableError struct {
	error
	address uint32
}

// Unwrap returns the diagnostic.
func (e unreadableError) Unwrap() error { return e.error }

// isPlainRefusal reports whether a bootloader that still answers has refused.
func isPlainRefusal(err error) bool { return isRefusal(err) && !errors.Is(err, errLost) }

// isRequestRefused reports whether the opcode itself was refused, which is how read protection shows.
func isRequestRefused(err error) bool {
	failure, ok := errors.AsType[*stm32usart.Error](err)
	return ok && failure.Step == stm32usart.StepRequest && isPlainRefusal(err)
}

// explain adds a remedy to the failure of a task. ifRefused is the remedy if the bootloader refused the arguments.
func explain(err error, task, ifRefused string) error {
	if err == nil || errors.Is(err, context.Canceled) {
		return err
	}
	d := diag.Failf("cannot %s: %v", task, err)
	switch {
	case errors.Is(err, errLost):
		return d.Fix("reset the chip and start again; if it recurs, %s", remedyLine)
	case isRequestRefused(err):
		return d.Fix("the chip seems to be read-protected: %s", remedyProtected)
	case isRefusal(err):
		return d.Fix("%s", ifRefused)
	case isLineFault(err), errors.Is(err, errInconsistent):
		return d.Fix(remedyLine)
	}
	return d.Fix("check that the adapter is still plugged in")
}

func noBootloader(err error) error {
	const checks = "reset the chip with BOOT0 high (and BOOT1 low on an F1); check that TX and RX are crossed, " +
		"the ground and the voltage; try a lower baud rate with -b"
	switch {
	case errors.Is(err, stm32usart.ErrTimeout):
		return diag.Failf("no bootloader answers (%v)", err).Fix(checks)
	case isLineFault(err):
		return diag.Failf("something answers, but not as a bootloader does (%v)", err).
			Fix("if the firmware is running or the line echoes, %s", checks)
	}
	return explain(err, "reach the bootloader", remedyLine)
}
