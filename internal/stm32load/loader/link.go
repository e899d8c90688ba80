package loader

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"time"

	"github.com/regsmith/regsmith/out/stm32usart"
)

const (
	// maxTries is the number of times that a command is sent before it counts as failed.
	maxTries = 4
	// fillerSize is longer than any message that the bootloader can be waiting for, unless noise has changed a 16-bit count.
	// It is odd, so that an idle bootloader is left with half a request and answers the next sync byte at once, with a NACK.
	fillerSize = 529
	fillerByte = 0x02
)

var (
	// errLost wraps the failure of a command after which the bootloader could not be reached again.
	errLost = errors.New("the bootloader has stopped answering")
	// errInconsistent means that no two answers in a row were the same.
	errInconsistent = errors.New("the answers to one request keep differing")
)

// link adds retries and resynchronisation to the generated client.
type link struct {
	*stm32usart.Client
	port io.ReadWriter
	// lastSent is the host's latest message.
	lastSent []byte
	// repeated counts the commands that worked only when they were sent again.
	repeated int
}

func newLink(port io.ReadWriter, o Options) *link {
	l := &link{Client: stm32usart.NewClient(port), port: port}
	l.Timeout = o.Timeout
	l.ByteTime = 11 * time.Second / time.Duration(o.Baud)
	l.Trace = func(sent bool, data []byte) {
		if sent {
			l.lastSent = append(l.lastSent[:0], data...)
		}
		if o.Trace != nil {
			o.Trace(sent, data)
		}
	}
	return l
}

type command func(ctx context.Context) error

func isRefusal(err error) bool { return errors.Is(err, stm32usart.ErrNACK) }

// isLineFault reports whether err may be caused by noise, and not by the port or the user.
func isLineFault(err error) bool {
	return !errors.Is(err, errLost) && (isRefusal(err) || errors.Is(err, stm32usart.ErrTimeout) || errors.Is(err, stm32usart.ErrBadReply))
}

// retry runs a command until it works, and resynchronises after each failure that is retryable.
// An interrupt takes effect between commands, so that the bootloader is not left in the middle of one.
func (l *link) retry(ctx context.Context, retryable func(error) bool, run command) error {
	for try := 1; ; try++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		err := run(context.WithoutCancel(ctx))
		if err == nil && try > 1 {
			l.repeated++
		}
		if err == nil || !retryable(err) || try == maxTries {
			return err
		}
		if l.resync(ctx) != nil {
			return errors.Join(ctx.Err(), fmt.Errorf("%w (%w)", errLost, err))
		}
	}
}

// askUntilConsistent repeats a request until two answers in a row agree, since no checksum guards what the bootloader sends.
func (l *link) askUntilConsistent(ctx context.Context, ask func(ctx context.Context) ([]byte, error)) ([]byte, error) {
	var previous, answer []byte
	for try := range maxTries + 1 {
		err := l.retry(ctx, isLineFault, func(ctx context.Context) (err error) {
			answer, err = ask(ctx)
			return err
		})
		if err != nil || try > 0 && bytes.Equal(answer, previous) {
			return answer, err
		}
		previous = answer
		if try == 1 {
			l.repeated++
		}
	}
	return nil, errInconsistent
}

// handshake makes first contact. A bootloader that an earlier run has synced ignores the first sync
// byte, so the first try does not wait long.
func (l *link) handshake(ctx context.Context) error {
	timeout := l.Timeout
	l.Timeout = timeout / 8
	err := l.Sync(ctx)
	l.Timeout = timeout
	if isLineFault(err) {
		err = l.settleAndSync(ctx)
	}
	if isLineFault(err) {
		err = l.resync(ctx) // that run may have died in the middle of a command
	}
	return err
}

// resync completes any unfinished message with filler bytes, since the bootloader has no timeout, and then syncs.
func (l *link) resync(ctx context.Context) error {
	filler := bytes.Repeat([]byte{fillerByte}, fillerSize)
	filler[0] = checksumBreaker(l.lastSent)
	l.Trace(true, filler)
	if _, err := l.port.Write(filler); err != nil {
		return err
	}
	time.Sleep(fillerSize * l.ByteTime)
	return l.settleAndSync(ctx)
}

// settleAndSync discards late answers before it syncs. A late NACK that was
// taken as the answer to a later command would look like read protection.
func (l *link) settleAndSync(ctx context.Context) error {
	time.Sleep(l.Timeout)
	if err := l.Drain(ctx); err != nil {
		return err
	}
	return l.Sync(ctx)
}

// checksumBreaker returns the filler's first byte. The message that the filler completes must fail its XOR checksum,
// or shifted data could be written, or the wrong page erased. The filler changes the checksum by this byte, or by this
// byte XOR fillerByte, so neither value may equal a byte that could have been lost or a single flipped bit.
func checksumBreaker(sent []byte) byte {
	const smallest = 0x01 // after a request it may be taken for the high byte of a count
	if len(sent) <= 2 {
		return smallest
	}
	for b := byte(smallest); b < 0x5c; b++ { // higher ones are the complements of opcodes
		if bits.OnesCount8(b&^fillerByte) > 1 && bytes.IndexByte(sent, b) < 0 && bytes.IndexByte(sent, b^fillerByte) < 0 {
			return b
		}
	}
	return smallest // only a write has so many different bytes, and it is verified afterwards
}

// awaitRestart syncs with a chip that is resetting, and may first have to finish some work.
func (l *link) awaitRestart(ctx context.Context, timeout time.Duration) error {
	for deadline := time.Now().Add(timeout); ; {
		time.Sleep(restartTime) // a chip that wakes within the sync byte would readGeometry a wrong baud rate
		if err := l.Sync(ctx); !isLineFault(err) || time.Now().After(deadline) {
			return err
		}
	}
}
