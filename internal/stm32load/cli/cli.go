// Package cli is the stm32load command line.
package cli

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/pflag"
	"go.bug.st/serial"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/flagset"
	"github.com/regsmith/regsmith/internal/stm32load/loader"
	"github.com/regsmith/regsmith/internal/stm32load/port"
)

// The exit statuses.
const (
	exitDone     = 0
	exitMismatch = 1
	exitFailed   = 2
)

// line is a serial port.
type line interface {
	io.ReadWriteCloser
	port.Lines
}

type opener func(path string, baud int, parity serial.Parity) (line, error)

// Main runs stm32load with the arguments after the program's name, and returns the exit status.
// Cancelling ctx is an interrupt.
func Main(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	open := func(path string, baud int, parity serial.Parity) (line, error) { return port.Open(path, baud, parity) }
	return run(ctx, args, newConsole(stdin, stdout, stderr), open)
}

func run(ctx context.Context, args []string, c *console, open opener) int {
	var err error
	if len(args) > 0 && args[0] == "emulate" {
		err = emulate(ctx, args[1:], c)
	} else {
		err = load(ctx, args, c, open)
	}
	switch {
	case err == nil, errors.Is(err, pflag.ErrHelp):
		return exitDone
	case errors.Is(err, context.Canceled):
		err = diag.Failf("interrupted").Fix("if a write had begun, the flash holds only part of the image")
	}
	c.fail(err)
	if _, differs := errors.AsType[loader.MismatchError](err); differs {
		return exitMismatch
	}
	return exitFailed
}

// parse reads the flags. Asked for help, it prints that, with the flags in place of %s, and returns [pflag.ErrHelp].
func parse(flags *pflag.FlagSet, args []string, help string, c *console) error {
	err := flagset.Parse(flags, args)
	if errors.Is(err, pflag.ErrHelp) {
		c.printf(help, flagset.Usages(flags))
	}
	return err
}
