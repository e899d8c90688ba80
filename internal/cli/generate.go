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
)

var generateCommand = command{
	name:    "generate",
	summary: "write Go packages for an input, or for every target in the config",
	usage:   []string{"generate INPUT -o DIR [FLAGS]", "generate [-c regsmith.yaml] [--verify] [--check]"},
	examples: []string{
		"generate STM32F103.svd -o stm32f103",
		"generate STM32F103.svd -o stm32f103 --patch fixes.yaml --only 'USART*' --only RCC --host",
		"generate STM32F405.svd -o stm32f405 --view 'serial=USART*,UART*'",
		"generate st,stm32-dma.yaml -o stm32dma",
		"generate builtin:stm32-usart -o bootloader",
		"generate --check",
	},
	maxArgs: -1,
	define:  defineGenerate,
}

type generateOptions struct {
	config        string
	verify, check bool
	// silenced are the lint rules that the config turns off. They are the codes of warnings too.
	silenced []gen.DisabledRule
}

func defineGenerate(flags *pflag.FlagSet) runFunc {
	var o generateOptions
	targetFlags := addInputFlags(flags)
	flags.StringVarP(&o.config, "config", "c", gen.ConfigName, "read the targets from `FILE`")
	flags.BoolVar(&o.verify, "verify", false, "type-check the output before writing it")
	flags.BoolVar(&o.check, "check", false, "write nothing: print a diff and exit 1 if the output is stale")

	return func(s *session, args []string) error {
		if len(args) == 0 {
			return o.runConfig(s, targetFlags.FlagSet)
		}
		if flags.Changed("config") {
			return diag.Usagef("generate", "both an INPUT and a config are given")
		}
		target, err := targetFlags.target("generate", args)
		if err != nil {
			return err
		}
		return o.run(s, []gen.Target{target})
	}
}

func (o *generateOptions) runConfig(s *session, targetFlags *pflag.FlagSet) error {
	var misplaced []string
	targetFlags.VisitAll(func(f *pflag.Flag) {
		if f.Changed {
			misplaced = append(misplaced, "--"+f.Name)
		}
	})
	if len(misplaced) > 0 {
		return diag.Usagef("generate", "%s needs an INPUT", strings.Join(misplaced, " and "))
	}
	config, err := loadTargets(o.config)
	if err != nil {
		return err
	}
	o.silenced = config.DisabledRules
	return o.run(s, config.Targets)
}

// loadTargets reads the config for a command that was given no INPUT.
func loadTargets(path string) (*gen.Config, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, diag.Errorf(diag.Pos{File: path}, "no such config, and no INPUT is given").Fix("name an INPUT, or a config with -c")
	}
	config, err := gen.LoadConfig(path)
	if err == nil && len(config.Targets) == 0 {
		return nil, diag.Errorf(diag.Pos{File: path, Line: 1}, "the config has no targets").
			Fix("list them under the key targets, each with an input and an output")
	}
	return config, err
}

func (o *generateOptions) run(s *session, targets []gen.Target) error {
	var results []*gen.Result
	for _, target := range targets {
		result, err := gen.Generate(target)
		if err == nil {
			s.report = append(s.report, slices.DeleteFunc(result.Warnings, o.isSilenced)...)
			results = append(results, result)
			if o.verify {
				err = result.Verify()
			}
		}
		s.report.AddError(err)
	}
	if s.report.Has(diag.Error) {
		return errReported
	}
	if err := s.enforceStrict(); err != nil {
		return err
	}
	if o.check {
		return checkFresh(s, results)
	}
	return gen.Write(results...)
}

func (o *generateOptions) isSilenced(warning *diag.Diagnostic) bool {
	return slices.ContainsFunc(o.silenced, func(rule gen.DisabledRule) bool { return rule.Name == warning.Code })
}

func checkFresh(s *session, results []*gen.Result) error {
	var outcome error
	for _, result := range results {
		diff, err := result.Check()
		if err != nil {
			return err
		}
		if diff != "" {
			s.printf("%s", diff)
			s.report.Errorf(diag.Pos{File: result.Dir}, "the output is stale").Fix("run the same command without --check")
			outcome = errFinding
		}
	}
	return outcome
}
