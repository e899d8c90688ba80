// Package bittypes emits the enums and bit fields that descriptions declare, as named unsigned types.
// The code needs neither fmt nor reflect, so firmware can use it.
package bittypes

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/bitnames"
	"github.com/regsmith/regsmith/templates/emit"
)

// Names emits the types that [bitnames.Names] has named.
type Names bitnames.Names

func storage(bits int) *jen.Statement { return jen.Id(fmt.Sprint("uint", bitfield.StorageBits(bits))) }

// Enum declares a type of some bits, with a constant for each value and the methods Valid and String.
func (n Names) Enum(f *jen.File, name, description string, bits int, values []bitfield.Value) {
	f.Add(emit.Doc(name+" is one of a set of named values.", description))
	f.Type().Id(name).Add(storage(bits))
	n.constants(f, name, values, func(v bitfield.Value) jen.Code { return jen.Id(name).Op("=").Add(emit.Hex(v.Value)) })

	receiver := jen.Id("v").Id(name)
	f.Add(emit.Doc("Valid reports whether v is one of the named values."))
	f.Func().Params(receiver).Id("Valid").Params().Bool().Block(
		jen.Switch(jen.Id("v")).Block(jen.CaseFunc(func(g *jen.Group) {
			for i := range values {
				g.Id(n.Value[&values[i]])
			}
		}).Block(jen.Return(jen.True()))),
		jen.Return(jen.False()),
	)
	f.Add(emit.Doc("String returns the name of v, or else its number."))
	f.Func().Params(receiver).Id("String").Params().String().Block(
		jen.Switch(jen.Id("v")).BlockFunc(func(g *jen.Group) {
			for i, v := range values {
				g.Case(jen.Id(n.Value[&values[i]])).Block(jen.Return(jen.Lit(emit.Prose(v.Name))))
			}
		}),
		jen.Return(HexString(jen.Id("v"))),
	)
}

// HexString returns code that spells an unsigned number in hexadecimal, without fmt.
func HexString(number jen.Code) *jen.Statement {
	return jen.Lit("0x").Op("+").Qual("strconv", "FormatUint").Call(jen.Uint64().Call(number), jen.Lit(16))
}

func (n Names) constants(f *jen.File, owner string, values []bitfield.Value, definition func(bitfield.Value) jen.Code) {
	if len(values) == 0 {
		return
	}
	f.Add(emit.Doc("The values of " + owner + "."))
	f.Const().DefsFunc(func(g *jen.Group) {
		for i, v := range values {
			name := n.Value[&values[i]]
			g.Add(emit.Doc(fmt.Sprintf("%s is %q. %s", name, emit.Prose(v.Name), v.Description)))
			g.Id(name).Add(definition(v))
		}
	})
}

// Word declares a type of some bits, with a getter and a With method for each field.
func (n Names) Word(f *jen.File, name, description string, bits int, fields []bitfield.Field) {
	f.Add(emit.Doc(fmt.Sprintf("%s is a word of %d bits, divided into fields.", name, bits), description))
	f.Type().Id(name).Add(storage(bits))
	for i := range fields {
		if field := &fields[i]; field.Width == 1 {
			n.flag(f, name, field)
		} else {
			n.wide(f, name, field)
		}
	}
}

func (n Names) flag(f *jen.File, word string, field *bitfield.Field) {
	getter, mask := n.Bits[field], emit.Hex(field.Mask())
	n.constants(f, word+"."+getter, field.Values, func(v bitfield.Value) jen.Code { return jen.Op("=").Lit(v.Value == 1) })
	f.Add(emit.Doc(fmt.Sprintf("%s returns %s. %s", getter, field.Bits(), field.Description)))
	f.Func().Params(jen.Id("v").Id(word)).Id(getter).Params().Bool().Block(jen.Return(jen.Id("v").Op("&").Add(mask).Op("!=").Lit(0)))
	f.Add(emit.Doc(fmt.Sprintf("With%s returns v with %s set to x.", getter, field.Bits())))
	f.Func().Params(jen.Id("v").Id(word)).Id("With"+getter).Params(jen.Id("x").Bool()).Id(word).Block(
		jen.If(jen.Id("x")).Block(jen.Return(jen.Id("v").Op("|").Add(mask))),
		jen.Return(jen.Id("v").Op("&^").Add(mask)),
	)
}

func (n Names) wide(f *jen.File, word string, field *bitfield.Field) {
	getter, fieldType := n.Bits[field], storage(field.Width)
	if bitnames.HasOwnType(field) {
		n.Enum(f, word+getter, field.Description, field.Width, field.Values)
		fieldType = jen.Id(word + getter)
	}
	f.Add(emit.Doc(fmt.Sprintf("%s returns %s. %s", getter, field.Bits(), field.Description)))
	f.Func().Params(jen.Id("v").Id(word)).Id(getter).Params().Add(fieldType).Block(
		jen.Return(jen.Add(fieldType).Call(jen.Id("v").Op(">>").Lit(field.LSB).Op("&").Add(emit.Hex(field.Max())))),
	)
	f.Add(emit.Doc(fmt.Sprintf("With%s returns v with %s set to x, which is cut to fit.", getter, field.Bits())))
	f.Func().Params(jen.Id("v").Id(word)).Id("With" + getter).Params(jen.Id("x").Add(fieldType)).Id(word).Block(
		jen.Return(jen.Id("v").Op("&^").Add(emit.Hex(field.Mask())).Op("|").
			Id(word).Call(jen.Id("x").Op("&").Add(emit.Hex(field.Max()))).Op("<<").Lit(field.LSB)),
	)
}
