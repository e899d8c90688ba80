package cli

import (
	"encoding/binary"
	"errors"
	"net"
	"os"
	"strconv"
	"time"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/live"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/support/gdb"
	"github.com/regsmith/regsmith/templates/support/mmio"
)

// liveTarget is what peek and poke share: the flags that say which device to reach, and how.
type liveTarget struct {
	command, address string
	timeout          time.Duration
	resume, anyWidth bool
	patches          *[]string
}

func defineLiveTarget(command string, flags *pflag.FlagSet) *liveTarget {
	t := &liveTarget{command: command}
	flags.StringVar(&t.address, "gdb", "", "the GDB server's `ADDRESS`: HOST:PORT, a Unix socket or a serial port (required)")
	flags.DurationVar(&t.timeout, "timeout", gdb.DefaultTimeout, "wait this `TIME` for each reply")
	flags.BoolVar(&t.resume, "resume", false, "let the target run afterwards; connecting halts it")
	flags.BoolVar(&t.anyWidth, "any-width", false, "allow an access that the server splits or widens")
	t.patches = patchFlag(flags)
	return t
}

// find checks the flags, reads the SVD and looks a path up in it.
func (t *liveTarget) find(s *session, file, path string) (*svd.Device, regpath.Selection, error) {
	switch {
	case t.address == "":
		return nil, regpath.Selection{}, diag.Failf("no GDB server is given").Fix("name one, as in --gdb localhost:3333")
	case t.timeout <= 0:
		return nil, regpath.Selection{}, diag.Usagef(t.command, "--timeout must be more than 0")
	}
	doc, err := s.load(file, *t.patches)
	if err != nil {
		return nil, regpath.Selection{}, err
	}
	if doc.Kind != input.SVD {
		return nil, regpath.Selection{}, diag.Usagef(t.command, "%s is %s, and not an SVD", doc.Path, doc.Kind)
	}
	selection, err := regpath.Find(doc.Device, path)
	return doc.Device, selection, err
}

// use connects, calls work, and ends the session. A fault in work is its error.
func (t *liveTarget) use(s *session, device *svd.Device, work func(*gdb.Bus)) error {
	if err := s.enforceStrict(); err != nil {
		return err
	}
	dialer := gdb.Dialer{Timeout: t.timeout, ByteOrder: binary.LittleEndian, AnyWidth: t.anyWidth}
	if device.BigEndian {
		dialer.ByteOrder = binary.BigEndian
	}
	bus, err := live.Connect(dialer, t.address, &s.report)
	if err != nil {
		return diag.Failf("%v", err).Fix("%s", t.dialRemedy(err))
	}
	end := bus.Close
	if t.resume {
		end = bus.Resume
	}
	if err := mmio.Try(func() { work(bus) }); err != nil {
		_ = end() // the fault says more
		return diag.Failf("%v", err).Fix("%s", live.FaultRemedy(err))
	}
	return end()
}

func (t *liveTarget) dialRemedy(err error) string {
	if _, notPort := strconv.ParseUint(t.address, 10, 16); notPort == nil {
		return "for a TCP port, write localhost:" + t.address
	}
	if failed, ok := errors.AsType[*net.OpError](err); ok && failed.Op == "dial" {
		return "check the address, and that the GDB server is running"
	}
	if errors.Is(err, live.ErrSerialPort) {
		return "check that it is the probe's GDB port, that you may open it, and that no other debugger is using it"
	}
	if errors.Is(err, gdb.ErrNoTarget) {
		return "check the target's power and its wires to the probe"
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return "check that no other debugger is connected, or raise --timeout"
	}
	return "check that " + t.address + " is a GDB server, and that no other debugger is connected"
}
