package cli

import (
	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/plan/input"
)

var decodeCommand = command{
	name:    "decode",
	summary: "explain a register value, DMA cells or instruction bytes, field by field",
	usage:   []string{"decode SVD PATH VALUE... [FLAGS]", "decode BINDING CELL...", "decode INSTRUCTION-SET BYTE..."},
	examples: []string{
		"decode STM32F103.svd USART1.CR1 0x200c",
		"decode st,stm32-dma.yaml 2 4 0x10400 0x3",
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
			switch doc.Kind {
			case input.SVD:
				return decodeRegister(s, doc, args[1:])
			case input.Binding:
				return decodeCells(s, doc, args[1:])
			case input.InstructionSet:
				return decodeInstructions(s, doc, args[1:])
			}
			return usageError("decode", "%s is %s, which has no values to decode", doc.Path, doc.Kind)
		}
	},
}

// parseNumber reads a number from the command line.
func parseNumber(text string) (uint64, error) {
	value, ok := numeral.ParseUint(text)
	if !ok {
		return 0, diag.Errorf(diag.Pos{}, "%q is not a whole number of at most 64 bits", text).Fix("write it as 31, 0x1f or 0b11111")
	}
	return value, nil
}
