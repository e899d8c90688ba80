package svd

import (
	"cmp"
	"slices"
	"strings"
)

// actionWords are the parts of a register's name that say what writing 1 to it does.
var actionWords = []struct {
	word   string
	effect WriteEffect
}{
	{"SET", OneToSet}, {"W1TS", OneToSet},
	{"CLR", OneToClear}, {"CLEAR", OneToClear}, {"W1TC", OneToClear},
	{"TGL", OneToToggle}, {"TOGGLE", OneToToggle}, {"TOG", OneToToggle}, {"XOR", OneToToggle}, {"INV", OneToToggle}, {"NOT", OneToToggle},
}

// nvicNames writes out the abbreviations in the names of the Cortex-M interrupt controller's two pairs.
var nvicNames = strings.NewReplacer("ISER", "SETENABLE", "ICER", "CLRENABLE", "ISPR", "SETPENDING", "ICPR", "CLRPENDING")

// family holds registers whose names differ only in an action word, such as OUTSET, OUTCLR and OUTTGL.
// State is the register that has the name without the word, such as OUT. Any of them may be nil.
type family struct{ set, clear, toggle, state *Register }

// familyKey is what the members of a family have in common: the name without the word, and their shape.
type familyKey struct {
	name, alternateGroup string
	bytes, count         int
	increment            uint64
}

func keyOf(r *Register, name string) familyKey {
	key := familyKey{name: name, alternateGroup: r.AlternateGroup, bytes: r.Bytes(), count: r.Dim.Len()}
	if r.Dim != nil {
		key.increment = r.Dim.Increment
	}
	return key
}

// siblingFamilies groups registers by their names alone, in the order of the registers.
func siblingFamilies(registers []*Register) []*family {
	var families []*family
	byKey := map[familyKey]*family{}
	for _, r := range registers {
		name := nvicNames.Replace(plainName(r.Name))
		for _, w := range actionWords {
			if !strings.Contains(name, w.word) || !mayAct(r, w.effect) {
				continue
			}
			for _, rest := range withoutWord(name, w.word) {
				key := keyOf(r, rest)
				if byKey[key] == nil {
					byKey[key] = &family{}
					families = append(families, byKey[key])
				}
				byKey[key].add(r, w.effect)
			}
		}
	}
	if len(families) > 0 {
		for _, r := range registers {
			if f := byKey[keyOf(r, plainName(r.Name))]; f != nil && r.Access.Readable() {
				f.state = cmp.Or(f.state, r)
			}
		}
	}
	return families
}

// withoutWord returns name without each occurrence of word in turn. PRESETCTRLSET has two of SET.
func withoutWord(name, word string) (names []string) {
	for i := range len(name) {
		if strings.HasPrefix(name[i:], word) {
			names = append(names, name[:i]+name[i+len(word):])
		}
	}
	return names
}

// mayAct reports whether the SVD allows that writing 1 to r has the effect. It rules that out
// by declaring another effect, or "modify" for the whole register.
func mayAct(r *Register, effect WriteEffect) bool {
	if !r.Access.Writable() || r.OnWrite != "" && r.OnWrite != effect {
		return false
	}
	hasActingField := len(r.Fields) == 0
	for _, f := range r.Fields {
		if f.OnWrite.IsFlag() && f.OnWrite != effect {
			return false
		}
		hasActingField = hasActingField || f.Access.Writable() && f.OnWrite != WriteModifies
	}
	return hasActingField
}

func (f *family) add(r *Register, effect WriteEffect) {
	switch effect {
	case OneToSet:
		f.set = cmp.Or(f.set, r)
	case OneToClear:
		f.clear = cmp.Or(f.clear, r)
	default:
		f.toggle = cmp.Or(f.toggle, r)
	}
}

