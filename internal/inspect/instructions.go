package inspect

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/internal/plan/input"
)

type instructionSetJSON struct {
	Name         string            `json:"name"`
	Description  string            `json:"description,omitempty"`
	ByteOrder    string            `json:"byte_order"`
	Instructions []instructionJSON `json:"instructions"`
	Types        []namedTypeJSON   `json:"types"`
}

type instructionJSON struct {
	Name        string        `json:"name"`
	Bytes       int           `json:"bytes"`
	Opcode      string        `json:"opcode"`
	Description string        `json:"description,omitempty"`
	Operands    []operandJSON `json:"operands"`
}

type operandJSON struct {
	Name        string `json:"name"`
	LSB         int    `json:"lsb"`
	Width       int    `json:"width"`
	Type        string `json:"type,omitempty"`
	MinusOne    bool   `json:"minus_one,omitempty"`
	Min         string `json:"min"`
	Max         string `json:"max"`
	Description string `json:"description,omitempty"`
}

func (p *Printer) inspectInstructions(doc *input.Document, o Options) error {
	set, err := selectInstructions(*doc.Instructions, o.Path)
	switch {
	case err != nil:
		return err
	case o.JSON:
		return p.JSON(instructionSetAsJSON(set))
	case o.Path == "":
		p.printInstructionSet(set)
	default:
		for _, in := range set.Instructions {
			p.printInstruction(set, in)
		}
	}
	for i, t := range set.Types {
		if i > 0 || len(set.Instructions) > 0 {
			p.printf("\n")
		}
		operandType(t).print(p)
	}
	return nil
}

// selectInstructions narrows a set to what has a name, in any letter case, and the types that it uses.
func selectInstructions(set isa.Set, name string) (*isa.Set, error) {
	if name == "" {
		return &set, nil
	}
	var names []string
	isNamed := func(candidate string) bool {
		names = append(names, candidate)
		return strings.EqualFold(candidate, name)
	}
	used := map[*isa.Type]bool{}
	set.Instructions = slices.DeleteFunc(slices.Clone(set.Instructions), func(in *isa.Instruction) bool { return !isNamed(in.Name) })
	for _, in := range set.Instructions {
		for _, o := range in.Operands {
			used[o.Type] = true
		}
	}
	set.Types = slices.DeleteFunc(slices.Clone(set.Types), func(t *isa.Type) bool { return !isNamed(t.Name) && !used[t] })
	if len(set.Instructions)+len(set.Types) == 0 {
		return nil, diag.Errorf(diag.Pos{File: set.Pos.File}, "there is no instruction or type %q", name).
			Fix("%s", suggest.Remedy(name, names))
	}
	return &set, nil
}

func operandType(t *isa.Type) namedType {
	return namedType{t.Name, t.Description, t.Bits, t.Values, t.Fields}
}

func (p *Printer) printInstructionSet(set *isa.Set) {
	p.printHeading(set.Name, set.ByteOrder()+"-endian", generated.Prose(set.Description))
	rows := [][]string{{"INSTRUCTION", "BYTES", "OPERANDS", "DESCRIPTION"}}
	for _, in := range set.Instructions {
		var operands []string
		for _, o := range in.Operands {
			operands = append(operands, o.Name)
		}
		rows = append(rows, []string{in.Name, set.Encoding(in), strings.Join(operands, ", "), generated.Prose(in.Description)})
	}
	p.printTable(rows)
}

func (p *Printer) printInstruction(set *isa.Set, in *isa.Instruction) {
	p.printHeading(in.Name, set.Encoding(in), generated.Prose(in.Description))
	var rows [][]string
	for _, o := range in.Operands {
		accepts := o.Accepts()
		if o.MinusOne {
			accepts += ", held minus one"
		}
		rows = append(rows, []string{"", o.Bits(), o.Name, accepts, generated.Prose(o.Description)})
	}
	p.printTable(rows)
}

func instructionSetAsJSON(set *isa.Set) instructionSetJSON {
	result := instructionSetJSON{set.Name, set.Description, set.ByteOrder(), []instructionJSON{}, []namedTypeJSON{}}
	for _, in := range set.Instructions {
		entry := instructionJSON{in.Name, in.Size, numeral.Hex(in.Opcode), in.Description, []operandJSON{}}
		for _, o := range in.Operands {
			operand := operandJSON{
				Name: o.Name, LSB: o.LSB, Width: o.Width, MinusOne: o.MinusOne,
				Min: numeral.Hex(o.Least), Max: numeral.Hex(o.Most), Description: o.Description,
			}
			if o.Type != nil {
				operand.Type = o.Type.Name
			}
			entry.Operands = append(entry.Operands, operand)
		}
		result.Instructions = append(result.Instructions, entry)
	}
	for _, t := range set.Types {
		result.Types = append(result.Types, operandType(t).asJSON())
	}
	return result
}
