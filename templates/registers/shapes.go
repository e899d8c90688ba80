package registers

import (
	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/templates/stencil"
)

// This file has the form of every declaration. Each stands alone, with no aligned columns,
// so that a change to one field changes only its own lines.

func mmio(name string) *jen.Statement { return jen.Id("mmio").Dot(name) }

// place computes an offset or a bit position: Base alone, or Base plus an index's place times Stride.
func place(indexed, descending bool, base, first, count, stride string) *jen.Statement {
	if !indexed {
		return jen.Id(base)
	}
	index, from := jen.Id("i"), jen.Id(first)
	if descending {
		index, from = jen.Op("-").Add(index), jen.Op("-").Add(from)
	}
	return jen.Id(base).Op("+").Add(mmio("Index")).Call(index, from, jen.Id(count)).Op("*").Id(stride)
}

func indexParameter(indexed bool) *jen.Statement {
	if !indexed {
		return jen.Null()
	}
	return jen.Id("i").Int()
}

type constantHoles struct {
	Name, Type, Value string
	Typed, IsBit      bool
}

var constantShape = stencil.New(func(h constantHoles) *jen.Statement {
	declaration := jen.Const().Id(h.Name)
	if h.Typed {
		declaration.Id(h.Type)
	}
	if h.IsBit {
		return declaration.Op("=").Lit(1).Op("<<").Id(h.Value)
	}
	return declaration.Op("=").Id(h.Value)
})

type typeHoles struct {
	Name, Underlying string
	IsBlock          bool
}

var typeShape = stencil.New(func(h typeHoles) *jen.Statement {
	if h.IsBlock {
		return blockType(h.Name, mmio("Location"))
	}
	return jen.Type().Id(h.Name).Id(h.Underlying)
})

func blockType(name string, location jen.Code) *jen.Statement {
	return jen.Type().Id(name).Struct(jen.Id("at").Add(location))
}

// accessorHoles fill in a function that reaches a peripheral, a cluster or a register.
type accessorHoles struct {
	Block, Name                string
	Base, First, Count, Stride string
	Indexed, Descending        bool
	// Result is a block's type or a register's value type.
	Result string
	// Handle and NewHandle name a register's handle and its constructor, and WriteType is a Flags' second type.
	Handle, NewHandle, WriteType string
	TwoTypes                     bool
}

func (h accessorHoles) place() *jen.Statement {
	return place(h.Indexed, h.Descending, h.Base, h.First, h.Count, h.Stride)
}

func (h accessorHoles) method() *jen.Statement {
	return jen.Func().Params(jen.Id("b").Id(h.Block)).Id(h.Name).Params(indexParameter(h.Indexed))
}

func (h accessorHoles) location() *jen.Statement {
	return jen.Id("b").Dot("at").Dot("Add").Call(h.place())
}

var (
	peripheralShape = stencil.New(func(h accessorHoles) *jen.Statement {
		return jen.Func().Id(h.Name).Params(jen.Id("bus").Add(mmio("Bus")), indexParameter(h.Indexed)).Id(h.Result).Block(
			jen.Return(jen.Id(h.Result).Values(mmio("At").Call(jen.Id("bus"), h.place()))))
	})
	clusterShape = stencil.New(func(h accessorHoles) *jen.Statement {
		return h.method().Id(h.Result).Block(jen.Return(jen.Id(h.Result).Values(h.location())))
	})
	registerShape = stencil.New(func(h accessorHoles) *jen.Statement {
		types := []jen.Code{jen.Id(h.Result)}
		if h.TwoTypes {
			types = append(types, jen.Id(h.WriteType))
		}
		return h.method().Add(mmio(h.Handle)).Types(types...).Block(jen.Return(mmio(h.NewHandle).Types(types...).Call(h.location())))
	})
	baseAddrShape = stencil.New(func(h accessorHoles) *jen.Statement {
		return h.method().Uint64().Block(jen.Return(jen.Id("b").Dot("at").Dot("Addr").Call()))
	})
)

type keepHoles struct{ Type, Name, WriteType, Kept, NoEffect string }

