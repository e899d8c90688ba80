package registers

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/templates/emit"
)

// ValueTypes returns the declarations of a package without clusters, apart from its Block and the accessors:
// the value types with their methods and constants, and the constants of register arrays. They may refer to mmio.
func ValueTypes(pkg *regplan.Package) []byte {
	var w writer
	for _, r := range slices.Concat(pkg.Block.Registers, pkg.Block.Numbered) {
		if r.Methods.Indexed != "" {
			w.array(r.Array, r.Methods)
		}
		w.register(r)
	}
	return w.Bytes()
}

// register writes a register's value types, their constants and their methods.
func (w *writer) register(r *regplan.Register) {
	model := r.Model
	name := withIndex(model.Name, "x")
	w.numberType(emit.Described(r.Type+" is a value of the register "+name, brief(withIndex(model.Description, "x"))), r.Type, model.Size)
	for _, reset := range r.Resets {
		w.constant(resetDoc(r, reset), reset.Const, r.Type, numeral.Hex(reset.Value))
	}
	if r.HasFlags() {
		w.writeType(r)
	}
	for _, value := range r.Values {
		value.DontCare <<= r.Fields[0].Model.LSB
		w.constant(valueDoc(value.Constant, "the register "+name), value.Const, value.Type, numeral.Hex(value.Bits))
	}
	for _, f := range r.Fields {
		w.field(r, f)
	}
	for _, f := range r.Numbered {
		w.field(r, f)
	}
}

func (w *writer) writeType(r *regplan.Register) {
	model := r.Model
	_, noEffect := model.Flags()
	w.numberType(r.WriteType+" is a value to write to "+r.Type+", in which a write acts on flags.", r.WriteType, model.Size)
	w.constant(noEffectDoc(r), r.NoEffect, r.WriteType, numeral.Hex(noEffect))
	if model.Access.Readable() {
		doc := regplan.KeepMethod + " returns the value that, written back, changes no field and no flag." + unavoidableNote(model)
		keepShape.Fill(w.doc(doc), &keepHoles{
			Type: r.Type, Name: regplan.KeepMethod, WriteType: r.WriteType,
			Kept: numeral.Hex(model.KeepMask()), NoEffect: numeral.Hex(noEffect),
		})
	}
}
