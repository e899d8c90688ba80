package cli

import (
	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/inspect"
	"github.com/regsmith/regsmith/internal/plan/input"
)

var inspectCommand = command{
	name:    "inspect",
	summary: "show what was understood of an input",
	usage:   []string{"inspect INPUT [PATH] [FLAGS]"},
	examples: []string{
		"inspect STM32F103.svd",
		"inspect STM32F103.svd USART1.CR1",
		"inspect STM32F103.svd --patch fixes.yaml --json",
		"inspect st,stm32-dma.yaml --yaml",
		"inspect builtin:stm32-usart",
	},
	minArgs: 1,
	maxArgs: 2,
	define:  defineInspect,
}

func defineInspect(flags *pflag.FlagSet) runFunc {
	var o inspect.Options
	patches := patchFlag(flags)
	flags.BoolVar(&o.JSON, "json", false, "print JSON")
	flags.BoolVar(&o.YAML, "yaml", false, "print a binding's layout as YAML, which is itself an input")
	return func(s *session, args []string) error {
		if len(args) > 1 {
			o.Path = args[1]
		}
		doc, err := s.load(args[0], *patches)
		switch {
		case err != nil:
			return err
		case o.JSON && o.YAML:
			return diag.Usagef("inspect", "both --json and --yaml are given")
		case o.YAML && doc.Kind != input.Binding:
			return diag.Usagef("inspect", "--yaml is for a DMA binding, and %s is %s", doc.Path, doc.Kind)
		}
		return s.findingIfErrors(s.printer().Inspect(doc, o))
	}
}
