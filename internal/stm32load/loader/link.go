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
	// mostTries is how often a command is sent before its failure is final.
	mostTries = 4
	// fillerSize outlasts any message that the bootloader can be left waiting for, unless noise has changed
	// a 16-bit count. It is odd, so that an idle bootloader is left with half a request and refuses the next sync at once.
	fillerSize = 529
	fillerByte = 0x02
)

var (
	// errLost wraps the failure of a command after which the bootloader could not be reached again.
	errLost = errors.New("the bootloader has stopped answering")
	// errUnsteady is an answer that never came the same twice.
	errUnsteady = errors.New("the answers to one request keep differing")
)

// link is the generated client, with what it takes to carry on over a bad line.
type link struct {
	*stm32usart.Client
	port io.Writer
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

// isLineFault reports whether err may be the work of noise, and not of the port or of the user.
func isLineFault(err error) bool {
	return !errors.Is(err, errLost) && (isRefusal(err) || errors.Is(err, stm32usart.ErrTimeout) || errors.Is(err, stm32usart.ErrBadReply))
}

// retry runs a command until it works, getting back in step after each failure that is worth another try.
// An interrupt takes effect between commands, so that the bootloader is not left in the middle of one.
func (l *link) retry(ctx context.Context, worthAnother func(error) bool, run command) error {
	for try := 1; ; try++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		err := run(context.WithoutCancel(ctx))
		if err == nil && try > 1 {
			l.repeated++
		}
		if err == nil || !worthAnother(err) || try == mostTries {
			return err
		}
		if l.resync(ctx) != nil {
			return errors.Join(ctx.Err(), fmt.Errorf("%w (%w)", errLost, err))
		}
	}
}

// confirm asks until two answers in a row agree, since no checksum guards what the bootloader sends.
func (l *link) confirm(ctx context.Context, ask func(ctx context.Context) ([]byte, error)) ([]byte, error) {
	var previous, answer []byte
	for try := range mostTries + 1 {
		err := l.retry(ctx, isLineFault, func(ctx context.Context) (err error) {
			answer, err = ask(ctx)
			return err
		})
		if err != nil || try > 0 && bytes.Equal(answer, previous) {
			return answer, err
		}
		if previous = answer; try == 1 {
			l.repeated++
		}
	}
	return nil, errUnsteady
}

// greet makes first contact. A bootloader that an earlier run has synced says nothing to the first sync
// byte, so the first try does not wait long.
func (l *link) greet(ctx context.Context) error {
	patient := l.Timeout
	l.Timeout = patient / 8
	err := l.Sync(ctx)
	if l.Timeout = patient; isLineFault(err) {
		err = l.settleAndSync(ctx)
	}
	if isLineFault(err) {
		err = l.resync(ctx) // that run may have died in the middle of a command
	}
	return err
}

// resync ends any message that the bootloader is still waiting for, which it would do for ever, and syncs.
func (l *link) resync(ctx context.Context) error {
	filler := bytes.Repeat([]byte{fillerByte}, fillerSize)
	filler[0] = spoiler(l.lastSent)
	l.Trace(true, filler)
	if _, err := l.port.Write(filler); err != nil {
		return err
	}
	time.Sleep(fillerSize * l.ByteTime)
	return l.settleAndSync(ctx)
}

// settleAndSync first lets every answer arrive that still can. Taken for the answer to a
// later command, a late NACK would look like read protection.
func (l *link) settleAndSync(ctx context.Context) error {
	time.Sleep(l.Timeout)
	if err := l.Drain(ctx); err != nil {
		return err
	}
	return l.Sync(ctx)
}

// spoiler returns the filler's first byte, chosen so that the message which the filler completes fails its
// XOR checksum; otherwise shifted data could be written, or the wrong page erased. Over the whole message
// the filler adds the spoiler, with or without fillerByte. Neither may cancel a lost byte or a flipped bit.
func spoiler(sent []byte) byte {
	const smallest = 0x01 // after a request it may be taken for the high byte of a count
	if len(sent) <= 2 {
		return smallest
	}
	for b := byte(smallest); b < 0x5c; b++ { // higher ones are the complements of opcodes
		if bits.OnesCount8(b&^fillerByte) > 1 && bytes.IndexByte(sent, b) < 0 && bytes.IndexByte(sent, b^fillerByte) < 0 {
			return b
		}
	}
	return smallest // only data holds so many values, and that is verified
}

// awaitRestart syncs with a chip that is resetting, and may first have to finish some work.
func (l *link) awaitRestart(ctx context.Context, patience time.Duration) error {
	for deadline := time.Now().Add(patience); ; {
		time.Sleep(restartTime) // a chip that wakes within the sync byte would measure a wrong baud rate
		if err := l.Sync(ctx); !isLineFault(err) || time.Now().After(deadline) {
			return err
		}
	}
}
