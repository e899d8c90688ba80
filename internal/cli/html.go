package cli

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/html"
	"github.com/regsmith/regsmith/internal/plan"
)

var htmlCommand = command{
	name:    "html",
	summary: "write one offline page to search, decode and edit an input's bits",
	usage:   []string{"html INPUT -o FILE [FLAGS]"},
	examples: []string{
		"html STM32F103.svd -o map.html",
		"html STM32F103.svd --patch fixes.yaml -o map.html",
		"html st,stm32-dma.yaml -o dma.html",
		"html builtin:stm32-usart -o bootloader.html",
	},
	minArgs: 1,
	maxArgs: 1,
	define:  defineHTML,
}

const standardOutput = "-"

func defineHTML(flags *pflag.FlagSet) runFunc {
	output := flags.StringP("output", "o", "", "write the page to `FILE`, or to stdout for -")
	patches := patchFlag(flags)
	config := flags.StringP("config", "c", gen.ConfigName, "take Go names and patches from INPUT's target in `FILE` ('' for none)")
	return func(s *session, args []string) error {
		if *output == "" {
			return diag.Errorf(diag.Pos{}, "no output file is given").Fix("name one with -o FILE, or -o - for stdout")
		}
		target, err := pageTarget(s, args[0], *config, flags.Changed("config"))
		if err != nil {
			return err
		}
		if len(*patches) > 0 {
			target.Patches = *patches
		}
		p := plan.Load(plan.Disk, target, &s.report)
		if p == nil {
			return errReported
		}
		if i := slices.IndexFunc(p.Chips, func(chip *plan.Plan) bool { return isSameFile(chip.Target.Input, args[0]) }); i >= 0 {
			p = p.Chips[i]
		}
		content, err := html.Page(p, &s.report)
		if err != nil {
			return err
		}
		if err := s.enforceStrict(); err != nil {
			return err
		}
		return s.writeResult(*output, content)
	}
}

// pageTarget returns the config's first target for an input, or else a target with no options.
func pageTarget(s *session, input, configPath string, named bool) (gen.Target, error) {
	plain := gen.Target{Input: input}
	if _, err := os.Stat(configPath); configPath == "" || !named && errors.Is(err, fs.ErrNotExist) {
		return plain, nil
	}
	stored, err := gen.LoadConfig(configPath)
	if err != nil {
		return plain, err
	}
	i := slices.IndexFunc(stored.Targets, func(t gen.Target) bool {
		return t.Input != "" && isSameFile(t.Input, input) ||
			slices.ContainsFunc(t.Chips, func(chip config.Chip) bool { return isSameFile(chip.Input, input) })
	})
	if i >= 0 {
		return stored.Targets[i], nil
	}
	if named {
		s.report.Warnf(diag.Pos{File: configPath}, diag.CodeNoTarget,
			"no target has the input %s, so the page shows the default Go names", input).
			Fix("add one, or leave -c out")
	}
	return plain, nil
}

// isSameFile compares two paths by the file that they reach or, as for an archive's member, by their text.
func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}
