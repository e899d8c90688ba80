package svd

import "github.com/regsmith/regsmith/internal/base/bitfield"

// Access says whether a register or field can be read and written, in the SVD's words.
type Access string

// The kinds of access.
const (
	ReadOnly      Access = "read-only"
	WriteOnly     Access = "write-only"
	ReadWrite     Access = "read-write"
	WriteOnce     Access = "writeOnce"
	ReadWriteOnce Access = "read-writeOnce"
)

// Readable reports whether a read is allowed.
func (a Access) Readable() bool { return a != WriteOnly && a != WriteOnce }

// Writable reports whether a write is allowed.
func (a Access) Writable() bool { return a != ReadOnly }

// WriteEffect is a modifiedWriteValues word. It is empty where the SVD gives none.
type WriteEffect string

// What a write can do.
const (
	OneToClear    WriteEffect = "oneToClear"
	OneToSet      WriteEffect = "oneToSet"
	OneToToggle   WriteEffect = "oneToToggle"
	ZeroToClear   WriteEffect = "zeroToClear"
	ZeroToSet     WriteEffect = "zeroToSet"
	ZeroToToggle  WriteEffect = "zeroToToggle"
	WriteClears   WriteEffect = "clear"
	WriteSets     WriteEffect = "set"
	WriteModifies WriteEffect = "modify"
)

// IsFlag reports whether a write acts on the bits and does not just store them.
func (e WriteEffect) IsFlag() bool { return e != "" && e != WriteModifies }

// ActsOnZero reports whether writing 0 is what acts, so that 1 has no effect.
func (e WriteEffect) ActsOnZero() bool {
	return e == ZeroToClear || e == ZeroToSet || e == ZeroToToggle
}

// Describe returns a phrase such as "writing 0 clears it", or "" for a plain write.
func (e WriteEffect) Describe() string {
	switch e {
	case OneToClear:
		return "writing 1 clears it"
	case OneToSet:
		return "writing 1 sets it"
	case OneToToggle:
		return "writing 1 toggles it"
	case ZeroToClear:
		return "writing 0 clears it"
	case ZeroToSet:
		return "writing 0 sets it"
	case ZeroToToggle:
		return "writing 0 toggles it"
	case WriteClears:
		return "any write to the register clears it"
	case WriteSets:
		return "any write to the register sets it"
	}
	return ""
}

// ReadEffect is a readAction word. It is empty where the SVD gives none.
type ReadEffect string

// What a read can do.
const (
	ReadClears           ReadEffect = "clear"
	ReadSets             ReadEffect = "set"
	ReadModifies         ReadEffect = "modify"
	ReadModifiesExternal ReadEffect = "modifyExternal"
)

// Describe returns a phrase such as "reading clears it", or "" for a plain read.
func (e ReadEffect) Describe() string {
	switch e {
	case ReadClears:
		return "reading clears it"
	case ReadSets:
		return "reading sets it"
	case ReadModifies:
		return "reading changes it"
	case ReadModifiesExternal:
		return "reading changes other state"
	}
	return ""
}

// Constraint is a writeConstraint: the values that may be written.
type Constraint struct {
	Kind ConstraintKind
	// Min and Max bound a WriteInRange.
	Min, Max uint64
}

// ConstraintKind is the form of a [Constraint]. It is empty where any value may be written.
type ConstraintKind string

// The forms of a constraint.
const (
	WriteAsRead     ConstraintKind = "writeAsRead"
	WriteEnumerated ConstraintKind = "useEnumeratedValues"
	WriteInRange    ConstraintKind = "range"
)

// Bytes returns the width of an access to r: 1, 2, 4 or 8.
func (r *Register) Bytes() int { return bitfield.StorageBits(r.Size) / 8 }

// Mask returns the bits that an access to r carries.
func (r *Register) Mask() uint64 { return bitfield.Ones(8 * r.Bytes()) }

// ReadHasEffect reports whether reading r changes anything, as far as the SVD says.
func (r *Register) ReadHasEffect() bool {
	for _, f := range r.Fields {
		if f.OnRead != "" {
			return true
		}
	}
	return r.OnRead != ""
}

// Flags returns the bits of r on which a write acts, and the value that leaves them as they are.
// Bits that any write clears or sets have no such value, and are 0 in it.
func (r *Register) Flags() (mask, noEffect uint64) {
	var described uint64
	for _, f := range r.Fields {
		bits := f.AllBits()
		described |= bits
		if f.OnWrite.IsFlag() {
			mask |= bits
		}
		if f.OnWrite.ActsOnZero() {
			noEffect |= bits
		}
	}
	if r.OnWrite.IsFlag() {
		mask |= ^described
	}
	if r.OnWrite.ActsOnZero() {
		noEffect |= ^described
	}
	return mask & r.Mask(), noEffect & r.Mask()
}

// KeepMask returns the bits of a value read from r that can be written back without effect:
// all but flags, write-only fields and the bits of its [Action].
func (r *Register) KeepMask() uint64 {
	var writeOnly, stored uint64
	for _, f := range r.Fields {
		switch {
		case !f.Access.Readable():
			writeOnly |= f.AllBits()
		case f.Access.Writable() && !f.OnWrite.IsFlag():
			stored |= f.AllBits()
		}
	}
	flags, _ := r.Flags()
	return r.Mask() &^ flags &^ r.Action.Bits &^ (writeOnly &^ stored)
}

// Keep returns the value to write so that r stays as it was read.
func (r *Register) Keep(read uint64) uint64 {
	_, noEffect := r.Flags()
	return read&r.KeepMask() | noEffect
}

// AllBits returns the bits of f in place, those of every element if it is an array.
func (f *Field) AllBits() uint64 {
	var bits uint64
	for i := range f.Dim.Len() {
		bits |= f.Mask() << f.Dim.Offset(i)
	}
	return bits
}
