package port

import (
	"errors"
	"runtime"
	"time"

	"go.bug.st/serial"
	"golang.org/x/sys/unix"
)

// directPort reads with one system call for each answer, where the library takes two for each part of
// one. A flash is thousands of short exchanges, so on a fast link these calls are most of its time.
type directPort struct {
	serial.Port
	// fd is a second descriptor of the port, whose reads give up after a tenth of a second.
	fd     int
	buffer [512]byte
	held   []byte
	// emptied is when a read last took all that the kernel had.
	emptied time.Time
	yielded time.Time
}

func open(path string, mode *serial.Mode) (serial.Port, error) {
	// This comes first, since the library makes the port exclusive.
	fd, err := unix.Open(path, unix.O_RDONLY|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return serial.Open(path, mode) // whose errors say more
	}
	port, err := serial.Open(path, mode)
	if err != nil {
		_ = unix.Close(fd)
		return nil, err
	}
	p := &directPort{Port: port, fd: fd}
	if err := p.boundReads(); err != nil {
		return nil, errors.Join(err, p.Close())
	}
	return p, nil
}

func (p *directPort) boundReads() error {
	settings, err := unix.IoctlGetTermios(p.fd, unix.TCGETS)
	if err != nil {
		return err
	}
	settings.Cc[unix.VMIN], settings.Cc[unix.VTIME] = 0, 1
	return errors.Join(unix.IoctlSetTermios(p.fd, unix.TCSETS, settings), unix.SetNonblock(p.fd, false))
}

// Read returns 0 and no error after a tenth of a second of silence, whatever SetReadTimeout was told.
func (p *directPort) Read(data []byte) (int, error) {
	for len(p.held) == 0 {
		p.yieldNowAndThen()
		n, err := unix.Read(p.fd, p.buffer[:])
		if errors.Is(err, unix.EINTR) {
			continue
		} else if n <= 0 {
			return 0, err
		}
		if p.held = p.buffer[:n]; n < len(p.buffer) {
			p.emptied = time.Now()
		}
	}
	n := copy(data, p.held)
	p.held = p.held[n:]
	return n, nil
}

// yieldNowAndThen keeps the runtime's monitor thread asleep. Once a goroutine has run for 10 ms
// without yielding, the monitor wakes every 20 µs to preempt it during a read.
func (p *directPort) yieldNowAndThen() {
	if time.Since(p.yielded) > 5*time.Millisecond {
		runtime.Gosched()
		p.yielded = time.Now()
	}
}

// ResetInputBuffer leaves the kernel alone if it was emptied a moment ago, as it is between two commands.
func (p *directPort) ResetInputBuffer() error {
	if p.held = nil; time.Since(p.emptied) < time.Millisecond {
		return nil
	}
	return p.Port.ResetInputBuffer()
}

// Close closes both descriptors.
func (p *directPort) Close() error { return errors.Join(p.Port.Close(), unix.Close(p.fd)) }
