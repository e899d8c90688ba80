package cli

import (
	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/project"
)

var initCommand = command{
	name:    "init",
	summary: "start a project: write regsmith.yaml and generate.go in the working folder",
	usage:   []string{"init INPUT -o DIR [FLAGS]"},
	examples: []string{
		"init STM32F405.svd -o stm32f405 --host",
		"init Keil.STM32F1xx_DFP.pack#STM32F103xx.svd -o chip",
		"init STM32F103.svd -o stm32f103 --patch fixes.yaml --print",
	},
	minArgs: 1,
	maxArgs: -1,
	define:  defineInit,
}

func defineInit(flags *pflag.FlagSet) runFunc {
	targetFlags := addInputFlags(flags)
	printOnly := flags.Bool("print", false, "write nothing: print the config, to copy into one that exists")
	return func(s *session, args []string) error {
		target, err := targetFlags.target("init", args)
		if err != nil {
			return err
		}
		p, err := project.New(target)
		if err != nil {
			return err
		}
		if s.strict || s.verbose { // otherwise go generate is about to print them
			s.report = append(s.report, p.Warnings...)
		}
		if err := s.enforceStrict(); err != nil {
			return err
		}
		if *printOnly {
			s.printf("%s", p.Config)
			return nil
		}
		next, err := p.Write()
		if err == nil {
			s.printf("Wrote regsmith.yaml and generate.go. %s\n", next)
		}
		return err
	}
}
