package cli

import (
	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/internal/plan/input"
)

var dmasCommand = command{
	name:    "dmas",
	summary: "list and check the DMA requests in a device tree",
	usage:   []string{"dmas TREE [--bindings FILE|DIR...] [-I DIR]... [--json]"},
	examples: []string{
		"dmas board.dtb",
		"dmas /proc/device-tree",
		"dmas board.dts -I linux/include -I linux/arch/arm/boot/dts/st",
		"dmas zephyr.dts --bindings zephyr/dts/bindings/dma my-layout.yaml --json",
	},
	minArgs: 1,
	maxArgs: -1,
	define: func(flags *pflag.FlagSet) runFunc {
		bindings := flags.StringArray("bindings", nil, "read DMA bindings from this `FILE` or folder (more may follow)")
		includes := flags.StringArrayP("include", "I", nil, "look for the files that a .dts includes in this `DIR` (repeatable)")
		asJSON := flags.Bool("json", false, "print JSON")
		return func(s *session, args []string) error {
			if len(args) > 1 && len(*bindings) == 0 {
				return diag.Usagef("dmas", "unexpected argument %q", args[1])
			}
			// A shell expands "--bindings *.yaml" into the flag's value and further arguments.
			return runDMAs(s, args[0], append(*bindings, args[1:]...), *includes, *asJSON)
		}
	},
}

func runDMAs(s *session, path string, bindings, includes []string, asJSON bool) error {
	doc := input.Load(source.Loader{IncludeDirs: includes}, path, nil, &s.report)
	if doc == nil {
		return errReported
	}
	if doc.Kind != input.Tree {
		return diag.Usagef("dmas", "%s is %s, not a device tree", doc.Path, doc.Kind)
	}
	requests, ok := plan.CheckTree(plan.Disk, doc.Tree, bindings, &s.report)
	if !ok {
		return errReported
	}
	return s.findingIfErrors(s.printer().Requests(requests, asJSON))
}