// setActions marks the members of f, if their fields confirm what their names suggest.
func (f *family) setActions() {
	first := cmp.Or(f.set, f.clear)
	if first == nil {
		return
	}
	if f.state != nil && !sameBits(f.state, first) {
		f.state = nil
	}
	if f.toggle != nil && !sameBits(f.toggle, first) {
		f.toggle = nil
	}
	if !f.isConfirmed() {
		return
	}
	target := cmp.Or(f.state, first)
	mark(f.set, OneToSet, target, cmp.Or(f.clear, f.state))
	mark(f.clear, OneToClear, target, cmp.Or(f.set, f.state))
	mark(f.toggle, OneToToggle, target, first)
}

// isConfirmed separates real set and clear registers from plain ones that configure something called "set" and "clear",
// such as the events that set and clear a timer's output.
func (f *family) isConfirmed() bool {
	switch {
	case f.set == nil || f.clear == nil:
		// TIME_SET beside TIME may hold a value to load, so one sibling alone must repeat one-bit fields.
		only := cmp.Or(f.set, f.clear)
		return f.state != nil && len(only.Fields) > 0 && sameFields(only, f.state) &&
			!slices.ContainsFunc(only.Fields, func(field *Field) bool { return field.Width > 1 })
	case !sameBits(f.set, f.clear):
		return false
	case f.state != nil:
		return true
	case !f.set.Access.Readable() && !f.clear.Access.Readable():
		return false // nothing shows that they share any state
	case f.toggle != nil || cannotStore(f.set) || cannotStore(f.clear):
		return true
	}
	return sameFields(f.set, f.clear) && !hasNumberField(f.set)
}

func mark(r *Register, effect WriteEffect, target, sibling *Register) {
	if r == nil {
		return
	}
	r.Action = Action{Bits: r.Mask(), Effect: effect, Evidence: "it pairs with " + sibling.Name}
	for _, f := range r.Fields {
		if f.OnWrite == WriteModifies {
			r.Action.Bits &^= f.AllBits()
		}
	}
	if target != r {
		r.Action.Target, r.Action.TargetOffset = target.Name, target.Offset
	}
}

// cannotStore reports whether there is other evidence that r is no plain register.
func cannotStore(r *Register) bool {
	flags, _ := r.Flags()
	hasReadableField := slices.ContainsFunc(r.Fields, func(f *Field) bool { return f.Access.Readable() })
	return flags != 0 || r.Action.Bits != 0 || !r.Access.Readable() || len(r.Fields) > 0 && !hasReadableField
}

// hasNumberField reports whether r has a wide field without documented values beside other fields,
// such as a channel number. Nobody sets and clears such a field bit by bit.
func hasNumberField(r *Register) bool {
	return len(r.Fields) > 1 && slices.ContainsFunc(r.Fields, func(f *Field) bool { return f.Width > 1 && len(f.Values) == 0 })
}

// sameBits reports whether the fields of one register lie within those of the other. A register without fields has all bits.
func sameBits(a, b *Register) bool {
	inA, inB := fieldBits(a), fieldBits(b)
	return inA&^inB == 0 || inB&^inA == 0
}

func fieldBits(r *Register) (bits uint64) {
	for _, f := range r.Fields {
		bits |= f.AllBits()
	}
	return cmp.Or(bits, r.Mask())
}

// sameFields reports whether each field of the register that has fewer is in the other too, with the same bits and name.
func sameFields(a, b *Register) bool {
	if len(a.Fields) > len(b.Fields) {
		a, b = b, a
	}
	names := make(map[uint64]string, len(b.Fields))
	for _, f := range b.Fields {
		names[f.AllBits()] = fieldSubject(f.Name)
	}
	for _, f := range a.Fields {
		if names[f.AllBits()] != fieldSubject(f.Name) {
			return false
		}
	}
	return len(a.Fields) > 0 || len(b.Fields) == 0
}

// fieldSubject returns what a field sets or clears: ENA for both SETENA and CLRENA.
// Fields that are only called SET and CLR, with or without a number, name no subject and stay different.
func fieldSubject(name string) string {
	name = plainName(name)
	for _, w := range actionWords {
		rest := strings.Replace(name, w.word, "", 1)
		if w.effect != OneToToggle && rest != name && strings.Trim(strings.ReplaceAll(rest, "%S", ""), "0123456789[]") != "" {
			return rest
		}
	}
	return name
}
