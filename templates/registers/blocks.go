package registers

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/stencil"
)

// target is the peripheral, cluster or register that accessors lead to.
type target struct {
	names regplan.Accessors
	array regplan.Array
	dim   *svd.Dim
	base  uint64
	// what is a phrase such as "the register at offset", which the number completes.
	what        string
	description string
	// notes are further sentences for the doc comment.
	notes string
}

// accessors writes the functions for each element and for an index, and the constants that go with the latter.
func (w *writer) accessors(shape *stencil.Stencil[accessorHoles], holes accessorHoles, r target) {
	for i, name := range r.names.Elements {
		holes.Name, holes.Base = name, numeral.Hex(r.base+r.dim.Offset(i))
		shape.Fill(w.doc(emit.Described(name+" returns "+r.what+" "+holes.Base, r.dim.Expand(r.description, i))+r.notes), &holes)
	}
	if r.names.Indexed == "" {
		return
	}
	holes.Name, holes.Base, holes.Stride = r.names.Indexed, numeral.Hex(r.base), numeral.Hex(r.dim.Increment)
	holes.First, holes.Count = strconv.Itoa(r.names.First), strconv.Itoa(r.names.Count)
	holes.Indexed, holes.Descending = true, r.names.Descending
	where := holes.Base + " + " + holes.Stride + "*" + placeOfIndex(r.names)
	shape.Fill(w.doc(emit.Described(holes.Name+" returns "+r.what+" "+where, withIndex(r.description, "i"))+r.notes+indexNote(r.names)),
		&holes)
	w.array(r.array, r.names)
}

func (w *writer) array(array regplan.Array, names regplan.Accessors) {
	w.constant(array.Len+" is the number of elements of "+names.Indexed+".", array.Len, "", strconv.Itoa(names.Count))
	for _, index := range array.Indices {
		doc := emit.Described(index.Const+" is an index of "+names.Indexed, index.Description)
		w.constant(doc, index.Const, "", strconv.FormatUint(index.Value.Value, 10))
	}
}

func (w *writer) peripheral(p *regplan.Peripheral) {
	w.accessors(peripheralShape, accessorHoles{Result: regplan.BlockType, HasMember: w.mixedSizes, Member: strconv.Itoa(p.Member)},
		target{names: p.Funcs, array: p.Array, dim: p.Dim, base: p.Address, what: "the block at", description: p.Description})
	for _, name := range p.Funcs.Elements {
		w.export(export{kind: exportedFunc, name: name, result: regplan.BlockType, bus: true})
	}
	if p.Funcs.Indexed != "" {
		w.export(export{kind: exportedFunc, name: p.Funcs.Indexed, result: regplan.BlockType, bus: true, index: true})
	}
}

// block writes a block's accessors, then its registers' values, then its clusters' blocks.
func (w *writer) block(b *regplan.Block) {
	registers := slices.Concat(b.Registers, b.Numbered)
	for _, r := range registers {
		w.registerAccessors(b, r)
	}
	for _, c := range b.Clusters {
		w.accessors(clusterShape, accessorHoles{Block: b.Type, Result: c.Block.Type, HasMember: w.mixedSizes}, target{
			names: c.Methods, array: c.Array, dim: c.Model.Dim, base: c.Model.Offset,
			what: "the cluster at offset", description: c.Model.Description,
		})
	}
	for _, r := range registers {
		w.register(r)
	}
	for _, c := range b.Clusters {
		doc := c.Block.Type + " is the register block of the cluster " + withIndex(c.Model.Name, "x") + "."
		typeShape.Fill(w.doc(doc), &typeHoles{Name: c.Block.Type, IsBlock: true, HasMember: w.mixedSizes})
		w.export(export{kind: exportedType, name: c.Block.Type})
		w.block(c.Block)
	}
}

func (w *writer) registerAccessors(b *regplan.Block, r *regplan.Register) {
	holes := accessorHoles{
		Block: b.Type, Result: r.Type, Handle: string(r.Handle), NewHandle: "New" + string(r.Handle),
		WriteType: r.WriteType, TwoTypes: r.Handle == regplan.Flags,
	}
	if r.Handle == regplan.WO {
		holes.Result = r.WriteType
	}
	if r.Sizes != nil {
		holes.NewHandle, holes.HasMember, holes.Sizes = "NewSized"+string(r.Handle), true, byteTable(r.Sizes)
	}
	if bits := r.NoReadBack(); bits != 0 {
		holes.LimitsReadBack, holes.NoReadBack = true, numeral.Hex(bits)
	}
	if r.Handle == regplan.RW && w.aliasFunc != "" {
		holes.Aliased, holes.AliasFunc = true, w.aliasFunc
	}
	w.accessors(registerShape, holes, target{
		names: r.Methods, array: r.Array, dim: r.Model.Dim, base: r.Model.Offset,
		what: "the register at offset", description: r.Model.Description, notes: registerNotes(r.Model) + sizesNote(r.Sizes),
	})
}

// byteTable returns a string literal that holds small numbers. Unlike an array, it stays in flash.
func byteTable(numbers []int) string {
	table := []byte{'"'}
	for _, n := range numbers {
		table = fmt.Appendf(table, `\x%02x`, n)
	}
	return string(table) + `"`
}
