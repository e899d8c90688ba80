package html

import (
	"fmt"
	"slices"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
)

// register is all of a register but its name, address and reset value, so that many can share one.
type register struct {
	// Description may hold %s for the index in an array.
	Description string `json:"description,omitempty"`
	// Bits is the width of an access.
	Bits      int             `json:"bits"`
	Access    svd.Access      `json:"access"`
	ResetMask number          `json:"resetMask"`
	Notes     []string        `json:"notes,omitempty"`
	Fields    []registerField `json:"fields,omitempty"`
	// NoEffect is the value that spares every flag.
	NoEffect number `json:"noEffect,omitempty"`
	// Acts are the bits on which writing 1 acts, in a register such as INTENCLR.
	Acts number      `json:"acts,omitempty"`
	Go   *registerGo `json:"go,omitempty"`
}

type registerGo struct {
	Handle    regplan.Handle `json:"handle"`
	WriteType string         `json:"writeType"`
	NoEffect  string         `json:"noEffect,omitempty"`
	// NoReadBack are the bits of a value read that must not be written back.
	NoReadBack number `json:"noReadBack,omitempty"`
	// Constants are the names of whole values, in a register that has only one field.
	Constants map[number]string `json:"constants,omitempty"`
}

// registerField is a field, or an array of them whose name and description hold %s.
type registerField struct {
	field
	Mask       string `json:"mask,omitempty"`
	ActsOnZero bool   `json:"actsOnZero,omitempty"`
	// ByIndex is how the field is reached as one of a numbered series, as in "MODERx(5)".
	ByIndex string `json:"byIndex,omitempty"`
	// Elements override the members above for each element of an array.
	Elements []fieldElement `json:"elements,omitempty"`
}

type fieldElement struct {
	Index string `json:"index"`
	LSB   int    `json:"lsb"`
	Go    string `json:"go,omitempty"`
	Mask  string `json:"mask,omitempty"`
	// Indexed is set if the Go methods take Index as their first argument.
	Indexed bool `json:"indexed,omitempty"`
}

// newRegister leaves the Go names out if named is nil.
func (m *deviceModel) newRegister(r *svd.Register, named *regplan.Register) register {
	_, noEffect := r.Flags()
	shown := register{
		Description: r.Description, Bits: 8 * r.Bytes(), Access: r.Access, ResetMask: number(r.ResetMask & r.Mask()),
		NoEffect: number(noEffect), Acts: number(r.Action.Bits), Notes: registerNotes(r),
	}
	if m.chip != nil {
		shown.Bits = r.Size
		if order := m.chip.ByteOrder(r); order != "" {
			shown.Notes = append(shown.Notes, order+"-endian on the bus")
		}
	} else if r.Size != shown.Bits {
		shown.Notes = append(shown.Notes, fmt.Sprintf("declared with %d bits", r.Size))
	}
	namedFields := make([]*regplan.Field, len(r.Fields))
	byIndex := map[*regplan.Field]string{}
	if named != nil {
		shown.Go, namedFields = newRegisterGo(named), named.FieldsByModel()
		for _, series := range named.Numbered {
			for i, element := range series.Elements {
				byIndex[element] = series.Stems.Call(i, "", "")
			}
		}
	}
	for i, f := range r.Fields {
		shownField := newRegisterField(r, f, namedFields[i])
		shownField.ByIndex = byIndex[namedFields[i]]
		shown.Fields = append(shown.Fields, shownField)
	}
	return shown
}

func newRegisterGo(named *regplan.Register) *registerGo {
	shown := &registerGo{Handle: named.Handle, WriteType: named.WriteType, NoEffect: named.NoEffect, Constants: map[number]string{}}
	if named.Handle == regplan.RW || named.Handle == regplan.Data {
		shown.NoReadBack = number(named.Model.Mask() &^ named.Model.KeepMask())
	}
	for _, v := range named.Values {
		fitsStatement := v.Usage != svd.UsageRead || named.Handle == regplan.RO
		if v.Type == named.WriteType && fitsStatement && shown.Constants[number(v.Bits)] == "" {
			shown.Constants[number(v.Bits)] = v.Const
		}
	}
	return shown
}

