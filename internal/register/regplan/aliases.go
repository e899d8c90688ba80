package regplan

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/svd"
)

// Aliases are a chip's atomic aliases: further addresses of each register, at which a write sets, clears or toggles bits.
type Aliases struct {
	// Set, Clear and Toggle are offsets from the register, or 0 if the chip has no such alias.
	Set, Clear, Toggle uint64
	// Excepted are the instances that have no aliases, in the device's order.
	Excepted []svd.Instance

	exceptedNames map[string]bool
}

// Mirror is one of the aliases that a chip has.
type Mirror struct {
	// Verb is "set", "clear" or "toggle".
	Verb   string
	Effect svd.WriteEffect
	Offset uint64
}

// Mirrors returns the aliases that the chip has.
func (a *Aliases) Mirrors() []Mirror {
	all := []Mirror{{"set", svd.OneToSet, a.Set}, {"clear", svd.OneToClear, a.Clear}, {"toggle", svd.OneToToggle, a.Toggle}}
	return slices.DeleteFunc(all, func(m Mirror) bool { return m.Offset == 0 })
}

// Has reports whether a peripheral has the aliases. It is false if a is nil.
func (a *Aliases) Has(p *svd.Peripheral) bool { return a != nil && !a.exceptedNames[p.Name] }

// Func returns the function of mmio that gives the handles of a package or a view their aliases, or "" if they have none.
func (a *Aliases) Func(pkg *Package) string {
	aliased := 0
	for _, p := range pkg.Peripherals {
		if a.Has(p.Peripheral) {
			aliased++
		}
	}
	switch aliased {
	case 0:
		return ""
	case len(pkg.Peripherals):
		return "WithAliases"
	}
	return "WithAliasesByAddress"
}

// NewAliases checks the config's atomic aliases against a plan's peripherals. It returns nil if the config gives none.
func NewAliases(plan *Plan, atomic *config.Atomic, report *diag.List) *Aliases {
	if atomic == nil {
		return nil
	}
	a := &Aliases{Set: atomic.Set, Clear: atomic.Clear, Toggle: atomic.Toggle, exceptedNames: map[string]bool{}}
	for _, glob := range atomic.Except {
		found, err := matchGlob(plan.Device, glob)
		if err != nil {
			report.Errorf(atomic.Pos, "atomic: %q under except is not a valid glob", glob).Fix("use *, ? and [...]")
		} else if len(found) == 0 {
			report.Errorf(atomic.Pos, "atomic: %q under except matches no peripheral", glob).
				Fix("%s", didYouMean(plan.Device, strings.Trim(glob, "*")))
		}
		for _, p := range found {
			a.exceptedNames[p.Name] = true
		}
	}
	registers := registersByAddress(plan.Device)
	for _, p := range plan.Peripherals() {
		if !a.Has(p) {
			a.Excepted = append(a.Excepted, p.Instances()...)
		} else {
			a.check(plan.Device, p, registers, atomic.Pos, report)
		}
	}
	return a
}

// placedRegister is a register at one address of the device.
type placedRegister struct {
	path  string
	model *svd.Register
}

func registersByAddress(device *svd.Device) map[uint64]placedRegister {
	registers := map[uint64]placedRegister{}
	for _, in := range device.Instances() {
		for _, l := range in.Registers() {
			if _, taken := registers[l.Address]; !taken {
				registers[l.Address] = placedRegister{in.Name + "." + l.Path, l.Register}
			}
		}
	}
	return registers
}

// The private peripheral bus of a Cortex-M core holds the NVIC, SysTick and the debug units. No vendor mirrors it.
const privateBusStart, privateBusSize = 0xe0000000, 0x100000

// check reports the first register of p for which a write to an alias would go somewhere else.
func (a *Aliases) check(device *svd.Device, p *svd.Peripheral, registers map[uint64]placedRegister, pos diag.Pos, report *diag.List) {
	for _, in := range p.Instances() {
		for _, l := range in.Registers() {
			if handleOf(l.Register) != RW || l.Register.KeepMask() == 0 {
				continue // nothing writes to its aliases
			}
			path := in.Name + "." + l.Path
			if strings.HasPrefix(device.CPU, "CM") && l.Address-privateBusStart < privateBusSize {
				report.Warnf(pos, diag.CodeCoreAlias, "atomic: %s belongs to the Cortex-M core, which has no aliases", path).
					Fix("add %s to except", in.Name)
				return
			}
			for _, m := range a.Mirrors() {
				if m.Offset%uint64(l.Register.Bytes()) != 0 {
					report.Errorf(pos, "atomic: the %s alias of %s would not be aligned", m.Verb, path).
						Fix("check the offset %#x", m.Offset)
					return
				}
				// Some SVDs list the aliases as registers, such as CTRL_SET.
				other, taken := registers[l.Address+m.Offset]
				if taken && (other.model.Action.Effect != m.Effect || other.model.Action.Target != l.Register.Name) {
					report.Errorf(pos, "atomic: the %s alias of %s would be the register %s", m.Verb, path, other.path).
						Fix("check the offset %#x, or add %s to except", m.Offset, in.Name)
					return
				}
			}
		}
	}
}
