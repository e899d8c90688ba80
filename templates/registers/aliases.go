package registers

import (
	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/templates/emit"
)

// AliasFile returns the file that gives mmio a chip's atomic aliases. It replaces mmio's own, which gives none.
func AliasFile(aliases *regplan.Aliases, origin emit.Origin) (emit.File, error) {
	f := origin.NewFile("mmio")
	f.Add(emit.Doc("The offsets from a register to its atomic aliases, or 0 where the chip has none."))
	f.Const().Defs(
		jen.Id("setAlias").Op("=").Add(emit.Hex(aliases.Set)),
		jen.Id("clearAlias").Op("=").Add(emit.Hex(aliases.Clear)),
		jen.Id("toggleAlias").Op("=").Add(emit.Hex(aliases.Toggle)),
	)
	f.Line().Add(emit.Doc("hasAliases reports whether the register at an address has atomic aliases."))
	f.Func().Id("hasAliases").Params(jen.Id("addr").Uint64()).Bool().BlockFunc(func(body *jen.Group) {
		for _, in := range aliases.Excepted {
			if registers := in.Registers(); len(registers) > 0 {
				first, last := registers[0].Address, registers[len(registers)-1].Address
				body.Add(emit.Doc(in.Name + " has none."))
				body.If(jen.Id("addr").Op("-").Add(emit.Hex(first)).Op("<=").Add(emit.Hex(last - first))).Block(jen.Return(jen.False()))
			}
		}
		body.Return(jen.True())
	})
	return emit.Render("mmio/aliases.go", f)
}
