package cli

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
)

// This file holds what lets a command line that was written for stm32loader work here.

const (
	portVariable   = "STM32LOADER_SERIAL_PORT"
	familyVariable = "STM32LOADER_FAMILY"
	allSectors     = "all"
)

var aliases = map[string]string{"unprotect": "readout-unprotect", "protect": "readout-protect", "go-address": "go"}

func resolveAlias(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	if ours, ok := aliases[name]; ok {
		name = ours
	}
	return pflag.NormalizedName(name)
}

var sectorList = regexp.MustCompile(`(?i)^(all|\s*\d[\da-fox_, -]*)$`)

// completeWriteProtect gives the value "all" to a --write-protect that no list of sectors follows.
func completeWriteProtect(args []string) []string {
	args = slices.Clone(args)
	for i, arg := range args {
		if arg == "--" {
			break
		}
		if arg == "--write-protect" && (i == len(args)-1 || !sectorList.MatchString(args[i+1])) {
			args[i] += "=" + allSectors
		}
	}
	return args
}

// setFamily returns the parser of a flag that holds the name of a family.
func setFamily(family *chip.Family) func(string) error {
	return func(text string) error {
		families := chip.Families()
		found, ok := families[strings.ToUpper(text)]
		if !ok {
			return fmt.Errorf("write one of %s", strings.Join(slices.Sorted(maps.Keys(families)), ", "))
		}
		*family = found
		return nil
	}
}
