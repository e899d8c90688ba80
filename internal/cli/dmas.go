package cli

import (
	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/internal/plan/input"
)

var dmasCommand = command{
	name:    "dmas",
	summary: "list and check the DMA requests in a device tree",
	usage:   []string{"dmas TREE --bindings FILE|DIR... [--json]"},
	examples: []string{
		"dmas board.dtb --bindings linux/Documentation/devicetree/bindings/dma",
		"dmas board.dts --bindings st,stm32-dma.yaml dmamux-layout.yaml --json",
	},
	minArgs: 1,
	maxArgs: -1,
	define: func(flags *pflag.FlagSet) runFunc {
		bindings := flags.StringArray("bindings", nil, "read DMA bindings from this `FILE` or folder (more may follow)")
		asJSON := flags.Bool("json", false, "print JSON")
		return func(s *session, args []string) error {
			if len(args) > 1 && len(*bindings) == 0 {
				return diag.Usagef("dmas", "unexpected argument %q", args[1])
			}
			// A shell expands "--bindings *.yaml" into the flag's value and further arguments.
			return runDMAs(s, args[0], append(*bindings, args[1:]...), *asJSON)
		}
	},
}

func runDMAs(s *session, path string, bindings []string, asJSON bool) error {
	doc, err := s.load(path, nil)
	if err != nil {
		return err
	}
	if doc.Kind != input.Tree {
		return diag.Usagef("dmas", "%s is %s, not a device tree", doc.Path, doc.Kind)
	}
	p := plan.New(plan.Disk, config.Target{Input: path, Bindings: bindings}, doc, &s.report)
	if p == nil {
		return errReported
	}
	s.report = append(s.report, p.Problems...)
	return s.findingIfErrors(s.printer().Requests(p.Requests, asJSON))
}
