// Package flagset gives regsmith and stm32load the same way of parsing and listing flags.
package flagset

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
)

// New returns a set that prints nothing itself. Name is the command as it is typed.
func New(name string) *pflag.FlagSet {
	flags := pflag.NewFlagSet(name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	return flags
}

// Parse returns [pflag.ErrHelp] if help is asked for, and any other error with its remedy.
func Parse(flags *pflag.FlagSet, args []string) error {
	err := flags.Parse(args)
	if err == nil || errors.Is(err, pflag.ErrHelp) {
		return err
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		if name, ok := suggest.Closest("--"+unknown.GetSpecifiedName(), Names(flags)); ok {
			return diag.Errorf(diag.Pos{}, "%v", err).Fix("did you mean %s?", name)
		}
	}
	return diag.Errorf(diag.Pos{}, "%v", err).Fix("see %s --help", flags.Name())
}

// Names returns the long flags, each with its dashes.
func Names(flags *pflag.FlagSet) []string {
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	return names
}

// Usages lists the flags. pflag's own list would show each switch as if it took a value.
func Usages(flags *pflag.FlagSet) string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	flags.VisitAll(func(f *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(f)
		short := "   "
		if f.Shorthand != "" {
			short = "-" + f.Shorthand + ","
		}
		if !slices.Contains([]string{"", "false", "0", "0s", "[]"}, f.DefValue) && !strings.Contains(usage, "default") {
			usage += " (default " + f.DefValue + ")"
		}
		_, _ = fmt.Fprintf(table, "  %s --%s %s\t%s\n", short, f.Name, value, usage)
	})
	_ = table.Flush() // a strings.Builder takes everything
	return text.String()
}
