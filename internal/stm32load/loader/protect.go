package loader

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/regsmith/regsmith/internal/base/diag"
)

const (
	restartTime = 100 * time.Millisecond
	// restartTimeout is the wait for a chip to come back from a reset. Some acknowledge a readout
	// unprotect before they erase, and so get eraseTimeout.
	restartTimeout = 2 * time.Second
	eraseTimeout   = 35 * time.Second
)

// ready waits for the end of any reset, and fails if the chip is read-protected.
func (l *Loader) ready(ctx context.Context) error {
	if err := l.reconnect(ctx, restartTimeout); err != nil {
		return err
	}
	if l.ReadProtected {
		return diag.Failf("the chip is read-protected").Fix(remedyProtected)
	}
	return nil
}

func (l *Loader) reconnect(ctx context.Context, timeout time.Duration) error {
	if !l.restarting {
		return nil
	}
	l.restarting = false
	err := l.link.awaitRestart(ctx, timeout)
	if err == nil || errors.Is(err, context.Canceled) {
		return err
	}
	return diag.Failf("the chip accepted the change of protection, and has not come back from its reset (%v)", err).
		Fix("keep BOOT0 high, turn the power off and on, and run the rest of the job again")
}

// runFinal runs a command that ends the bootloader, by a reset or a jump. Only a refusal
// proves that the bootloader is still running, so no other failure is retried.
func (l *Loader) runFinal(ctx context.Context, task, ifRefused, result string, run command) error {
	err := l.link.retry(ctx, isRefusal, run)
	if isLineFault(err) && !isRefusal(err) {
		return diag.Failf("cannot %s: %v", task, err).Fix("the chip may have done so all the same; %s", remedyLine)
	} else if err != nil {
		return explain(err, task, ifRefused)
	}
	l.restarting = true
	l.options.Observer.Done(result)
	return nil
}

// ReadoutUnprotect lifts the read protection, which erases the whole flash, and checks that it is gone.
func (l *Loader) ReadoutUnprotect(ctx context.Context) error {
	l.options.Observer.Progress("Erasing", 0, 1)
	const result = "Lifted the read protection, which erased the flash"
	if err := l.runFinal(ctx, "lift the read protection", remedyLine, result, l.link.ReadoutUnprotect); err != nil {
		return err
	}
	if err := l.reconnect(ctx, eraseTimeout); err != nil {
		return err
	}
	if err := l.readGeometry(ctx); err != nil {
		return err
	}
	if l.ReadProtected {
		return diag.Failf("the chip is still read-protected").Fix("turn the power off and on, so that it loads its new option bytes")
	}
	return nil
}

// ReadoutProtect turns read protection on, unless it is on already.
func (l *Loader) ReadoutProtect(ctx context.Context) error {
	if l.ReadProtected {
		l.options.Observer.Done("Read protection was on already")
		return nil
	}
	if err := l.ready(ctx); err != nil {
		return err
	}
	err := l.runFinal(ctx, "turn read protection on", remedyLine, "Turned read protection on", l.link.ReadoutProtect)
	l.ReadProtected = err == nil
	return err
}

// WriteUnprotect lifts the write protection of the whole flash.
func (l *Loader) WriteUnprotect(ctx context.Context) error {
	if err := l.ready(ctx); err != nil {
		return err
	}
	return l.runFinal(ctx, "lift the write protection", remedyLine, "Lifted the write protection", l.link.WriteUnprotect)
}

// AllSectors returns the numbers of the sectors that write-protect the whole flash.
func (l *Loader) AllSectors() ([]byte, error) {
	unknown := diag.Failf("the sectors that protect all of this chip's flash are unknown").
		Fix("list them as the reference manual numbers them, as in --write-protect 0-3")
	pages, err := l.pagesOf(l.Flash.Ranges)
	if err != nil || l.Flash.Size == 0 {
		return nil, unknown
	}
	var numbers []byte
	for _, sector := range l.Chip.Sectors(pages) {
		if sector.Number > math.MaxUint8 {
			return nil, unknown
		}
		numbers = append(numbers, byte(sector.Number))
	}
	return numbers, nil
}

// WriteProtect protects the sectors with these numbers, which are those of the chip's option bytes.
func (l *Loader) WriteProtect(ctx context.Context, sectors []byte) error {
	if err := l.ready(ctx); err != nil {
		return err
	}
	return l.runFinal(ctx, "turn write protection on", "check the sector numbers against the reference manual",
		fmt.Sprintf("Write-protected the sectors %d", sectors),
		func(ctx context.Context) error { return l.link.WriteProtect(ctx, sectors) })
}

// Go starts the program whose vector table is at address.
func (l *Loader) Go(ctx context.Context, address uint32) error {
	if err := l.ready(ctx); err != nil {
		return err
	}
	return l.runFinal(ctx, fmt.Sprintf("start the program at %#08x", address), "give the address of a vector table in flash or free RAM",
		fmt.Sprintf("Started the program at %#08x", address), func(ctx context.Context) error { return l.link.Go(ctx, address) })
}
