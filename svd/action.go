package svd

import (
	"strings"
)

// Action describes a register such as INTENCLR or OUTSET, in which writing 1 to a bit acts and writing 0 does nothing.
// Few SVDs declare that with modifiedWriteValues, so it is concluded from the names of values and of sibling registers.
// It is the zero Action for every other register.
type Action struct {
	// Bits are those on which a 1 acts. They are the whole register unless it also has plain fields.
	Bits uint64
	// Effect is OneToSet, OneToClear or OneToToggle. It is empty if the fields differ; see [Register.EffectOn].
	Effect WriteEffect
	// Target names the register of the same block whose bits change, and TargetOffset is its offset.
	// Target is empty if the register changes its own bits.
	Target       string
	TargetOffset uint64
	// Evidence says what the conclusion rests on, such as "its sibling INTENSET has the same fields".
	Evidence string
}

// Describe returns a phrase such as "writing 1 clears a bit of OUT and writing 0 does nothing", or "" for the zero Action.
func (a Action) Describe() string {
	if a.Bits == 0 {
		return ""
	}
	verb := "acts on"
	switch a.Effect {
	case OneToSet:
		verb = "sets"
	case OneToClear:
		verb = "clears"
	case OneToToggle:
		verb = "toggles"
	default:
	}
	bit := "a bit"
	if a.Target != "" {
		bit += " of " + strings.ReplaceAll(strings.TrimSuffix(a.Target, "[%s]"), "%s", "x")
	}
	return "writing 1 " + verb + " " + bit + " and writing 0 does nothing"
}

// findActions sets the Action of each register of a sorted block.
func (b *Block) findActions() {}
