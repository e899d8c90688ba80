package cli

import (
	"github.com/spf13/pflag"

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

type inspectOptions struct {
	// path names the part to show; it is empty for the whole.
	path       string
	json, yaml bool
}

func defineInspect(flags *pflag.FlagSet) runFunc {
	var o inspectOptions
	patches := patchFlag(flags)
	flags.BoolVar(&o.json, "json", false, "print JSON")
	flags.BoolVar(&o.yaml, "yaml", false, "print a binding's layout as YAML, which is itself an input")
	return func(s *session, args []string) error {
		if len(args) > 1 {
			o.path = args[1]
		}
		doc, err := s.load(args[0], *patches)
		switch {
		case err != nil:
			return err
		case o.json && o.yaml:
			return usageError("inspect", "both --json and --yaml are given")
		case o.yaml && doc.Kind != input.Binding:
			return usageError("inspect", "--yaml is for a DMA binding, and %s is %s", doc.Path, doc.Kind)
		}
		switch doc.Kind {
		case input.Binding:
			return inspectBinding(s, doc, o)
		case input.Tree:
			return inspectTree(s, doc, o)
		case input.Protocol:
			return inspectProtocol(s, doc, o)
		case input.InstructionSet:
			return inspectInstructions(s, doc, o)
		default:
			return inspectDevice(s, doc, o)
		}
	}
}
