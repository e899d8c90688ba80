package html

import (
	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/internal/isa/isanames"
	"github.com/regsmith/regsmith/templates/page"
)

type setModel struct {
	heading
	Package      string        `json:"package"`
	BigEndian    bool          `json:"bigEndian"`
	Instructions []instruction `json:"instructions"`
	Types        []namedType   `json:"types,omitempty"`
}

type instruction struct {
	Name        string    `json:"name"`
	Description string    `json:"description,omitempty"`
	Size        int       `json:"size"`
	Opcode      number    `json:"opcode"`
	Encoding    string    `json:"encoding"`
	Go          string    `json:"go"`
	Operands    []operand `json:"operands"`
}

type operand struct {
	field
	// Type is the name of a declared type, if it has one.
	Type string `json:"type,omitempty"`
	Flag bool   `json:"flag,omitempty"`
	// Bias is what is added to the bits to give the value, which Least and Most bound.
	Bias  int    `json:"bias"`
	Least number `json:"least"`
	Most  number `json:"most"`
}

// instructionsPage returns the page for an instruction set, whose Go package is called pkg.
func instructionsPage(set *isa.Set, names *isanames.Names, pkg string, source page.Source) ([]byte, error) {
	model := setModel{
		heading: heading{Title: set.Name, Description: set.Description, Source: source},
		Package: pkg, BigEndian: set.BigEndian,
	}
	model.addFact("Byte order", set.ByteOrder()+"-endian")
	for _, t := range set.Types {
		shown := namedType{Name: t.Name, Description: t.Description, Bits: t.Bits, Go: names.Type[t]}
		model.Types = append(model.Types, shown.withMembers(t.Values, t.Fields, names.Names))
	}
	for _, in := range set.Instructions {
		shown := instruction{in.Name, in.Description, in.Size, number(in.Opcode), set.Encoding(in), names.Instruction[in], []operand{}}
		for _, o := range in.Operands {
			shown.Operands = append(shown.Operands, newOperand(o, names.Operand[o]))
		}
		model.Instructions = append(model.Instructions, shown)
	}
	return page.Render(set.Name, model, "types.js", "instruction.js", "instructions.js")
}

func newOperand(o *isa.Operand, member string) operand {
	shown := operand{
		field: field{Name: o.Name, Description: o.Description, LSB: o.LSB, Width: o.Width, Go: member},
		Flag:  o.Flag, Least: number(o.Least), Most: number(o.Most),
	}
	switch {
	case o.Type != nil:
		shown.Type = o.Type.Name
	case o.MinusOne:
		shown.Bias, shown.Notes = 1, []string{"from " + o.Accepts(), "the bits hold one less"}
	case o.Least != 0 || o.Most != o.Max():
		shown.Notes = []string{"from " + o.Accepts()}
	}
	return shown
}
