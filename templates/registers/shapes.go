package registers

import (
	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/templates/stencil"
)

// This file and fieldshapes.go have the form of every declaration. Each stands alone, with no aligned columns,
// so that a change to one field changes only its own lines.

func mmio(name string) *jen.Statement { return jen.Id("mmio").Dot(name) }

// place computes an offset or a bit position: Base alone, or Base plus an index's place times Stride.
func place(indexed, descending bool, base, first, count, stride string) *jen.Statement {
	if !indexed {
		return jen.Id(base)
	}
	return jen.Id(base).Op("+").Add(checkedIndex(descending, first, count)).Op("*").Id(stride)
}

// checkedIndex computes the place of element i, from 0. regvet reads the bounds from this call.
func checkedIndex(descending bool, first, count string) *jen.Statement {
	index, from := jen.Id("i"), jen.Id(first)
	if descending {
		index, from = jen.Op("-").Add(index), jen.Op("-").Add(from)
	}
	return mmio("Index").Call(index, from, jen.Id(count))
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
	Name, Underlying   string
	IsBlock, HasMember bool
}

var typeShape = stencil.New(func(h typeHoles) *jen.Statement {
	if h.IsBlock {
		return blockType(h.Name, mmio("Location"), h.HasMember)
	}
	return jen.Type().Id(h.Name).Id(h.Underlying)
})

func blockType(name string, location jen.Code, hasMember bool) *jen.Statement {
	if hasMember {
		return jen.Type().Id(name).Struct(jen.Id("at").Add(location), jen.Id("member").Int())
	}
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
	// HasMember is set where a view's members differ in width. Member then indexes Sizes, a register's table of widths.
	HasMember     bool
	Member, Sizes string
	// These are for an RW handle: the bits that Set and Clear do not write back, and the method that adds atomic aliases.
	LimitsReadBack, Aliased bool
	NoReadBack, AliasFunc   string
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

// block returns a value of the Result type.
func (h accessorHoles) block(location, member *jen.Statement) *jen.Statement {
	if h.HasMember {
		return jen.Id(h.Result).Values(location, member)
	}
	return jen.Id(h.Result).Values(location)
}

func busParameter() *jen.Statement { return jen.Id("bus").Add(mmio("Bus")) }

func blockAtFunc(name, result string) *jen.Statement {
	return jen.Func().Id(name).Params(busParameter(), jen.Id("addr").Uint64()).Id(result)
}

func locationOfAddr() *jen.Statement { return mmio("At").Call(jen.Id("bus"), jen.Id("addr")) }

var (
	blockAtShape = stencil.New(func(h accessorHoles) *jen.Statement {
		return blockAtFunc(h.Name, h.Result).Block(jen.Return(jen.Id(h.Result).Values(locationOfAddr())))
	})
	peripheralShape = stencil.New(func(h accessorHoles) *jen.Statement {
		return jen.Func().Id(h.Name).Params(busParameter(), indexParameter(h.Indexed)).Id(h.Result).Block(
			jen.Return(h.block(mmio("At").Call(jen.Id("bus"), h.place()), jen.Id(h.Member))))
	})
	clusterShape = stencil.New(func(h accessorHoles) *jen.Statement {
		return h.method().Id(h.Result).Block(jen.Return(h.block(h.location(), jen.Id("b").Dot("member"))))
	})
	registerShape = stencil.New(func(h accessorHoles) *jen.Statement {
		types := []jen.Code{jen.Id(h.Result)}
		if h.TwoTypes {
			types = append(types, jen.Id(h.WriteType))
		}
		arguments := []jen.Code{h.location()}
		if h.HasMember {
			arguments = append(arguments, jen.Id(h.Sizes).Index(jen.Id("b").Dot("member")))
		}
		handle := mmio(h.NewHandle).Types(types...).Call(arguments...)
		if h.LimitsReadBack {
			handle = mmio("WithoutReadBack").Call(handle, jen.Id(h.NoReadBack))
		}
		if h.Aliased {
			handle = mmio(h.AliasFunc).Call(handle)
		}
		return h.method().Add(mmio(h.Handle)).Types(types...).Block(jen.Return(handle))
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
