package live

import (
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/support/gdb"
	"github.com/regsmith/regsmith/templates/support/mmio"
)

// Change is what a user wants written to a register.
type Change struct {
	// Whole, if not nil, is the value to start from, in place of what the register holds.
	Whole  *uint64
	Fields []Assignment
	// SideEffects allows what cannot be avoided: a read that changes something, or a write that acts on other fields.
	SideEffects bool
}

// Assignment gives a field a value, as the user typed it.
type Assignment struct {
	Field *svd.Field
	Text  string
}

// Write is a planned store: some bits are kept from a load before it, and the rest are fixed.
type Write struct{ keep, fixed uint64 }

// NeedsRead reports whether the register has to be read first.
func (w Write) NeedsRead() bool { return w.keep != 0 }

// Value returns what to store, given what was read, if anything.
func (w Write) Value(read uint64) uint64 { return read&w.keep | w.fixed }

// Apply makes the write, and returns its value and what was read before it, if anything. It panics with a *mmio.Fault
// if an access fails. It reads nothing back: that could have a side effect, and many bits do not read as written.
func (w Write) Apply(bus *gdb.Bus, r *Register) (value uint64, before *uint64) {
	size := r.Register.Bytes()
	if err := bus.CheckWidth(r.Address, size, true); err != nil { // before the read, which may have a side effect
		panic(&mmio.Fault{Addr: r.Address, Size: size, Write: true, Err: err})
	}
	var read uint64
	if w.NeedsRead() {
		read = bus.Load(r.Address, size)
		before = &read
	}
	bus.Store(r.Address, size, w.Value(read))
	return w.Value(read), before
}

// Plan returns the write that makes a change to r. It adds any warnings to report.
func (r *Register) Plan(change Change, report *diag.List) (Write, error) {
	if !r.Register.Access.Writable() {
		return Write{}, diag.Errorf(r.Register.Pos, "the register is read-only").In(r.Name).
			Fix("if the SVD is wrong, correct it with --patch")
	}
	assigned, bits, err := r.assign(change.Fields, report)
	if err != nil {
		return Write{}, err
	}
	var w Write
	if change.Whole != nil {
		w.fixed, err = *change.Whole, r.checkWhole(*change.Whole)
	} else {
		w, err = r.preserve(assigned, change.SideEffects, report)
	}
	return Write{keep: w.keep &^ assigned, fixed: w.fixed&^assigned | bits}, err
}

func (r *Register) checkWhole(value uint64) error {
	if value&^((bitfield.Ones(r.Register.Size)|r.described())&r.Register.Mask()) != 0 {
		return diag.Errorf(r.Register.Pos, "%#x does not fit in %d bits", value, r.Register.Size).In(r.Name).
			Fix("check the value and the register")
	}
	return nil
}

// assign returns the bits that the assignments cover, and their values in place.
func (r *Register) assign(assignments []Assignment, report *diag.List) (mask, bits uint64, err error) {
	for _, a := range assignments {
		f := new(*a.Field)
		f.OnWrite = r.Register.EffectOn(f) // a bit of a register such as INTENCLR is a flag too
		value, problem := fieldValue(f, a.Text)
		switch {
		case !f.Access.Writable():
			problem = diag.Errorf(f.Pos, "the field is read-only").Fix("if the SVD is wrong, correct it with --patch")
		case f.MSB() >= 8*r.Register.Bytes():
			problem = diag.Errorf(f.Pos, "the field, %s, passes the register's end", f.Bits()).Fix("correct the SVD with --patch")
		case mask&f.Mask() != 0:
			problem = diag.Errorf(f.Pos, "the field's bits are given a value twice").Fix("give each once")
		}
		if problem != nil {
			return 0, 0, problem.In(r.Name + "." + f.Name)
		}
		if hasNoEffect(f, value) {
			report.Warnf(f.Pos, diag.CodeIdleWrite, "%s has no effect on this flag: %s", a.Text, f.OnWrite.Describe()).
				In(r.Name+"."+f.Name).Fix("for that, write %s=%s", f.Name, verbs[f.OnWrite])
		}
		mask, bits = mask|f.Mask(), f.Insert(bits, value)
	}
	return mask, bits, nil
}

