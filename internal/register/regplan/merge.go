package regplan

import (
	"slices"

	"github.com/regsmith/regsmith/svd"
)

// hiddenField is the name of a field of a merged register that only some of the originals have. It gets no Go name,
// but counts towards the no-effect value and the bits that may be written back. The SVD reader gives no field this name.
const hiddenField = "reserved"

// namedFields returns a register's fields without the hidden ones, which come last.
func namedFields(r *svd.Register) []*svd.Field {
	if i := slices.IndexFunc(r.Fields, func(f *svd.Field) bool { return f.Name == hiddenField }); i >= 0 {
		return r.Fields[:i]
	}
	return r.Fields
}

// behaviour is what a read and a write do to a register or a field.
type behaviour struct {
	access  svd.Access
	onWrite svd.WriteEffect
	onRead  svd.ReadEffect
}

func newBehaviour(access svd.Access, onWrite svd.WriteEffect, onRead svd.ReadEffect) behaviour {
	if !onWrite.IsFlag() {
		onWrite = ""
	}
	return behaviour{access, onWrite, onRead}
}

// fieldShape is all of a field that shapes its accessors, apart from its name, position and values.
type fieldShape struct {
	behaviour
	width  int
	signed bool
}

func shapeOfField(f *svd.Field) fieldShape {
	return fieldShape{newBehaviour(f.Access, f.OnWrite, f.OnRead), f.Width, f.Signed}
}

func behaviourOfRegister(r *svd.Register) behaviour {
	return newBehaviour(r.Access, r.OnWrite, r.OnRead)
}

// allEqual reports whether key gives the same for all the items.
func allEqual[T any, K comparable](items []T, key func(T) K) bool {
	first := key(items[0])
	return !slices.ContainsFunc(items[1:], func(item T) bool { return key(item) != first })
}

// mergeField returns a copy of the first field, with the values that all have. It returns nil if they differ in shape.
func mergeField(each []*svd.Field) *svd.Field {
	if !allEqual(each, shapeOfField) {
		return nil
	}
	merged := *each[0]
	for _, f := range each[1:] {
		merged.Values = commonValues(merged.Values, f.Values)
	}
	if !allEqual(each, func(f *svd.Field) svd.Constraint { return f.Constraint }) {
		merged.Constraint = svd.Constraint{}
	}
	return &merged
}

// mergeFieldStrictly is mergeField for an indexed form, which has values only if all its elements have just the same.
func mergeFieldStrictly(each []*svd.Field) *svd.Field {
	merged := mergeField(each)
	if merged != nil && slices.ContainsFunc(each, func(f *svd.Field) bool { return len(f.Values) != len(merged.Values) }) {
		merged.Values = nil
	}
	return merged
}

func commonValues(a, b []svd.Value) []svd.Value {
	if slices.EqualFunc(a, b, sameValue) {
		return a
	}
	return slices.DeleteFunc(slices.Clone(a), func(v svd.Value) bool {
		return !slices.ContainsFunc(b, func(other svd.Value) bool { return sameValue(v, other) })
	})
}

func sameValue(a, b svd.Value) bool {
	return a.Value == b.Value && a.Name == b.Name && a.DontCare == b.DontCare && a.Default == b.Default && a.Usage == b.Usage
}

// mergeRegister returns one register whose accessors are right for each of several, given their common fields.
// It has the size of the widest. It returns nil if they differ in behaviour, or if no one write would suit them all.
func mergeRegister(each []*svd.Register, common []*svd.Field) *svd.Register {
	if !allEqual(each, behaviourOfRegister) || !allEqual(each, func(r *svd.Register) svd.WriteEffect { return r.Action.Effect }) {
		return nil
	}
	merged := *each[0]
	merged.Fields = withHiddenFields(common, each)
	for _, r := range each {
		merged.Size = max(merged.Size, r.Size)
		merged.Action.Bits |= r.Action.Bits
		if r.Constraint != merged.Constraint {
			merged.Constraint = svd.Constraint{}
		}
	}
	if slices.ContainsFunc(each, func(r *svd.Register) bool { return !writesSafely(&merged, r) }) {
		return nil
	}
	return &merged
}

func withHiddenFields(common []*svd.Field, each []*svd.Register) []*svd.Field {
	type key struct {
		behaviour
		bits uint64
	}
	keyOf := func(f *svd.Field) key { return key{shapeOfField(f).behaviour, f.AllBits()} }
	seen := make(map[key]bool, len(common))
	for _, f := range common {
		seen[keyOf(f)] = true
	}
	fields := slices.Clip(common)
	for _, r := range each {
		for _, f := range r.Fields {
			if k := keyOf(f); !seen[k] {
				hidden := *f
				hidden.Name, hidden.Values = hiddenField, nil
				fields, seen[k] = append(fields, &hidden), true
			}
		}
	}
	return fields
}

// writesSafely reports whether the merged register's NoEffect, Keep, Set and Clear harm nothing in one of the originals.
// They would if, say, a bit is a flag in one and a plain field in another.
func writesSafely(merged, r *svd.Register) bool {
	if !r.Access.Writable() {
		return true
	}
	var writable, writeOnly uint64
	for _, f := range r.Fields {
		if f.Access.Writable() {
			writable |= f.AllBits()
		}
		if !f.Access.Readable() {
			writeOnly |= f.AllBits()
		}
	}
	if len(r.Fields) == 0 {
		writable = r.Mask()
	}
	flags, noEffect := r.Flags()
	mergedFlags, mergedNoEffect := merged.Flags()
	actsOnFlag := flags & (^mergedFlags | (noEffect ^ mergedNoEffect))
	actsOnWriteOnly := writeOnly &^ flags & mergedNoEffect
	writesBack := merged.KeepMask() & r.Mask() &^ r.KeepMask()
	losesField := writable & r.KeepMask() &^ merged.KeepMask()
	return actsOnFlag|actsOnWriteOnly|writesBack|losesField == 0
}
