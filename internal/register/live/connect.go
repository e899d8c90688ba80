package live

import (
	"errors"
	"fmt"
	"net"
	"os"
	"regexp"
	"runtime"
	"time"

	"go.bug.st/serial"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/templates/support/gdb"
)

// ErrSerialPort is the cause of a failure to open a probe's serial port.
var ErrSerialPort = errors.New("cannot open the serial port")

// serverNotes hold what a server does that the user would not expect, and that no client can prevent.
var serverNotes = map[gdb.Server]struct{ what, remedy string }{
	gdb.STUtil: {
		"st-util resets the chip at each connection unless it was started with --no-reset, and lets it run afterwards",
		"start it as st-util --no-reset --multi",
	},
	gdb.ProbeRS: {
		"some versions of probe-rs read a register more than once",
		"use OpenOCD or pyOCD for registers that reading changes",
	},
}

// Connect starts a session with the GDB server at a TCP address, a Unix socket or a serial port.
// It adds a note to report if the server has side effects of its own.
func Connect(dialer gdb.Dialer, address string, report *diag.List) (*gdb.Bus, error) {
	bus, err := dial(dialer, address)
	if err != nil {
		return nil, err
	}
	if note, ok := serverNotes[bus.Server()]; ok {
		report.Notef(diag.Pos{}, diag.CodeServerEffect, "%s", note.what).Fix("%s", note.remedy)
	}
	return bus, nil
}

func dial(dialer gdb.Dialer, address string) (*gdb.Bus, error) {
	if !isSerialPort(address) {
		return dialer.Dial(address)
	}
	port, err := serial.Open(address, &serial.Mode{BaudRate: 115200}) // a probe on USB ignores the rate
	if err != nil {
		return nil, fmt.Errorf("%w %s: %w", ErrSerialPort, address, err)
	}
	return dialer.Attach(&serialConn{Port: port})
}

var windowsPort = regexp.MustCompile(`(?i)^(\\\\\.\\)?COM\d+$`)

func isSerialPort(address string) bool {
	if runtime.GOOS == "windows" {
		return windowsPort.MatchString(address)
	}
	info, err := os.Stat(address)
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// serialConn is a serial port as a net.Conn. Only reads have a deadline.
type serialConn struct {
	serial.Port
	deadline time.Time
}

func (c *serialConn) Read(data []byte) (int, error) {
	for {
		wait := time.Until(c.deadline)
		if wait <= 0 {
			return 0, os.ErrDeadlineExceeded
		}
		if err := c.SetReadTimeout(wait); err != nil {
			return 0, err
		}
		if n, err := c.Port.Read(data); n > 0 || err != nil {
			return n, err
		}
	}
}

func (c *serialConn) SetDeadline(t time.Time) error {
	c.deadline = t
	return nil
}

func (c *serialConn) SetReadDeadline(t time.Time) error { return c.SetDeadline(t) }
func (c *serialConn) SetWriteDeadline(time.Time) error  { return nil }
func (c *serialConn) LocalAddr() net.Addr               { return nil }
func (c *serialConn) RemoteAddr() net.Addr              { return nil }
