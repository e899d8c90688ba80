// Package cli is the stm32load command line.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"
	"go.bug.st/serial"

	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/stm32load/loader"
	"github.com/regsmith/regsmith/internal/stm32load/port"
	"github.com/regsmith/regsmith/internal/suggest"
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
		err = failf("interrupted").Fix("if a write had begun, the flash holds only part of the image")
	}
	c.fail(err)
	if _, differs := errors.AsType[loader.MismatchError](err); differs {
		return exitMismatch
	}
	return exitFailed
}

func failf(format string, args ...any) *diag.Diagnostic {
	return diag.Errorf(diag.Pos{}, format, args...)
}

func newFlagSet(name string) *pflag.FlagSet {
	flags := pflag.NewFlagSet(name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	return flags
}

// parse reads the flags. Asked for help, it prints that, with the flags in place of %s, and returns [pflag.ErrHelp].
func parse(flags *pflag.FlagSet, args []string, help string, c *console) error {
	err := flags.Parse(args)
	remedy := ""
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		if name, ok := suggest.Closest("--"+unknown.GetSpecifiedName(), names); ok && unknown.GetSpecifiedShortnames() == "" {
			remedy = "did you mean " + name + "?"
		}
	}
	switch {
	case errors.Is(err, pflag.ErrHelp):
		c.printf(help, flagUsages(flags))
	case err != nil:
		return failf("%v", err).Fix("%s", cmp.Or(remedy, "see "+flags.Name()+" --help"))
	}
	return err
}

// flagUsages lists the flags. pflag's own list would show each switch as if it took a value.
func flagUsages(flags *pflag.FlagSet) string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	flags.VisitAll(func(f *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(f)
		short := "   "
		if f.Shorthand != "" {
			short = "-" + f.Shorthand + ","
		}
		_, _ = fmt.Fprintf(table, "  %s --%s %s\t%s\n", short, f.Name, value, usage)
	})
	_ = table.Flush() // a strings.Builder takes everything
	return text.String()
}
