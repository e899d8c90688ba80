// Package loader erases, writes, verifies, reads and protects an STM32 through its USART bootloader.
// Its errors are diagnostics with a remedy, except for a cancelled context.
package loader

import (
	"context"
	"io"
	"slices"
	"time"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/out/stm32usart"
)

// Options are a loader's settings.
type Options struct {
	// Baud is the line's rate, from which timeouts are calculated.
	Baud int
	// Timeout is the wait for an ordinary answer.
	Timeout time.Duration
	// Geometry is what the user states about the flash.
	Geometry chip.Geometry
	// Family, if it has a Series, supplies the settings for a chip that is not in the table.
	Family chip.Family
	// NoBlankCheck skips reading erased flash back.
	NoBlankCheck bool
	// Trace, if set, sees every byte.
	Trace func(sent bool, data []byte)
	// Observer receives progress, results and warnings.
	Observer Observer
}

// Observer follows a loader's work.
type Observer interface {
	// Progress reports how much of a stage is done.
	Progress(stage string, done, total int)
	// Done reports the result of a stage.
	Done(result string)
	// Warn reports a problem that does not stop the work.
	Warn(warning string)
}

// Loader is a connection to a bootloader.
type Loader struct {
	Chip  chip.Chip
	Flash chip.Flash
	// Version is the bootloader's version: 0x31 is 3.1.
	Version       uint8
	ReadProtected bool
	// NeedsPowerCycle is set after a write to a blank chip that will go on starting its bootloader until its power is cycled.
	NeedsPowerCycle bool

	options Options
	link    *link
	opcodes []byte
	// restarting is set from a command that resets the chip until the next sync.
	restarting bool
}

// Connect syncs with the bootloader on port, and identifies the chip.
func Connect(ctx context.Context, port io.ReadWriter, o Options) (*Loader, error) {
	l := &Loader{options: o, link: newLink(port, o)}
	if err := l.link.handshake(ctx); err != nil {
		return nil, noBootloader(err)
	}
	if err := l.identify(ctx); isRefusal(err) { // even a protected chip answers these commands
		return nil, noBootloader(err)
	} else if err != nil {
		return nil, explain(err, "identify the chip", remedyLine)
	}
	if err := l.readGeometry(ctx); err != nil {
		return nil, err
	}
	l.link.repeated = 0 // on a slow link the handshake's short timeout causes a repeat, which is no sign of noise
	return l, nil
}

// Repeated returns the number of commands that worked only when they were sent again.
func (l *Loader) Repeated() int { return l.link.repeated }

func (l *Loader) has(op stm32usart.Opcode) bool { return slices.Contains(l.opcodes, byte(op)) }
