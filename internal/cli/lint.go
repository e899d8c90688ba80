package cli

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/lint"
)

var lintCommand = command{
	name:    "lint",
	summary: "list what is wrong with an input, with the patches that fix it",
	usage:   []string{"lint INPUT [--patch FILE]... [--format text|json|github]", "lint [-c regsmith.yaml] [--format text|json|github]"},
	examples: []string{
		"lint STM32F103.svd",
		"lint STM32F103.svd --patch fixes.yaml --strict",
		"lint --format github",
	},
	maxArgs: 1,
	define:  defineLint,
}

var lintFormats = []string{"text", "json", "github"}

func defineLint(flags *pflag.FlagSet) runFunc {
	patches := patchFlag(flags)
	format := flags.String("format", "text", "print the findings as `FORMAT`: text, json or github")
	configPath := flags.StringP("config", "c", gen.ConfigName, "read the rules to turn off and, with no INPUT, the targets from `FILE`")

	return func(s *session, args []string) error {
		switch {
		case !slices.Contains(lintFormats, *format):
			return diag.Errorf(diag.Pos{}, "unknown format %q", *format).Fix("%s", suggest.Remedy(*format, lintFormats))
		case len(args) == 0 && len(*patches) > 0:
			return diag.Usagef("lint", "--patch needs an INPUT")
		}
		config, err := lintConfig(*configPath, flags.Changed("config"), args, *patches)
		if err != nil {
			return err
		}
		s.report.AddError(lint.CheckDisabled(config.DisabledRules))
		var findings []lint.Finding
		for _, target := range config.Targets {
			found, err := lint.Check(source.Loader{}, target)
			s.report.AddError(err)
			findings = append(findings, found...)
		}
		if s.report.Has(diag.Error) {
			return errReported
		}
		return reportFindings(s, lint.Arrange(findings, config.DisabledRules), *format)
	}
}

// lintConfig returns the config, with an INPUT in place of its targets. Beside an INPUT, only a config that is named must exist.
func lintConfig(path string, named bool, args, patches []string) (*gen.Config, error) {
	if len(args) == 0 {
		return loadTargets(path)
	}
	config := &gen.Config{}
	if _, err := os.Stat(path); named || !errors.Is(err, fs.ErrNotExist) {
		if config, err = gen.LoadConfig(path); err != nil {
			return nil, err
		}
	}
	config.Targets = []gen.Target{{Input: args[0], Patches: patches}}
	return config, nil
}

func reportFindings(s *session, findings []lint.Finding, format string) error {
	var outcome error
	records := []lint.Record{}
	for _, f := range findings {
		if f.Severity == diag.Error || s.strict && f.Severity == diag.Warning {
			outcome = errFinding
		}
		switch word := " " + f.Severity.String() + ":"; {
		case format == "json":
			records = append(records, f.Record())
		case format == "github":
			s.printf("%s", f.Annotation())
		case s.colour:
			s.printf("%s", strings.Replace(f.Text(), word, paint(f.Severity, word), 1))
		default:
			s.printf("%s", f.Text())
		}
	}
	if format == "json" {
		if err := s.printer().JSON(struct {
			Findings []lint.Record `json:"findings"`
		}{records}); err != nil {
			return err
		}
	}
	return outcome
}
