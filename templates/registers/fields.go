package registers

import (
	"strconv"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/templates/emit"
)

// fieldUse is a field, one element of a list of them, or all the elements by index.
type fieldUse struct {
	holes fieldHoles
	stem  string
	// mask is the name of its typed mask, if it has one.
	mask string
	// bits and note are for doc comments: the bits that it occupies, and the range of its index.
	bits, note  string
	description string
}

func (w *writer) field(r *regplan.Register, f *regplan.Field) {
	model := f.Model
	holes := fieldHoles{Type: f.Type, IsBool: f.Width == 1, ActsOnZero: model.OnWrite.ActsOnZero()}
	if spare := bitfield.StorageBits(f.Width) - f.Width; model.Signed && spare > 0 {
		holes.Signed, holes.SignShift = true, strconv.Itoa(spare)
	}
	for i, stem := range f.Stems.Elements {
		bits := bitfield.Field{LSB: model.LSB + int(model.Dim.Offset(i))}
		bits.Width = min(f.Width, 8*r.Model.Bytes()-bits.LSB)
		use := fieldUse{holes: holes, stem: stem, bits: bits.Bits(), description: model.Dim.Expand(model.Description, i)}
		use.holes.LSB, use.holes.AtBitZero = strconv.Itoa(bits.LSB), bits.LSB == 0
		use.holes.Max, use.holes.Mask = numeral.Hex(bits.Max()), numeral.Hex(bits.Mask())
		if f.Masks.Elements != nil {
			use.mask = f.Masks.Elements[i]
		}
		w.fieldMethods(r, f, use)
	}
	if f.Stems.Indexed != "" {
		holes.Indexed, holes.Descending = true, f.Stems.Descending
		holes.LSB, holes.Stride = strconv.Itoa(model.LSB), strconv.FormatUint(model.Dim.Increment, 10)
		holes.Max = numeral.Hex(bitfield.Ones(f.Width))
		holes.First, holes.Count = strconv.Itoa(f.Stems.First), strconv.Itoa(f.Stems.Count)
		bits := "bit " + holes.LSB + " + " + holes.Stride + "*" + placeOfIndex(f.Stems)
		if f.Uneven {
			positions := make([]int, len(f.Elements))
			for i, element := range f.Elements {
				positions[i] = element.Model.LSB
			}
			holes.Uneven, holes.Positions, bits = true, byteTable(positions), "bit "+alternatives(positions)
		}
		if f.Width > 1 {
			bits = "the " + strconv.Itoa(f.Width) + " bits from " + bits
		}
		w.fieldMethods(r, f, fieldUse{
			holes: holes, stem: f.Stems.Indexed, mask: f.Masks.Indexed, bits: bits,
			note: indexNote(f.Stems), description: withIndex(model.Description, "i"),
		})
		w.array(f.Array, f.Stems)
	}
	w.values(r, f)
}

func (w *writer) fieldMethods(r *regplan.Register, f *regplan.Field, use fieldUse) {
	holes := use.holes
	// Only the first method gets the full description.
	description := use.description
	if f.Model.Access.Readable() {
		holes.Register, holes.Name = r.Type, use.stem
		doc := emit.Described(use.stem+" returns "+use.bits, description) + effectNotes(f.Model.OnRead, f.Model.OnWrite)
		getterShape.Fill(w.doc(doc+use.note), &holes)
		description = brief(description)
	}
	holes.Register, holes.Name = r.WriteType, f.Verb+use.stem
	switch {
	case f.IsFlag():
		action := " returns v changed so that writing it " + actionOf(f.Verb) + " "
		flagShape.Fill(w.doc(emit.Described(holes.Name+action+use.bits, description)+use.note), &holes)
		if f.Width > 1 {
			holes.Name, holes.Chosen = holes.Name+regplan.BitsEnding, true
			flagShape.Fill(w.doc(holes.Name+action+"those of "+use.bits+" that are 1 in bits."+use.note), &holes)
		}
	case f.Verb != "":
		parameter := "x"
		if holes.IsBool {
			parameter = "on"
		}
		doc := emit.Described(holes.Name+" returns v with "+use.bits+" set to "+parameter, description)
		withShape.Fill(w.doc(doc+writeNotes(f.Model.Access, f.Model.Constraint)+use.note), &holes)
	}
	switch {
	case use.mask == "":
	case holes.Indexed:
		holes.Name = use.mask
		indexedMaskShape.Fill(w.doc(emit.Described(use.mask+" returns the mask of "+use.bits, brief(description))+use.note), &holes)
		w.export(export{kind: exportedFunc, name: use.mask, result: r.WriteType, index: true})
	default:
		constantShape.Fill(w.doc(emit.Described(use.mask+" is the mask of "+use.bits, brief(description))),
			&constantHoles{Name: use.mask, Type: r.WriteType, Typed: true, Value: holes.LSB, IsBit: true})
		w.export(export{kind: exportedConstant, name: use.mask})
	}
}

func (w *writer) values(r *regplan.Register, f *regplan.Field) {
	name := withIndex(f.Model.Name, "x")
	if f.Named {
		w.numberType(f.Type+" is a value of the field "+name+" of "+r.Type+".", f.Type, f.Width)
	}
	for _, c := range f.Values {
		literal := numeral.Hex(c.Value.Value)
		if f.Width == 1 {
			literal = strconv.FormatBool(c.Value.Value == 1)
		}
		w.constant(valueDoc(c, name), c.Const, f.Type, literal)
		if c.OldConst != "" {
			constantShape.Fill(w.doc(c.OldConst+" is an old name of "+c.Const+".", "Deprecated: Use "+c.Const+"."),
				&constantHoles{Name: c.OldConst, Type: f.Type, Typed: true, Value: literal})
			w.export(export{kind: exportedConstant, name: c.OldConst})
		}
	}
}
