package wire

import (
	"context"
	"io"
	"time"
)

const (
	// pollTime is how long a serial port is read before the context is looked at again.
	pollTime = 50 * time.Millisecond
	// graceTime is how long a call gets to return once its deadline has been set.
	graceTime = 250 * time.Millisecond
)

// serialPort has reads that return 0 and no error after a set time, as go.bug.st/serial's do.
type serialPort interface{ SetReadTimeout(time.Duration) error }

// port gives any io.ReadWriter deadlines and a context.
type port struct {
	rw               io.ReadWriter
	serial           serialPort
	reading, writing asyncCall
	// held is what a read returned beyond what is now wanted.
	held []byte
}

func newPort(rw io.ReadWriter) *port {
	p := &port{rw: rw}
	p.serial, _ = rw.(serialPort)
	if conn, ok := rw.(interface{ SetReadDeadline(time.Time) error }); ok {
		p.reading.setDeadline = conn.SetReadDeadline
	}
	if conn, ok := rw.(interface{ SetWriteDeadline(time.Time) error }); ok {
		p.writing.setDeadline = conn.SetWriteDeadline
	}
	return p
}

// flush discards waiting input, and reports whether the port can do that.
func (p *port) flush() bool {
	p.held = nil
	flusher, ok := p.rw.(interface{ ResetInputBuffer() error })
	return ok && flusher.ResetInputBuffer() == nil
}

// read waits for at least one byte. At the deadline it returns 0 and no error.
func (p *port) read(ctx context.Context, data []byte, deadline time.Time) (int, error) {
	for {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		n, err := p.readOnce(ctx, data, deadline)
		switch {
		case n > 0:
			return n, nil // a lasting error comes again
		case err != nil:
			return 0, err
		case !time.Now().Before(deadline):
			return 0, nil
		}
		time.Sleep(time.Millisecond) // some readers return at once when they have nothing
	}
}

func (p *port) readOnce(ctx context.Context, data []byte, deadline time.Time) (int, error) {
	if p.serial != nil {
		wait := time.Until(deadline).Truncate(time.Millisecond) + time.Millisecond
		if wait > pollTime {
			wait = pollTime
		} else if wait < time.Millisecond {
			wait = time.Millisecond
		}
		if err := p.serial.SetReadTimeout(wait); err != nil {
			return 0, err
		}
		return p.rw.Read(data)
	}
	var err error
	if len(p.held) == 0 {
		size := len(data)
		p.reading.start(func() callResult {
			own := make([]byte, size) // the call may outlive data
			n, err := p.rw.Read(own)
			return callResult{own[:n], err}
		})
		result, _ := p.reading.wait(ctx, deadline)
		p.held, err = result.data, result.err
	}
	n := copy(data, p.held)
	p.held = p.held[n:]
	return n, err
}

// write reports whether the port took all of data by the deadline.
func (p *port) write(ctx context.Context, data []byte, deadline time.Time) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	if p.serial != nil {
		return true, writeAll(p.rw, data)
	}
	if p.writing.running != nil {
		if _, returned := p.writing.wait(ctx, deadline); !returned {
			return false, ctx.Err()
		}
	}
	own := append([]byte(nil), data...)
	p.writing.start(func() callResult { return callResult{err: writeAll(p.rw, own)} })
	result, returned := p.writing.wait(ctx, deadline)
	if !returned {
		return false, ctx.Err()
	}
	return true, result.err
}

type callResult struct {
	data []byte
	err  error
}

// asyncCall runs one blocking call at a time, in a goroutine, so that waiting for it can be given up.
// A deadline alone would not do: a file accepts one, and ignores it once its Fd method has been called.
type asyncCall struct {
	running     chan callResult
	setDeadline func(time.Time) error
}

// start runs call, unless an earlier one is still running.
func (l *asyncCall) start(call func() callResult) {
	if l.running == nil {
		done := make(chan callResult, 1)
		l.running = done
		go func() { done <- call() }()
	}
}

// wait reports whether the call returned by itself. If not, the call is interrupted where
// the port allows that, and otherwise stays running, for the next wait.
func (l *asyncCall) wait(ctx context.Context, deadline time.Time) (callResult, bool) {
	if result, returned := l.await(ctx.Done(), time.Until(deadline)); returned {
		return result, true
	}
	if l.setDeadline == nil || l.setDeadline(time.Now()) != nil {
		return callResult{}, false
	}
	result, returned := l.await(nil, graceTime)
	if l.setDeadline(time.Time{}) != nil || !returned {
		l.setDeadline = nil
	}
	return callResult{data: result.data}, returned && result.err == nil
}

func (l *asyncCall) await(cancelled <-chan struct{}, limit time.Duration) (callResult, bool) {
	timer := time.NewTimer(limit)
	defer timer.Stop()
	select {
	case result := <-l.running:
		l.running = nil
		return result, true
	case <-timer.C:
	case <-cancelled:
	}
	return callResult{}, false
}
