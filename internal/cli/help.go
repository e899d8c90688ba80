package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/flagset"
)

const overview = `regsmith generates typed Go from CMSIS-SVD files, devicetree DMA bindings and protocol descriptions.

Usage:
  regsmith COMMAND [ARGUMENTS] [FLAGS]
  regsmith --version

Commands:
%s
Examples:
  regsmith generate STM32F103.svd -o stm32f103
  regsmith decode STM32F103.svd USART1.CR1 0x200c
  regsmith generate --help

An INPUT's kind is told from its content. It may be gzipped, a member of a zip or CMSIS pack
(file.pack#chip.svd), or a description that ships with regsmith (builtin:stm32-usart).

Exit status: 0 done; 1 a finding, such as stale output; 2 could not do the job.
`

func printOverview(w io.Writer) {
	var list strings.Builder
	for _, c := range commands() {
		fmt.Fprintf(&list, "  %-11s %s\n", c.name, c.summary)
	}
	_, _ = fmt.Fprintf(w, overview, list.String())
}

func (c command) printHelp(w io.Writer, flags *pflag.FlagSet) {
	const indent = "\n  regsmith "
	_, _ = fmt.Fprintf(w, "regsmith %s: %s.\n\nUsage:%s\n\nFlags:\n%s\nExamples:%s\n", c.name, c.summary,
		indent+strings.Join(c.usage, indent), flagset.Usages(flags), indent+strings.Join(c.examples, indent))
}
