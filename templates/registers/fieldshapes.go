package registers

import (
	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/templates/stencil"
)

// fieldHoles fill in a function on a field. Max is its largest value, and Mask its bits in place.
type fieldHoles struct {
	Register, Name, Type      string
	Max, Mask                 string
	LSB, First, Count, Stride string
	Indexed, Descending       bool
	IsBool, AtBitZero         bool
	// ActsOnZero and Chosen are for flags: the latter's method takes the bits to act on.
	ActsOnZero, Chosen bool
	// Uneven elements have their lowest bits in the table Positions.
	Uneven    bool
	Positions string
	// SignShift is the number of bits by which a Signed field's type is wider than the field.
	Signed    bool
	SignShift string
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
	lsb := place(true, h.Descending, h.LSB, h.First, h.Count, h.Stride)
	if h.Uneven {
		lsb = jen.Id(h.Positions).Index(checkedIndex(h.Descending, h.First, h.Count))
	}
	return jen.Block(jen.Id("lsb").Op(":=").Add(lsb), jen.Return(result))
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
		if h.Signed {
			result.Op("<<").Id(h.SignShift).Op(">>").Id(h.SignShift)
		}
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
