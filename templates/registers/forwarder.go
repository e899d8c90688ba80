package registers

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/stencil"
)

// export is a package-level declaration that a forwarder repeats.
type export struct {
	kind exportKind
	name string
	// result is a function's, and bus and index say which parameters it has.
	result     string
	bus, index bool
}

type exportKind int

const (
	exportedConstant exportKind = iota
	exportedType
	exportedFunc
)

func (w *writer) export(e export) {
	if w.listExports {
		w.exports = append(w.exports, e)
	}
}

// forwarderFile returns the package that keeps a package's old name working. Its types are aliases, so the two mix freely.
func forwarderFile(pkg *regplan.Package, exports []export, origin emit.Origin) (emit.File, error) {
	head := origin.NewFile(pkg.Forwarder, "Package "+pkg.Forwarder+" is an old name of package "+pkg.Name+", and has the same types.",
		"Deprecated: Import "+pkg.Name+" instead.")
	importPath, mmioPath, imported := origin.ImportPath+"/"+pkg.Name, origin.ImportPath+"/mmio", pkg.Name
	head.ImportName(mmioPath, "mmio")
	if slices.Contains([]string{"bus", "i", "addr"}, imported) { // a parameter would hide it
		imported += "pkg"
		head.ImportAlias(importPath, imported)
	} else {
		head.ImportName(importPath, imported)
	}
	// These two declarations make jennifer write the imports.
	head.Add(emit.Doc(forwardDoc(regplan.BlockType, pkg.Name)))
	head.Type().Id(regplan.BlockType).Op("=").Qual(importPath, regplan.BlockType).Line()
	head.Add(emit.Doc(forwardDoc(pkg.BlockAt, pkg.Name)))
	head.Func().Id(pkg.BlockAt).Params(jen.Id("bus").Qual(mmioPath, "Bus"), jen.Id("addr").Uint64()).Id(regplan.BlockType).Block(
		jen.Return(jen.Qual(importPath, pkg.BlockAt).Call(jen.Id("bus"), jen.Id("addr"))))
	return render(filePath(pkg.Forwarder), head, func(w *writer) {
		for _, e := range exports {
			forwardShape.Fill(w.doc(forwardDoc(e.name, pkg.Name)), &forwardHoles{
				Package: imported, Name: e.name, Result: e.result,
				IsType: e.kind == exportedType, IsFunc: e.kind == exportedFunc, Bus: e.bus, Index: e.index,
			})
		}
	})
}

func forwardDoc(name, pkg string) string { return name + " forwards to package " + pkg + "." }

type forwardHoles struct {
	Package, Name, Result      string
	IsType, IsFunc, Bus, Index bool
}

var forwardShape = stencil.New(func(h forwardHoles) *jen.Statement {
	original := jen.Id(h.Package).Dot(h.Name)
	switch {
	case h.IsType:
		return jen.Type().Id(h.Name).Op("=").Add(original)
	case !h.IsFunc:
		return jen.Const().Id(h.Name).Op("=").Add(original)
	}
	var parameters, arguments []jen.Code
	if h.Bus {
		parameters, arguments = append(parameters, busParameter()), append(arguments, jen.Id("bus"))
	}
	if h.Index {
		parameters, arguments = append(parameters, indexParameter(true)), append(arguments, jen.Id("i"))
	}
	return jen.Func().Id(h.Name).Params(parameters...).Id(h.Result).Block(jen.Return(original.Call(arguments...)))
})
