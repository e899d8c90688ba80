// Package cli is the regsmith command line: a file for each command, and the session that they share.
package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/buildinfo"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/flagset"
	"github.com/regsmith/regsmith/internal/base/suggest"
)

// The exit statuses.
const (
	exitDone    = 0
	exitFinding = 1
	exitFailed  = 2
)

var (
	// errFinding ends a command that did its job and found something, such as stale output.
	errFinding = errors.New("finding")
	// errReported ends a command whose errors are already in the session's report.
	errReported = errors.New("reported")
)

// command is one of regsmith's commands.
type command struct {
	name    string
	summary string
	// usage has a line for each form, and examples one for each example, both without "regsmith ".
	usage, examples []string
	// minArgs and maxArgs bound the number of arguments; a negative maxArgs is no bound.
	minArgs, maxArgs int
	// define adds the command's flags, and returns the function that runs it once they are parsed.
	define func(flags *pflag.FlagSet) runFunc
}

type runFunc func(s *session, args []string) error

func commands() []command {
	return []command{
		initCommand, generateCommand, inspectCommand, decodeCommand, lintCommand, diffCommand,
		htmlCommand, patchCommand, dmasCommand, peekCommand, pokeCommand, tinygoCommand, completionCommand,
	}
}

// Main runs regsmith with the arguments after the program's name, and returns the exit status.
func Main(args []string, stdout, stderr io.Writer) int {
	if isForTinyGo(args) {
		return runTinyGo(args[1:], stdout, stderr)
	}
	s := newSession(stdout, stderr)
	err := dispatch(s, args)
	if flushErr := s.out.Flush(); flushErr != nil {
		err = fmt.Errorf("cannot write the result: %w", flushErr)
	}
	found := errors.Is(err, errFinding)
	if !found && !errors.Is(err, errReported) {
		s.report.AddError(err)
	}
	if err == nil {
		err = s.enforceStrict()
	}
	s.printReport()
	switch {
	case found:
		return exitFinding
	case err != nil:
		return exitFailed
	}
	return exitDone
}

func dispatch(s *session, args []string) error {
	if len(args) == 0 {
		printOverview(s.stderr)
		return errReported
	}
	switch args[0] {
	case "--version", "version":
		s.printf("regsmith %s\n", buildinfo.Version())
		return nil
	case completeCommand:
		complete(s, args[1:])
		return nil
	case "-h", "--help", "help":
		if len(args) == 1 || strings.HasPrefix(args[1], "-") {
			printOverview(s.out)
			return nil
		}
		args = []string{args[1], "--help"}
	}
	for _, c := range commands() {
		if c.name == args[0] {
			return c.run(s, args[1:])
		}
	}
	return diag.Errorf(diag.Pos{}, "unknown command %q", args[0]).Fix("%s", suggest.Remedy(args[0], commandNames()))
}

func commandNames() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

// flagSet returns the command's own flags with those that every command has.
func (c command) flagSet(s *session) (*pflag.FlagSet, runFunc) {
	flags := flagset.New("regsmith " + c.name)
	run := c.define(flags)
	flags.BoolVar(&s.strict, "strict", false, "fail if there is a warning")
	flags.BoolVar(&s.verbose, "verbose", false, "list every repeat of a warning")
	return flags, run
}

func (c command) run(s *session, args []string) error {
	flags, run := c.flagSet(s)
	err := flagset.Parse(flags, args)
	switch n := flags.NArg(); {
	case errors.Is(err, pflag.ErrHelp):
		c.printHelp(s.out, flags)
		return nil
	case err != nil:
		return err
	case n < c.minArgs:
		return diag.Errorf(diag.Pos{}, "too few arguments").Fix("usage: regsmith %s", c.usage[0])
	case n > c.maxArgs && c.maxArgs >= 0:
		return diag.Errorf(diag.Pos{}, "unexpected argument %q", flags.Arg(c.maxArgs)).Fix("usage: regsmith %s", c.usage[0])
	}
	return run(s, flags.Args())
}