func newRegisterField(r *svd.Register, f *svd.Field, named *regplan.Field) registerField {
	if named == nil {
		named = &regplan.Field{}
	}
	shown := registerField{field: newField(&f.Bitfield, constantsOf(named)), ActsOnZero: f.OnWrite.ActsOnZero()}
	shown.Access, shown.Notes, shown.Verb = accessCode(r, f), behaviourNotes(f.Access, f.OnRead, f.OnWrite, f.Constraint), named.Verb
	for i := range f.Dim.Len() {
		e := fieldElement{Index: f.Dim.Expand("%s", i), LSB: f.LSB + int(f.Dim.Offset(i)), Indexed: f.Dim.IsArray()}
		switch {
		case i >= named.Stems.Count:
		case !e.Indexed:
			e.Go = named.Stems.Elements[i]
			if named.Masks.Count > 0 {
				e.Mask = named.Masks.Elements[i]
			}
		default:
			e.Go = named.Stems.Indexed
			if named.Masks.Count > 0 {
				e.Mask = named.Masks.Call(i, "", "")
			}
		}
		if f.Dim == nil {
			shown.Go, shown.Mask = e.Go, e.Mask
		} else {
			shown.Elements = append(shown.Elements, e)
		}
	}
	return shown
}

func constantsOf(named *regplan.Field) func(*bitfield.Value) string {
	type key struct {
		name            string
		value, dontCare uint64
	}
	constants := make(map[key]string, len(named.Values))
	for _, c := range named.Values {
		constants[key{c.Name, c.Value.Value, c.DontCare}] = c.Const
	}
	return func(v *bitfield.Value) string { return constants[key{v.Name, v.Value, v.DontCare}] }
}

var (
	writeCodes = map[svd.WriteEffect]string{
		svd.OneToClear: "c_w1", svd.ZeroToClear: "c_w0", svd.WriteClears: "c_w",
		svd.OneToSet: "s_w1", svd.ZeroToSet: "s_w0", svd.WriteSets: "s_w",
		svd.OneToToggle: "t_w1", svd.ZeroToToggle: "t_w0",
	}
	readCodes   = map[svd.ReadEffect]string{svd.ReadClears: "rc_r", svd.ReadSets: "rs_r"}
	accessCodes = map[svd.Access]string{
		svd.ReadOnly: "r", svd.WriteOnly: "w", svd.ReadWrite: "rw", svd.WriteOnce: "wo", svd.ReadWriteOnce: "rwo",
	}
)

// accessCode abbreviates a field's behaviour as reference manuals do.
func accessCode(r *svd.Register, f *svd.Field) string {
	effect := r.EffectOn(f)
	flag := f.Access.Writable() && effect.IsFlag()
	switch {
	case flag && f.Access.Readable():
		return "r" + writeCodes[effect]
	case flag:
		return writeCodes[effect]
	case f.Access == svd.ReadOnly && readCodes[f.OnRead] != "":
		return readCodes[f.OnRead]
	}
	return accessCodes[f.Access]
}

func behaviourNotes(access svd.Access, onRead svd.ReadEffect, onWrite svd.WriteEffect, c svd.Constraint) []string {
	notes := []string{onRead.Describe()}
	if access.Writable() {
		notes = append(notes, onWrite.Describe(), map[svd.ConstraintKind]string{
			svd.WriteInRange:    fmt.Sprintf("write only %d to %d", c.Min, c.Max),
			svd.WriteAsRead:     "write only the value last read",
			svd.WriteEnumerated: "write only a documented value",
		}[c.Kind])
	}
	if access == svd.WriteOnce || access == svd.ReadWriteOnce {
		notes = append(notes, "only the first write after reset has an effect")
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

func registerNotes(r *svd.Register) []string {
	notes := behaviourNotes(r.Access, r.OnRead, r.OnWrite, r.Constraint)
	if r.OnRead == "" && r.ReadHasEffect() {
		notes = append(notes, "reading it has a side effect")
	}
	if r.Action.Bits != 0 {
		notes = append(notes, r.Action.Describe()+", because "+r.Action.Evidence)
	}
	if r.Alternate != "" {
		notes = append(notes, "an alternate of "+r.Alternate)
	}
	return notes
}
