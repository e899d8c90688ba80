package cli

import (
	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
	"github.com/regsmith/regsmith/svd"
)

var patchCommand = command{
	name:    "patch",
	summary: "write an SVD with its patches applied, for other tools",
	usage:   []string{"patch INPUT [--patch FILE]... -o FILE.svd"},
	examples: []string{
		"patch STM32F103.svd --patch fixes.yaml -o patched.svd",
		"patch devices/stm32f103.yaml -o stm32f103.svd.patched",
	},
	minArgs: 1,
	maxArgs: 1,
	define:  definePatch,
}

func definePatch(flags *pflag.FlagSet) runFunc {
	output := flags.StringP("output", "o", "", "write the SVD to `FILE`, or to stdout for -")
	patches := patchFlag(flags)
	return func(s *session, args []string) error {
		if *output == "" {
			return diag.Errorf(diag.Pos{}, "no output file is given").Fix("name one with -o FILE, or -o - for stdout")
		}
		text, device, err := svd.Patched(args[0], svd.Options{Patches: *patches})
		if err != nil {
			return err
		}
		s.report = append(s.report, device.Warnings...)
		if isSameFile(*output, device.Pos.File) {
			return diag.Errorf(diag.Pos{File: *output}, "the output is the SVD that is being patched").Fix("name another file with -o")
		}
		if err := s.enforceStrict(); err != nil {
			return err
		}
		return s.writeOutput(*output, text, "an SVD", xmltree.IsWritten)
	}
}
