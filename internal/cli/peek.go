package cli

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/live"
	"github.com/regsmith/regsmith/templates/support/gdb"
)

var peekCommand = command{
	name:    "peek",
	summary: "read a live target's registers by name, through a GDB server",
	usage:   []string{"peek SVD PATH --gdb ADDRESS [FLAGS]"},
	examples: []string{
		"peek STM32F103.svd USART1.SR --gdb localhost:3333",
		"peek STM32F103.svd USART1.SR.TXE --gdb localhost:3333 --json",
		"peek STM32F103.svd RCC --gdb qemu.sock --resume",
	},
	minArgs: 2,
	maxArgs: 2,
	define:  definePeek,
}

func definePeek(flags *pflag.FlagSet) runFunc {
	target := defineLiveTarget("peek", flags)
	sideEffects := flags.Bool("side-effects", false, "in a peripheral or cluster, also read the registers that reading changes")
	asJSON := flags.Bool("json", false, "print JSON")
	return func(s *session, args []string) error {
		device, selection, err := target.find(s, args[0], args[1])
		if err != nil {
			return err
		}
		registers := live.Locate(device, selection.Instance, selection.Registers)
		if err := live.CheckReadable(selection, registers); err != nil {
			return err
		}
		if selection.IsRegister && registers[0].ReadEffect() != "" {
			selection.Field = nil // what the other fields held may be gone after this read
		}
		if !selection.IsRegister && !*sideEffects && !live.MarksReadEffects(device) {
			s.report.Notef(diag.Pos{File: device.Pos.File}, diag.CodeNoReadActions,
				"the SVD marks no register as changed by reading, so data registers are read too").
				Fix("give those a readAction with --patch")
		}
		var readings []live.Reading
		err = target.use(s, device, func(bus *gdb.Bus) {
			reader := live.NewReader(bus, *sideEffects || selection.IsRegister, &s.report)
			for _, r := range registers {
				readings = append(readings, reader.Read(r))
			}
		})
		// What was read before a failure is shown, since it may not be there to read again.
		err = errors.Join(err, s.printer().Readings(selection, readings, *asJSON))
		if err == nil && s.report.Has(diag.Error) {
			return errReported
		}
		return err
	}
}