// preserve returns the write that changes nothing outside the assigned bits.
func (r *Register) preserve(assigned uint64, sideEffects bool, report *diag.List) (Write, error) {
	const remedy = "give the whole register's value, or allow it with --side-effects"
	pos, w := r.Register.Pos, r.neutral()
	if field, how := r.disturbed(assigned); field != "" && !sideEffects {
		return w, diag.Errorf(pos, "the write would disturb %s: %s", field, how).In(r.Name).Fix(remedy)
	}
	unread := Write{fixed: w.Value(r.Reset & r.Register.ResetMask)}
	settings := r.settings() &^ assigned
	switch effect := r.ReadEffect(); {
	case !r.Register.Access.Readable():
		if settings != 0 {
			report.Notef(pos, diag.CodeWriteOnly, "the register cannot be read, so its other fields are written as 0").In(r.Name)
		}
		return unread, nil
	case r.isDataRegister(), effect != "" && settings&w.keep == 0:
		return unread, nil
	case effect != "" && !sideEffects:
		return w, diag.Errorf(pos, "keeping the other fields takes a read, but %s", effect).In(r.Name).Fix(remedy)
	}
	return w, nil
}

// neutral returns the write that changes nothing. Bits that have no field in r follow the registers that overlap them.
func (r *Register) neutral() Write {
	w := Write{keep: r.Register.KeepMask(), fixed: r.Register.Keep(0)}
	for _, other := range r.overlaps {
		if other.Register.Access.Writable() {
			acting := r.bitsFrom(other, other.Register.Mask()&^other.Register.KeepMask()) & w.keep &^ r.described()
			w = Write{keep: w.keep &^ acting, fixed: w.fixed | r.bitsFrom(other, other.Register.Keep(0))&acting}
		}
	}
	return w
}

// disturbed names a field outside the assigned bits that any write changes, and says how.
func (r *Register) disturbed(assigned uint64) (name, how string) {
	for _, owner := range append([]*Register{r}, r.overlaps...) {
		for _, f := range owner.Register.ExpandedFields() {
			bits := r.bitsFrom(owner, f.Mask()) &^ assigned
			if owner != r {
				bits &^= r.described()
			}
			switch {
			case bits == 0 || !f.Access.Writable():
			case f.OnWrite == svd.WriteClears || f.OnWrite == svd.WriteSets:
				return owner.Name + "." + f.Name, f.OnWrite.Describe()
			case f.Access == svd.WriteOnce || f.Access == svd.ReadWriteOnce:
				return owner.Name + "." + f.Name, "it takes only one write after reset"
			}
		}
	}
	return "", ""
}

// isDataRegister reports whether r has the shape of a data register: one field of a byte or more, from bit 0.
// Vendors seldom mark that reading those takes a byte from a queue, and they have no other field to keep.
func (r *Register) isDataRegister() bool {
	fields := r.Register.ExpandedFields()
	return len(fields) == 1 && fields[0].LSB == 0 && fields[0].Width >= 8 && r.settings()&^fields[0].Mask() == 0
}

// described returns the bits that belong to one of r's fields.
func (r *Register) described() (bits uint64) {
	for _, f := range r.Register.Fields {
		bits |= f.AllBits()
	}
	return bits
}

// settings returns the bits of r that store what is written, by its own fields or those that overlap it.
func (r *Register) settings() (bits uint64) {
	for _, owner := range append([]*Register{r}, r.overlaps...) {
		for _, f := range owner.Register.Fields {
			if f.Access.Writable() && !owner.Register.EffectOn(f).IsFlag() {
				bits |= r.bitsFrom(owner, f.AllBits())
			}
		}
	}
	return bits
}
