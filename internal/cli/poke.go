package cli

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/inspect"
	"github.com/regsmith/regsmith/internal/register/live"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/templates/support/gdb"
)

var pokeCommand = command{
	name:    "poke",
	summary: "write a live target's register or fields by name, through a GDB server",
	usage: []string{
		"poke SVD PATH VALUE --gdb ADDRESS [FLAGS]",
		"poke SVD REGISTER [VALUE] FIELD=VALUE... --gdb ADDRESS [FLAGS]",
	},
	examples: []string{
		"poke STM32F103.svd USART1.BRR 0x45 --gdb localhost:3333",
		"poke STM32F103.svd USART1.CR1 UE=1 TE=1 --gdb localhost:3333",
		"poke STM32F103.svd USART1.CR2.STOP Two --gdb localhost:3333",
		"poke STM32F103.svd USART1.SR TC=clear --gdb qemu.sock",
	},
	minArgs: 3,
	maxArgs: -1,
	define:  definePoke,
}

func definePoke(flags *pflag.FlagSet) runFunc {
	target := defineLiveTarget("poke", flags)
	sideEffects := flags.Bool("side-effects", false, "write fields even where that must disturb something else")
	return func(s *session, args []string) error {
		device, selection, err := target.find(s, args[0], args[1])
		if err != nil {
			return err
		}
		if !selection.IsRegister {
			return diag.Usagef("poke", "%s is not a register or a field, as USART1.CR1 and USART1.CR1.UE are", args[1])
		}
		change, err := parseChange(selection, args[2:])
		if err != nil {
			return err
		}
		change.SideEffects = *sideEffects
		r := live.Locate(device, selection.Instance, selection.Registers)[0]
		write, err := r.Plan(change, &s.report)
		if err != nil {
			return err
		}
		return target.use(s, device, func(bus *gdb.Bus) {
			value, before := write.Apply(bus, r)
			s.printer().Written(r, value, before)
		})
	}
}

func parseChange(selection regpath.Selection, args []string) (change live.Change, err error) {
	if selection.Field != nil {
		if len(args) > 1 {
			return change, diag.Usagef("poke", "a field takes one VALUE, and %q is a second", args[1])
		}
		return live.Change{Fields: []live.Assignment{{Field: selection.Field, Text: args[0]}}}, nil
	}
	for i, arg := range args {
		switch name, text, isField := strings.Cut(arg, "="); {
		case isField:
			change.Fields = append(change.Fields, live.Assignment{Text: text})
			change.Fields[len(change.Fields)-1].Field, err = regpath.Field(selection.Registers[0].Register, name)
		case i == 0:
			change.Whole = new(uint64)
			*change.Whole, err = inspect.ParseNumber(arg)
		default:
			err = diag.Usagef("poke", "%q is not FIELD=VALUE, and only the first can be the whole register's value", arg)
		}
		if err != nil {
			return change, err
		}
	}
	return change, nil
}
