package instructions

import (
	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/support/codec"
)

func (e *emitter) layoutName(in *isa.Instruction) *jen.Statement {
	return jen.Id("layoutOf" + e.names.Instruction[in])
}

func (e *emitter) membersName(t *isa.Type) *jen.Statement {
	return jen.Id("membersOf" + e.names.Type[t])
}

func (e *emitter) layouts(f *jen.File) {
	f.Var().Id("layouts").Op("=").Index().Op("*").Add(e.codec("Layout")).CustomFunc(oneToALine, func(g *jen.Group) {
		for _, in := range e.set.Instructions {
			g.Op("&").Add(e.layoutName(in))
		}
	})
	declared := map[*isa.Type]bool{}
	for i, l := range e.set.Layouts() {
		in := e.set.Instructions[i]
		var operands []jen.Code
		for j, o := range l.Operands {
			t := in.Operands[j].Type
			if t == nil {
				operands = append(operands, operandLiteral(o, nil))
				continue
			}
			operands = append(operands, operandLiteral(o, e.membersName(t)))
			if !declared[t] {
				declared[t] = true
				f.Line().Var().Add(e.membersName(t)).Op("=").Add(e.members(o))
			}
		}
		f.Line().Var().Add(e.layoutName(in)).Op("=").Add(e.codec("Layout")).ValuesFunc(func(g *jen.Group) {
			g.Id("Name").Op(":").Lit(l.Name)
			g.Id("Size").Op(":").Lit(l.Size)
			if l.BigEndian {
				g.Id("BigEndian").Op(":").True()
			}
			g.Id("Opcode").Op(":").Add(emit.Hex(l.Opcode))
			if len(operands) > 0 {
				g.Id("Operands").Op(":").Index().Add(e.codec("Operand")).Custom(oneToALine, operands...)
			}
		})
	}
}

var oneToALine = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// members returns the literal for an operand's fields or, if it has none, for its values.
func (e *emitter) members(o codec.Operand) *jen.Statement {
	if len(o.Fields) > 0 {
		return jen.Index().Add(e.codec("Operand")).CustomFunc(oneToALine, func(g *jen.Group) {
			for _, field := range o.Fields {
				g.Add(operandLiteral(field, e.members(field)))
			}
		})
	}
	return jen.Index().Add(e.codec("Value")).CustomFunc(oneToALine, func(g *jen.Group) {
		for _, v := range o.Values {
			g.Values(jen.Id("Name").Op(":").Lit(v.Name), jen.Id("Value").Op(":").Add(emit.Hex(v.Value)))
		}
	})
}

func operandLiteral(o codec.Operand, members jen.Code) *jen.Statement {
	return jen.ValuesFunc(func(g *jen.Group) {
		g.Id("Name").Op(":").Lit(o.Name)
		g.Id("LSB").Op(":").Lit(o.LSB)
		g.Id("Width").Op(":").Lit(o.Width)
		if o.Bias != 0 {
			g.Id("Bias").Op(":").Lit(int(o.Bias))
		}
		if o.Min != 0 {
			g.Id("Min").Op(":").Add(emit.Hex(o.Min))
		}
		g.Id("Max").Op(":").Add(emit.Hex(o.Max))
		if len(o.Fields) > 0 {
			g.Id("Fields").Op(":").Add(members)
		} else if len(o.Values) > 0 {
			g.Id("Values").Op(":").Add(members)
		}
	})
}
