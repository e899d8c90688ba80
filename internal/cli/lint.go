package cli

import (
	"errors"

	"github.com/spf13/pflag"
)

var lintCommand = command{name: "lint", maxArgs: -1, define: func(*pflag.FlagSet) runFunc {
	return func(*session, []string) error { return errors.ErrUnsupported }
}}
