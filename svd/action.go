package svd

import (
	"cmp"
	"slices"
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
	// Evidence says what the conclusion rests on, such as "it pairs with INTENSET".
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

// EffectOn returns what a write does to a field of r: what the SVD declares, or else what r's Action implies.
func (r *Register) EffectOn(f *Field) WriteEffect {
	if f.OnWrite != "" || !f.Access.Writable() || f.AllBits()&r.Action.Bits == 0 {
		return f.OnWrite
	}
	return cmp.Or(r.Action.Effect, effectOfValues(f))
}

// findActions sets the Action of each register of a sorted block.
func (b *Block) findActions() {
	for _, r := range b.Registers {
		r.Action = actionOfValues(r)
	}
	for _, family := range siblingFamilies(b.Registers) {
		family.setActions()
	}
}

// actionOfValues looks for fields whose value to write is called Set, Clear or Toggle.
func actionOfValues(r *Register) Action {
	if !r.Access.Readable() {
		return Action{}
	}
	var action Action
	hasOtherFields := false
	for _, f := range r.Fields {
		effect := effectOfValues(f)
		switch {
		case effect == "":
			hasOtherFields = hasOtherFields || f.Access.Writable()
			continue
		case action.Bits == 0:
			action.Effect = effect
		case action.Effect != effect:
			action.Effect = ""
		}
		action.Bits |= f.AllBits() & r.Mask()
	}
	if action.Bits == 0 {
		return Action{}
	}
	if !hasOtherFields {
		action.Bits = r.Mask()
	}
	action.Evidence = "its values to write are called Set, Clear or Toggle"
	return action
}

var (
	valueEffects  = map[string]WriteEffect{"SET": OneToSet, "CLEAR": OneToClear, "TOGGLE": OneToToggle}
	noEffectNames = []string{"NOEFFECT", "NOACTION", "NOIMPACT", "NOCHANGE"}
)

// effectOfValues returns the effect that the names of a one-bit field's values show, if the SVD declares none.
// The name must be for writing alone: plain bits have values such as Clear = 0 and Set = 1, or NoEffect = 0 and Set = 1, too.
func effectOfValues(f *Field) WriteEffect {
	if f.Width != 1 || f.OnWrite != "" || !f.Access.Writable() {
		return ""
	}
	var effect WriteEffect
	for _, v := range f.Values {
		switch {
		case v.Default || !v.Usage.Covers(UsageWrite):
		case v.Value == 1 && v.Usage == UsageWrite:
			effect = valueEffects[plainName(v.Name)]
		case v.Value == 0 && slices.Contains(noEffectNames, plainName(v.Name)):
		default:
			return ""
		}
	}
	return effect
}

// plainName returns a name in upper case, without the separators in which vendors differ.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == ' ' {
			return -1
		}
		return r
	}, strings.ToUpper(name))
}
