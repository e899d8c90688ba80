// Package loader erases, writes, verifies, reads and protects an STM32 through its USART bootloader.
// Its errors are diagnostics with a remedy, except for a cancelled context.
package loader

import (
	"context"
	"encoding/binary"
	"fmt"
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
	// Geometry overrides what the table and the chip say.
	Geometry chip.Geometry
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
	// Chip has the fitted flash size, where that could be read.
	Chip chip.Chip
	// Version is the bootloader's version: 0x31 is 3.1.
	Version       uint8
	ReadProtected bool

	options Options
	link    *link
	opcodes []byte
	// known says that the chip is in the table.
	known bool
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
	l.link.repeated = 0 // on a slow link the handshake's short timeout causes a repeat, which is no sign of noise
	return l, nil
}

// Repeated returns the number of commands that worked only when they were sent again.
func (l *Loader) Repeated() int { return l.link.repeated }

func (l *Loader) identify(ctx context.Context) error {
	commands, err := l.link.askUntilConsistent(ctx, func(ctx context.Context) ([]byte, error) {
		result, err := l.link.Get(ctx)
		return append([]byte{result.Version}, result.Opcodes...), err
	})
	if err != nil {
		return err
	}
	l.Version, l.opcodes = commands[0], commands[1:]
	id, err := l.link.askUntilConsistent(ctx, l.link.GetID)
	if err != nil {
		return err
	}
	id = slices.Concat([]byte{0}, id)
	l.Chip, l.known = chip.Lookup(binary.BigEndian.Uint16(id[len(id)-2:]))
	return l.readGeometry(ctx)
}

// readGeometry reads the size of the flash, and so learns whether the chip is read-protected.
func (l *Loader) readGeometry(ctx context.Context) error {
	address := l.Chip.SizeRegister
	if !l.known {
		address = chip.FlashStart
	}
	register, err := l.readInfo(ctx, address, 2)
	l.ReadProtected = isRequestRefused(err)
	switch {
	case err != nil && !isPlainRefusal(err):
		return err
	case l.ReadProtected, !l.known, l.options.Geometry.FlashSize != 0:
	case err == nil && isPossibleSize(l.Chip, register):
		l.Chip.FlashSize = 1024 * int(binary.LittleEndian.Uint16(register))
	default:
		l.options.Observer.Warn(fmt.Sprintf("the chip gives no usable flash size, so it is taken to be %s; if it is not, give --flash-size",
			chip.FormatSize(l.Chip.FlashSize)))
	}
	l.Chip = l.Chip.With(l.options.Geometry)
	return nil
}

func isPossibleSize(c chip.Chip, register []byte) bool {
	size := 1024 * int(binary.LittleEndian.Uint16(register))
	return 0 < size && size <= c.FlashSize
}

// readInfo reads some bytes of system memory.
func (l *Loader) readInfo(ctx context.Context, address uint32, size int) ([]byte, error) {
	if !l.Chip.WholeBlockInfo {
		return l.readConfirmed(ctx, chip.Span(address, size))
	}
	offset := address % uint32(l.Chip.Block)
	block, err := l.readConfirmed(ctx, chip.Span(address-offset, l.Chip.Block))
	if err != nil {
		return nil, err
	}
	return block[offset:][:size], nil
}

// UniqueID returns the chip's twelve bytes in address order, or none if they cannot be read.
func (l *Loader) UniqueID(ctx context.Context) ([]byte, error) {
	if !l.known || l.ReadProtected {
		return nil, nil
	}
	var id []byte
	for _, address := range l.Chip.UID {
		word, err := l.readInfo(ctx, address, 4)
		if isPlainRefusal(err) {
			return nil, nil
		} else if err != nil {
			return nil, explain(err, "read the unique ID", remedyLine)
		}
		id = append(id, word...)
	}
	return id, nil
}

func (l *Loader) has(op stm32usart.Opcode) bool { return slices.Contains(l.opcodes, byte(op)) }
