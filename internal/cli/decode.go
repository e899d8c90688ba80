package cli

import (
	"github.com/spf13/pflag"
)

var decodeCommand = command{
	name:    "decode",
	summary: "explain a register value, DMA cells or instruction bytes, field by field",
	usage:   []string{"decode SVD PATH VALUE... [FLAGS]", "decode BINDING [COMPATIBLE] CELL...", "decode INSTRUCTION-SET BYTE..."},
	examples: []string{
		"decode STM32F103.svd USART1.CR1 0x200c",
		"decode st,stm32-dma.yaml 2 4 0x10400 0x3",
		"decode builtin:linux-dma fsl,imx93-edma3 'dmas = <&edma1 17 0 (1 << 0)>;'",
		"decode builtin:pl330 0x20 0x03 0x04 0x08 0x38 0x02",
	},
	minArgs: 2,
	maxArgs: -1,
	define: func(flags *pflag.FlagSet) runFunc {
		patches := patchFlag(flags)
		return func(s *session, args []string) error {
			doc, err := s.load(args[0], *patches)
			if err != nil {
				return err
			}
			return s.findingIfErrors(s.printer().Decode(doc, args[1:]))
		}
	},
}
