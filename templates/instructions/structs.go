package instructions

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/templates/emit"
)

func (e *emitter) instructions(f *jen.File) {
	for _, in := range e.set.Instructions {
		e.instruction(f, in)
	}
}

func (e *emitter) instruction(f *jen.File, in *isa.Instruction) {
	name := e.names.Instruction[in]
	var fields, values []jen.Code
	for _, o := range in.Operands {
		field := e.names.Operand[o]
		fields = append(fields, emit.Doc(fmt.Sprintf("%s is %s (%s). %s", field, o.Bits(), o.Accepts(), o.Description)),
			jen.Id(field).Add(jen.Id(e.names.GoType(o))))
		convert := jen.Uint64()
		if o.Flag {
			convert = e.codec("Bit")
		}
		values = append(values, convert.Call(jen.Id("in").Dot(field)))
	}
	f.Add(emit.Doc(fmt.Sprintf("%s is the instruction %s. %s", name, e.set.Encoding(in), in.Description)))
	f.Type().Id(name).Struct(fields...)

	method := func() *jen.Statement { return f.Func().Params(jen.Id("in").Id(name)) }
	f.Add(emit.Doc("Append implements [Instruction]."))
	method().Add(appendSignature()).Block(
		jen.Return(e.layoutName(in).Dot("Append").Call(append([]jen.Code{jen.Id("program")}, values...)...)),
	)
	f.Add(emit.Doc("Size implements [Instruction]."))
	method().Id("Size").Params().Int().Block(jen.Return(jen.Lit(in.Size)))
	f.Add(emit.Doc("String implements [Instruction]."))
	method().Id("String").Params().String().Block(jen.Return(e.layoutName(in).Dot("Format").Call(values...)))
}

func appendSignature() *jen.Statement {
	return jen.Id("Append").Params(jen.Id("program").Index().Byte()).Params(jen.Index().Byte(), jen.Error())
}
