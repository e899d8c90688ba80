// Package firmware works out what TinyGo needs to know of a Cortex-M chip: its core, its memories and its vectors.
package firmware

import (
	"cmp"
	"math"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/register/regplan"
)

// BuildTag is set by each generated target. It turns on the generated runtime.
const BuildTag = "regsmith_cortexm"

// The packages that are added to the output folder.
const (
	RuntimePackage     = "cortexm"
	SemihostingPackage = "semihosting"
)

// minClock keeps the runtime's arithmetic within 64 bits, and catches a rate that was given in MHz.
const minClock = 1000

// Chip is a checked description of a chip.
type Chip struct {
	// Tag is the chip's build tag, if the output serves several chips.
	Tag        string
	Core       Core
	Flash, RAM config.Memory
	// Settings, if not nil, is a part of the flash that must hold no code.
	Settings *FlashSettings
	// Clock is the core's rate after reset in Hz, or 0 if it is not known.
	Clock       uint32
	Semihosting bool
	// Interrupts has an entry for each number from 0.
	Interrupts []Interrupt
}

// New checks options whose defaults have been filled in. It returns nil after reporting an error.
func New(options config.TinyGo, registers *regplan.Plan, report *diag.List) *Chip {
	var found diag.List
	defer func() { *report = append(*report, found...) }()

	device := registers.Device
	pos := cmp.Or(options.Pos, diag.Pos{File: device.Pos.File})
	core, known := FindCore(options.CPU)
	switch {
	case options.CPU == "":
		found.Errorf(pos, "the SVD does not name its core").Fix("give cpu under tinygo, as one of %s", coreNames())
	case !known:
		found.Errorf(pos, "the core %q is not a Cortex-M that regsmith knows", options.CPU).
			Fix("give cpu under tinygo, as one of %s", coreNames())
	case device.BigEndian:
		found.Errorf(pos, "the chip is big-endian, and TinyGo builds only little-endian Arm code").Fix("leave tinygo out")
	}
	checkMemories(options, pos, &found)
	checkRuntimeOptions(options, pos, &found)
	checkPackageNames(registers, pos, &found)
	if found.Has(diag.Error) {
		return nil
	}
	chip := &Chip{
		Core: core, Flash: *options.Flash, RAM: *options.RAM, Settings: findFlashSettings(device, *options.Flash),
		Clock: uint32(options.Clock), Semihosting: options.Console == "semihosting",
		Interrupts: interrupts(registers, core, &found),
	}
	if chip.checkVectorTable(&found); found.Has(diag.Error) {
		return nil
	}
	return chip
}

func checkRuntimeOptions(options config.TinyGo, pos diag.Pos, report *diag.List) {
	switch {
	case options.Clock == 0:
		report.Warnf(pos, diag.CodeNoClock, "the core's clock rate is not given, so time stands still until the program calls SetClock").
			Fix("give clock under tinygo: the rate after reset, in Hz")
	case options.Clock < minClock || options.Clock > math.MaxUint32:
		report.Errorf(pos, "a clock of %d Hz is out of range", options.Clock).Fix("give the rate in Hz, as in 8000000")
	}
	if !slices.Contains([]string{"", "none", "semihosting"}, options.Console) {
		report.Errorf(pos, "unknown console %q", options.Console).
			Fix("give semihosting or none; a program installs any other with cortexm.SetConsole")
	}
}

func checkPackageNames(registers *regplan.Plan, pos diag.Pos, report *diag.List) {
	for _, pkg := range slices.Concat(registers.Packages, registers.Views) {
		for _, name := range []string{pkg.Name, pkg.Forwarder} {
			if name == RuntimePackage || name == SemihostingPackage {
				report.Errorf(pos, "tinygo adds the package %s, and the name is taken", name).
					Fix("give the other one a new name under packages or views")
			}
		}
	}
}
