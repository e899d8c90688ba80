package cli

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/templates/emit"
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

func inspectInstructions(s *session, doc *input.Document, o inspectOptions) error {
	set, err := selectInstructions(*doc.Instructions, o.path)
	switch {
	case err != nil:
		return err
	case o.json:
		return s.printJSON(instructionSetAsJSON(set))
	case o.path == "":
		printInstructionSet(s, set)
	default:
		for _, in := range set.Instructions {
			printInstruction(s, set, in)
		}
	}
	for i, t := range set.Types {
		if i > 0 || len(set.Instructions) > 0 {
			s.printf("\n")
		}
		operandType(t).print(s)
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
		return nil, diag.Errorf(diag.Pos{File: set.Pos.File}, "there is no instruction or type %q", name).Fix("%s", suggest.Remedy(name, names))
	}
	return &set, nil
}

func operandType(t *isa.Type) namedType {
	return namedType{t.Name, t.Description, t.Bits, t.Values, t.Fields}
}

func printInstructionSet(s *session, set *isa.Set) {
	printHeading(s, set.Name, set.ByteOrder()+"-endian", emit.Prose(set.Description))
	rows := [][]string{{"INSTRUCTION", "BYTES", "OPERANDS", "DESCRIPTION"}}
	for _, in := range set.Instructions {
		var operands []string
		for _, o := range in.Operands {
			operands = append(operands, o.Name)
		}
		rows = append(rows, []string{in.Name, set.Encoding(in), strings.Join(operands, ", "), emit.Prose(in.Description)})
	}
	s.printTable(rows)
}

func printInstruction(s *session, set *isa.Set, in *isa.Instruction) {
	printHeading(s, in.Name, set.Encoding(in), emit.Prose(in.Description))
	var rows [][]string
	for _, o := range in.Operands {
		accepts := o.Accepts()
		if o.MinusOne {
			accepts += ", held minus one"
		}
		rows = append(rows, []string{"", o.Bits(), o.Name, accepts, emit.Prose(o.Description)})
	}
	s.printTable(rows)
}

func instructionSetAsJSON(set *isa.Set) instructionSetJSON {
	result := instructionSetJSON{set.Name, set.Description, set.ByteOrder(), []instructionJSON{}, []namedTypeJSON{}}
	for _, in := range set.Instructions {
		entry := instructionJSON{in.Name, in.Size, hex(in.Opcode), in.Description, []operandJSON{}}
		for _, o := range in.Operands {
			operand := operandJSON{Name: o.Name, LSB: o.LSB, Width: o.Width, MinusOne: o.MinusOne, Min: hex(o.Least), Max: hex(o.Most), Description: o.Description}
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
