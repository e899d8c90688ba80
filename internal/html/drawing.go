package html

import (
	"fmt"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/svd"
)

// drawing is one side of a pair: a word of Bits, or the Forms of a command.
type drawing struct {
	Caption string          `json:"caption,omitempty"`
	Bits    int             `json:"bits,omitempty"`
	Fields  []registerField `json:"fields,omitempty"`
	// Opcode is set for an instruction, and holds its fixed bits.
	Opcode *number `json:"opcode,omitempty"`
	Forms  []form  `json:"forms,omitempty"`
}

// drawn is the part of a subject that identifies its drawing.
type drawn struct {
	register    *svd.Register
	address     uint64
	cell        *cells.Cell
	command     *protocol.Command
	instruction *isa.Instruction
	word        *bitfield.Field
}

func drawnOf(s diff.Subject) drawn {
	if s.Register != nil {
		return drawn{register: s.Register, address: s.Address}
	}
	return drawn{cell: s.Cell, command: s.Command, instruction: s.Instruction, word: s.Word}
}

// drawnName returns the name of what is drawn for a subject, or nothing.
func drawnName(s diff.Subject) string {
	switch {
	case s.Register != nil:
		return s.Register.Name
	case s.Cell != nil:
		return s.Cell.Name
	case s.Instruction != nil:
		return s.Instruction.Name
	case s.Command != nil:
		return s.Command.Name
	case s.Word != nil:
		return s.Word.Name
	}
	return ""
}

// painter adds drawings to a table.
type painter struct {
	drawings *table[drawing]
	names    map[*protocol.Description]*commandnames.Names
}

func newPainter(drawings *table[drawing]) painter {
	return painter{drawings, map[*protocol.Description]*commandnames.Names{}}
}

// draw returns the index of a subject's drawing, or nil if it has none.
func (p painter) draw(s diff.Subject) *int {
	var d drawing
	switch {
	case s.Register != nil:
		d.Caption, d.Bits = registerCaption(s), 8*s.Register.Bytes()
		for _, f := range s.Register.Fields {
			shown := newRegisterField(s.Register, f, nil)
			shown.Values = nil
			d.Fields = append(d.Fields, shown)
		}
	case s.Cell != nil:
		d.Bits = cells.Bits
		for _, f := range s.Cell.Fields {
			d.addField(f.Field)
		}
		if len(d.Fields) == 0 {
			d.addField(s.Cell.Field.Field)
		}
	case s.Instruction != nil:
		d.Caption, d.Bits, d.Opcode = s.Set.Encoding(s.Instruction), 8*s.Instruction.Size, new(number(s.Instruction.Opcode))
		for _, o := range s.Instruction.Operands {
			d.addField(o.Field)
		}
	case s.Command != nil:
		if p.names[s.Protocol] == nil {
			p.names[s.Protocol] = commandnames.Name(s.Protocol, new(diag.List)) // the comparison has reported any clash
		}
		for _, f := range s.Command.Forms {
			d.Forms = append(d.Forms, newForm(s.Protocol, s.Command, f, p.names[s.Protocol]))
		}
	case s.Word != nil && len(s.Fields) > 0:
		d.Bits = s.Word.Width
		for _, f := range s.Fields {
			d.addField(f)
		}
	case s.Word != nil:
		d.Bits = s.Word.Width
		d.addField(*s.Word)
	default:
		return nil
	}
	return new(p.drawings.add(d))
}

func (d *drawing) addField(f bitfield.Field) {
	d.Fields = append(d.Fields, registerField{field: field{Name: f.Name, Description: f.Description, LSB: f.LSB, Width: f.Width}})
}

func registerCaption(s diff.Subject) string {
	caption := fmt.Sprintf("at 0x%08X", s.Address)
	if s.Register.HasReset {
		caption += fmt.Sprintf(", reset 0x%0*X", 2*s.Register.Bytes(), s.Reset)
	}
	return caption
}
