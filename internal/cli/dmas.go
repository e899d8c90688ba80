package cli

import (
	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/dmas"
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
				return usageError("dmas", "unexpected argument %q", args[1])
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
		return usageError("dmas", "%s is %s, not a device tree", doc.Path, doc.Kind)
	}
	catalog := binding.LoadCatalog(bindings, &s.report)
	if catalog == nil {
		return errReported
	}
	requests, err := dmas.List(doc.Tree, catalog, &s.report)
	if err != nil {
		return err
	}
	return reportRequests(s, requests, asJSON)
}
