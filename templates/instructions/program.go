package instructions

import (
	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/templates/emit"
)

// program writes what deals with any instruction: the interface, the errors, Encode, Decode and Disassemble.
func (e *emitter) program(f *jen.File) {
	f.Add(emit.Doc("Instruction is any of this package's instructions."))
	f.Type().Id("Instruction").Interface(
		emit.Doc("Append adds the instruction's bytes to program. "+
			"If an operand is out of range, it returns program unchanged and an *OperandError."),
		appendSignature(),
		emit.Doc("Size returns the number of bytes."),
		jen.Id("Size").Params().Int(),
		emit.Doc("String returns the name and the operands."),
		jen.Id("String").Params().String(),
	)
	f.Add(emit.Doc("OperandError says that an operand has a value which its instruction does not allow."))
	f.Type().Id("OperandError").Op("=").Add(e.codec("OperandError"))
	f.Add(emit.Doc("DecodeError gives the offset at which a program could not be decoded. " +
		"It wraps ErrUnknown, ErrTruncated or an *OperandError."))
	f.Type().Id("DecodeError").Op("=").Add(e.codec("DecodeError"))
	f.Add(emit.Doc("ErrUnknown means that some bytes are no instruction."))
	f.Var().Id("ErrUnknown").Op("=").Add(e.codec("ErrUnknown"))
	f.Add(emit.Doc("ErrTruncated means that a program ends before an instruction does."))
	f.Var().Id("ErrTruncated").Op("=").Add(e.codec("ErrTruncated"))

	encode(f)
	e.decode(f)
	f.Add(emit.Doc("Disassemble returns a line for each instruction. On an error it returns those that came before."))
	f.Func().Id("Disassemble").Params(jen.Id("program").Index().Byte()).Params(jen.String(), jen.Error()).Block(
		jen.Return(e.codec("Disassemble").Call(jen.Id("layouts"), jen.Id("program"))),
	)
}

func encode(f *jen.File) {
	appendOne := jen.List(jen.Id("program"), jen.Err()).Op("=").Id("in").Dot("Append").Call(jen.Id("program"))
	f.Add(emit.Doc("Encode returns the bytes of a program. An error is an *OperandError."))
	f.Func().Id("Encode").Params(jen.Id("instructions").Op("...").Id("Instruction")).
		Params(jen.Id("program").Index().Byte(), jen.Err().Error()).Block(
		jen.For(jen.List(jen.Id("_"), jen.Id("in")).Op(":=").Range().Id("instructions")).Block(
			jen.If(appendOne, jen.Err().Op("!=").Nil()).Block(
				jen.Return(jen.Nil(), jen.Err()),
			),
		),
		jen.Return(jen.Id("program"), jen.Nil()),
	)
}

func (e *emitter) decode(f *jen.File) {
	values := jen.Id("_")
	var cases []jen.Code
	for _, in := range e.set.Instructions {
		var fields []jen.Code
		for i, o := range in.Operands {
			values = jen.Id("values")
			value := jen.Id("values").Index(jen.Lit(i))
			if o.Flag {
				value = value.Op("!=").Lit(0)
			} else {
				value = jen.Id(e.names.GoType(o)).Call(value)
			}
			fields = append(fields, jen.Id(e.names.Operand[o]).Op(":").Add(value))
		}
		decoded := jen.Id(e.names.Instruction[in]).Values(fields...)
		cases = append(cases, jen.Case(jen.Op("&").Add(e.layoutName(in))).Block(jen.Return(decoded, jen.Nil())))
	}
	f.Add(emit.Doc("Decode returns the instruction at an offset in program. " +
		"It accepts just what Encode can make. An error is a *DecodeError."))
	f.Func().Id("Decode").Params(jen.Id("program").Index().Byte(), jen.Id("offset").Int()).Params(jen.Id("Instruction"), jen.Error()).Block(
		jen.List(jen.Id("layout"), values, jen.Err()).Op(":=").
			Add(e.codec("Decode")).Call(jen.Id("layouts"), jen.Id("program"), jen.Id("offset")),
		jen.Switch(jen.Id("layout")).Block(cases...),
		jen.Return(jen.Nil(), jen.Err()),
	)
}
