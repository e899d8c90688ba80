package outline

import (
	"fmt"
	"slices"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/internal/isa/isanames"
)

// ofInstructions outlines an instruction set.
func ofInstructions(set *isa.Set, names *isanames.Names) *Node {
	order := Compatible
	if slices.ContainsFunc(set.Instructions, func(in *isa.Instruction) bool { return in.Size > 1 }) {
		order = Silent
	}
	root := &Node{
		Kind: Set, Name: set.Name, Summary: "the instruction set " + set.Name,
		Facts: []Fact{byteOrder(set.BigEndian, order), described(set.Description)},
		Mark:  func(subject *Subject) { subject.Set = set },
	}
	for _, in := range set.Instructions {
		root.children = append(root.children, instruction(set, in, names))
	}
	for _, t := range set.Types {
		word := bitfield.Field{Name: t.Name, Description: t.Description, Width: t.Bits, Values: t.Values}
		root.children = append(root.children, namedType(word, t.Fields, names.Type[t], names.Names))
	}
	return root
}

func instruction(set *isa.Set, in *isa.Instruction, names *isanames.Names) *Node {
	goName, encoding := names.Instruction[in], set.Encoding(in)
	n := &Node{
		Kind: Instruction, Name: in.Name, Place: encoding, Summary: encoding,
		Facts: []Fact{
			{What: Opcode, Key: numeral.Hex(in.Opcode), Text: encoding, Least: Compatible},
			fact(Resized, Compatible, fmt.Sprint(in.Size, " bytes")),
			described(in.Description),
		},
		Symbols: []Symbol{{Name: goName, Type: "struct", Meaning: []Term{{[]What{Opcode}, in.Opcode}, {bySize, uint64(in.Size)}}}},
		Stems:   []string{goName},
		Mark:    func(subject *Subject) { subject.Instruction = in },
	}
	for _, o := range in.Operands {
		n.children = append(n.children, operand(o, goName, names))
	}
	return n
}

func operand(o *isa.Operand, receiver string, names *isanames.Names) *Node {
	n, goType, stored := field(Operand, &o.Field), names.GoType(o), "as it is"
	if o.MinusOne {
		stored = "less one"
	}
	n.Summary += ", " + o.Accepts()
	n.Facts = append(n.Facts, fact(Encoding, Compatible, stored),
		allowing(Range, fmt.Sprintf("%d to %d", o.Least, o.Most), Allowance{Min: int64(o.Least), Max: int64(o.Most)}))
	n.Symbols = []Symbol{{
		Name: receiver + "." + names.Operand[o], Type: goType, Lenient: !o.Flag,
		Meaning: append(position(&o.Field), Term{[]What{Encoding}, truth(o.MinusOne)}), Shape: []What{Resized, Encoding},
	}}
	// Existing code leaves a new operand at 0.
	if o.Least > 0 || o.Type != nil && !acceptsZero(o.Type) {
		n.IfAdded = Silent
	}
	return n
}

func acceptsZero(t *isa.Type) bool {
	hasZero := func(values []bitfield.Value) bool { return len(values) == 0 || values[0].Value == 0 }
	return hasZero(t.Values) && !slices.ContainsFunc(t.Fields, func(f bitfield.Field) bool { return f.Width > 1 && !hasZero(f.Values) })
}
