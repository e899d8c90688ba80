package isa

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// instructions keeps only the valid ones, so that one mistake does not show up again as a clash.
func (r *reader) instructions(n *yamldoc.Node) {
	if n != nil && n.Kind == yamldoc.Sequence && len(n.Items) == 0 {
		r.Errorf(n.Pos, "there are no instructions").Fix("describe at least one")
	}
	seen := map[string]diag.Pos{}
	for _, item := range n.AsList(r.List) {
		before := len(*r.List)
		item.Allow(r.List, keys["instruction"]...)
		in := &Instruction{Pos: item.Pos}
		in.Name, in.Description = bitfield.ReadName(item, seen, r.List)
		in.Size = int(item.Require(r.List, "size").AsUintIn(r.List, 1, maxSize, maxSize))
		in.Opcode = item.Require(r.List, "opcode").AsUint(r.List)
		if in.Opcode > bitfield.Ones(8*in.Size) {
			r.Errorf(item.Pos, "the opcode %#x does not fit in %d bits", in.Opcode, 8*in.Size).
				In(in.Name).Fix("check opcode and size, which is in bytes")
		}
		r.operands(item.Get("operands"), in)
		if len(*r.List) == before {
			r.set.Instructions = append(r.set.Instructions, in)
		}
	}
}

func (r *reader) operands(n *yamldoc.Node, in *Instruction) {
	seen := map[string]diag.Pos{}
	for _, item := range n.AsList(r.List) {
		before := len(*r.List)
		item.Allow(r.List, keys["operand"]...)
		o := &Operand{Field: bitfield.Field{Pos: item.Pos}}
		o.Name, o.Description = bitfield.ReadName(item, seen, r.List)
		o.LSB = int(item.Require(r.List, "lsb").AsUintIn(r.List, 0, 8*maxSize-1, 0))
		o.Width = int(item.Get("width").AsUintIn(r.List, 1, maxOperandBits, 1))
		if len(*r.List) == before && r.fits(o, in) {
			r.meaning(item, o)
			in.Operands = append(in.Operands, o)
		}
	}
	slices.SortFunc(in.Operands, func(a, b *Operand) int { return cmp.Compare(a.LSB, b.LSB) })
}

// fits reports whether an operand's bits are within the instruction, and free.
func (r *reader) fits(o *Operand, in *Instruction) bool {
	var problem *diag.Diagnostic
	i := slices.IndexFunc(in.Operands, func(other *Operand) bool { return other.Mask()&o.Mask() != 0 })
	switch {
	case o.MSB() >= 8*in.Size:
		problem = r.Errorf(o.Pos, "the operand %q (%s) does not lie within %d bits", o.Name, o.Bits(), 8*in.Size).
			Fix("check lsb, width and size")
	case i >= 0:
		problem = r.Errorf(o.Pos, "the operand %q (%s) overlaps %q (%s)", o.Name, o.Bits(), in.Operands[i].Name, in.Operands[i].Bits()).
			Fix("check lsb and width")
	case in.Opcode&o.Mask() != 0:
		problem = r.Errorf(o.Pos, "the opcode %#x has a 1 within the operand %q (%s)", in.Opcode, o.Name, o.Bits()).
			Fix("write the opcode with 0 for every operand")
	default:
		return true
	}
	problem.In(in.Name)
	return false
}

// meaning reads what an operand's bits stand for: a named type, a number or a flag.
func (r *reader) meaning(n *yamldoc.Node, o *Operand) {
	isNumber := cmp.Or(n.Get("minus-one"), n.Get("min"), n.Get("max")) != nil
	o.Most = o.Max()
	switch typeName := n.Get("type"); {
	case typeName != nil && isNumber:
		r.Errorf(n.Pos, "the operand %q has a type, so minus-one, min and max mean nothing", o.Name).Fix("remove them, or the type")
	case typeName != nil:
		r.namedType(typeName, o)
	case isNumber:
		if o.MinusOne = n.Get("minus-one").AsBool(r.List); o.MinusOne {
			o.Least, o.Most = 1, o.Most+1
		}
		o.Least = n.Get("min").AsUintIn(r.List, o.Least, o.Most, o.Least)
		o.Most = n.Get("max").AsUintIn(r.List, o.Least, o.Most, o.Most)
	default:
		o.Flag = o.Width == 1
	}
}

func (r *reader) namedType(n *yamldoc.Node, o *Operand) {
	name := n.AsString(r.List)
	var names []string
	for _, t := range r.set.Types {
		if names = append(names, t.Name); t.Name == name {
			o.Type = t
		}
	}
	if o.Type == nil {
		r.Errorf(n.Pos, "unknown type %q", name).Fix("a plain number needs none; otherwise, %s", suggest.Remedy(name, names))
		return
	}
	var used uint64
	for _, v := range o.Type.Values {
		used |= v.Value
	}
	for _, f := range o.Type.Fields {
		used |= f.Mask()
	}
	if needed := bits.Len64(used); o.Width < needed || o.Width > o.Type.Bits {
		r.Errorf(o.Pos, "the operand %q has a width of %d, and its type %q needs from %d to %d bits",
			o.Name, o.Width, name, needed, o.Type.Bits).Fix("check width")
	}
}

// checkDistinct reports each instruction that no fixed bit distinguishes from an earlier one.
func (r *reader) checkDistinct() {
	type pattern struct{ opcode, mask []byte }
	alike := func(a, b pattern) bool {
		for i := range min(len(a.mask), len(b.mask)) {
			if (a.opcode[i]^b.opcode[i])&a.mask[i]&b.mask[i] != 0 {
				return false
			}
		}
		return true
	}
	var earlier []pattern
	for _, in := range r.set.Instructions {
		var p pattern
		p.opcode, p.mask = r.set.Pattern(in)
		if i := slices.IndexFunc(earlier, func(other pattern) bool { return alike(p, other) }); i >= 0 {
			other := r.set.Instructions[i]
			r.Errorf(in.Pos, "no fixed bit distinguishes %s (%s) from %s (%s) on line %d",
				in.Name, r.set.Encoding(in), other.Name, r.set.Encoding(other), other.Pos.Line).
				Fix("check the opcodes and the operands' widths")
		}
		earlier = append(earlier, p)
	}
}
