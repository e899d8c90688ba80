package cli

import (
	"io"
	"slices"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/tinygo"
)

// tinygoCommand serves only for help. The arguments are TinyGo's, so Main hands them to runTinyGo unparsed.
var tinygoCommand = command{
	name:    "tinygo",
	summary: "run the installed tinygo, with the runtime that a generated target needs",
	usage:   []string{"tinygo ARGS..."},
	examples: []string{
		"tinygo build -target chip/target.json -o app.elf .",
		"tinygo build -target chip/target.json -size short -o app.hex ./cmd/app",
	},
	minArgs: 1,
	define:  func(*pflag.FlagSet) runFunc { return nil },
}

// isForTinyGo reports whether the command line is regsmith tinygo, with arguments other than a request for our help.
func isForTinyGo(args []string) bool {
	return len(args) > 1 && args[0] == tinygoCommand.name && !slices.Contains([]string{"-h", "--help"}, args[1])
}

// runTinyGo returns TinyGo's exit status, or ours if TinyGo could not be run.
func runTinyGo(args []string, stdout, stderr io.Writer) int {
	status, err := tinygo.Run(args, stdout, stderr)
	if err != nil {
		s := newSession(stdout, stderr)
		s.report.AddError(err)
		s.printReport()
		return exitFailed
	}
	return status
}