var keepShape = stencil.New(func(h keepHoles) *jen.Statement {
	return jen.Func().Params(jen.Id("v").Id(h.Type)).Id(h.Name).Params().Id(h.WriteType).Block(
		jen.Return(jen.Id(h.WriteType).Call(jen.Id("v")).Op("&").Id(h.Kept).Op("|").Id(h.NoEffect)))
})

// fieldHoles fill in a function on a field. Max is its largest value, and Mask its bits in place.
type fieldHoles struct {
	Register, Name, Type      string
	Max, Mask                 string
	LSB, First, Count, Stride string
	Indexed, Descending       bool
	IsBool, AtBitZero         bool
	// ActsOnZero and Chosen are for flags: the latter's method takes the bits to act on.
	ActsOnZero, Chosen bool
}

func (h fieldHoles) method(parameters ...jen.Code) *jen.Statement {
	parameters = append([]jen.Code{indexParameter(h.Indexed)}, parameters...)
	return jen.Func().Params(jen.Id("v").Id(h.Register)).Id(h.Name).Params(parameters...)
}

// body returns result, after working out an array element's position.
func (h fieldHoles) body(result *jen.Statement) *jen.Statement {
	if !h.Indexed {
		return jen.Block(jen.Return(result))
	}
	return jen.Block(jen.Id("lsb").Op(":=").Add(place(true, h.Descending, h.LSB, h.First, h.Count, h.Stride)), jen.Return(result))
}

// shifted moves value by the field's position.
func (h fieldHoles) shifted(value *jen.Statement, operator string) *jen.Statement {
	switch {
	case h.Indexed:
		return value.Op(operator).Id("lsb")
	case h.AtBitZero:
		return value
	}
	return value.Op(operator).Id(h.LSB)
}

func (h fieldHoles) mask() *jen.Statement {
	if h.Indexed {
		return jen.Parens(h.shifted(jen.Id(h.Max), "<<"))
	}
	return jen.Id(h.Mask)
}

// inPlace returns a parameter moved to the field's bits, and cut so that it touches no neighbour.
func (h fieldHoles) inPlace(parameter string) *jen.Statement {
	return h.shifted(jen.Id(h.Register).Call(jen.Id(parameter)), "<<").Op("&").Add(h.mask())
}

var (
	getterShape = stencil.New(func(h fieldHoles) *jen.Statement {
		result := jen.Id(h.Type).Call(h.shifted(jen.Id("v"), ">>").Op("&").Id(h.Max))
		if h.IsBool {
			result = jen.Id("v").Op("&").Add(h.mask()).Op("!=").Lit(0)
		}
		return h.method().Id(h.Type).Add(h.body(result))
	})
	withShape = stencil.New(func(h fieldHoles) *jen.Statement {
		parameter, result := "x", jen.Id("v").Op("&^").Add(h.mask()).Op("|").Add(h.inPlace("x"))
		if h.IsBool {
			bit := jen.Id(h.Mask)
			if h.Indexed {
				bit = h.shifted(jen.Id(h.Register).Call(jen.Lit(1)), "<<")
			}
			parameter, result = "on", mmio("WithBit").Call(jen.Id("v"), bit, jen.Id("on"))
		}
		return h.method(jen.Id(parameter).Id(h.Type)).Id(h.Register).Add(h.body(result))
	})
	flagShape = stencil.New(func(h fieldHoles) *jen.Statement {
		operator, parameter, bits := "|", jen.Null(), h.mask()
		if h.ActsOnZero {
			operator = "&^"
		}
		if h.Chosen {
			parameter, bits = jen.Id("bits").Id(h.Type), jen.Parens(h.inPlace("bits"))
		}
		return h.method(parameter).Id(h.Register).Add(h.body(jen.Id("v").Op(operator).Add(bits)))
	})
	indexedMaskShape = stencil.New(func(h fieldHoles) *jen.Statement {
		return jen.Func().Id(h.Name).Params(indexParameter(true)).Id(h.Register).Add(h.body(h.shifted(jen.Lit(1), "<<")))
	})
)
