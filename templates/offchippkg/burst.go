package offchippkg

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/register/chipnames"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/regyaml"
	"github.com/regsmith/regsmith/templates/emit"
)

// burst emits a burst's struct, the method that returns its handle, and the functions between its bytes and the struct.
func (e emitter) burst(f *jen.File, b chipnames.Burst) {
	var fields, decodes, encodes []jen.Code
	offset := 0
	for _, model := range b.Registers {
		r := e.names.Package().Register(model)
		field := jen.Id(r.Type)
		if model.Dim != nil {
			field.Index(jen.Lit(model.Dim.Count))
		}
		fields = append(fields, field.Id(r.Type))
		decodes = append(decodes, eachElement(r, offset, func(value, data jen.Code) jen.Code {
			return jen.Add(value).Op("=").Add(e.offchip("Decode")).Types(jen.Id(r.Type)).Call(data, e.order(model))
		}))
		encodes = append(encodes, eachElement(r, offset, func(value, data jen.Code) jen.Code {
			return e.offchip("Encode").Call(data, e.order(model), value)
		}))
		offset += model.Dim.Len() * regyaml.Bytes(model)
	}
	declare(f, b.Type+" holds the values of the burst "+b.Name+".", jen.Type().Id(b.Type).Struct(fields...))

	handle, decode, encode := "Burst", "decode"+b.Type, "encode"+b.Type
	arguments := []jen.Code{e.location(emit.Hex(b.Address()), b.Bytes(), e.offchip("BigEndian")), jen.Id(decode)}
	if b.Writable {
		handle, arguments = "RWBurst", append(arguments, jen.Id(encode))
	}
	declare(f, emit.Described(fmt.Sprintf("%s returns the burst of %d bytes from %#x", b.Type, b.Bytes(), b.Address()), b.Description),
		method(b.Type).Add(e.offchip(handle)).Types(jen.Id(b.Type)).Block(jen.Return(e.offchip("New"+handle).Call(arguments...))))

	data, values := jen.Id("data").Index().Byte(), jen.Id("v").Id(b.Type)
	f.Line().Func().Id(decode).Params(data).Params(values).Block(append(decodes, jen.Return(jen.Id("v")))...)
	if b.Writable {
		f.Line().Func().Id(encode).Params(data, values).Block(encodes...)
	}
}

// eachElement returns a statement on a register's value and its bytes from offset on, in a loop if it is an array.
func eachElement(r *regplan.Register, offset int, statement func(value, data jen.Code) jen.Code) jen.Code {
	size := regyaml.Bytes(r.Model)
	if r.Model.Dim == nil {
		return statement(jen.Id("v").Dot(r.Type), jen.Id("data").Index(jen.Lit(offset), jen.Lit(offset+size)))
	}
	start := jen.Lit(offset).Op("+").Lit(size).Op("*").Id("i")
	data := jen.Id("data").Index(start, jen.Empty()).Index(jen.Empty(), jen.Lit(size))
	return jen.For(jen.Id("i").Op(":=").Range().Id("v").Dot(r.Type)).Block(statement(jen.Id("v").Dot(r.Type).Index(jen.Id("i")), data))
}
