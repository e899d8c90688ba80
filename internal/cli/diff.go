package cli

import (
	"errors"

	"github.com/spf13/pflag"
)

var diffCommand = command{name: "diff", maxArgs: -1, define: func(*pflag.FlagSet) runFunc {
	return func(*session, []string) error { return errors.ErrUnsupported }
}}
