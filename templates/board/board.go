// Package board emits the table of a device tree's DMA requests.
package board

import (
	"path"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/dmas"
	"github.com/regsmith/regsmith/templates/cellpkg"
	"github.com/regsmith/regsmith/templates/emit"
)

var oneToALine = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// Table emits a board's requests.
type Table cellnames.Board

// Entry is a row of the table.
type Entry = cellnames.Entry

// Emit returns the table as the package pkg, in the output folder, and the packages beneath it.
func (t Table) Emit(pkg string, origin emit.Origin) ([]emit.File, error) {
	files, err := cellpkg.Emit(t.Packages, origin)
	if err != nil {
		return nil, err
	}
	f := origin.NewFile(pkg, "Package "+pkg+" is the table of a board's DMA requests. "+
		"The package for each kind of controller is beneath it.")
	declareTypes(f)
	f.Add(emit.Doc("Requests lists the requests by device, and each device's in the order of its dmas. Empty entries are left out."))
	f.Var().Id("Requests").Op("=").Index().Id("Request").CustomFunc(oneToALine, func(g *jen.Group) {
		for _, e := range t.Entries {
			importPath := path.Join(origin.ImportPath, e.Package.Dir)
			f.ImportName(importPath, e.Package.Name)
			g.Add(row(e.Request, cellpkg.Package(e.Package).Literal(importPath, e.Request.Cells)))
		}
	})
	f.Line()
	declareLookup(f)
	table, err := emit.Render("requests.go", f)
	return append(files, table), err
}

func declareTypes(f *jen.File) {
	f.Add(emit.Doc("Spec is a specifier for any controller. Its dynamic type is the Spec of that controller's package."))
	f.Type().Id("Spec").Interface(
		jen.Id("Encode").Params().Params(jen.Index().Uint32(), jen.Error()),
		jen.Id("Validate").Params().Error(),
		jen.Id("DTS").Params(jen.Id("controller").String()).Params(jen.String(), jen.Error()),
		jen.Id("String").Params().String(),
	)
	f.Line()
	f.Add(emit.Doc("Request is one entry of a device's dmas property."))
	f.Type().Id("Request").StructFunc(func(g *jen.Group) {
		for _, member := range []struct{ name, kind, doc string }{
			{"Device", "string", "is the path of the client's node."},
			{"Labels", "[]string", "are the client's labels and aliases."},
			{"Name", "string", "is the entry of dma-names, or empty."},
			{"Controller", "string", "is the path of the controller or router."},
			{"Masters", "[]string", "are the paths of the controllers behind a router."},
			{"Enabled", "bool", "says whether both the client and the controller are enabled."},
			{"Spec", "Spec", "holds the cells."},
		} {
			g.Add(emit.Doc(member.name + " " + member.doc))
			g.Id(member.name).Id(member.kind)
		}
	})
	f.Line()
}

func row(r *dmas.Request, spec jen.Code) jen.Code {
	var masters []string
	for _, master := range r.Controller.Masters {
		masters = append(masters, master.Path())
	}
	return jen.CustomFunc(oneToALine, func(g *jen.Group) {
		list := func(name string, texts []string) {
			if len(texts) > 0 {
				g.Id(name).Op(":").Index().String().ValuesFunc(func(items *jen.Group) {
					for _, text := range texts {
						items.Lit(text)
					}
				})
			}
		}
		g.Id("Device").Op(":").Lit(r.Client.Path())
		list("Labels", slices.Compact(slices.Sorted(slices.Values(r.Client.Labels))))
		g.Id("Name").Op(":").Lit(r.Name)
		g.Id("Controller").Op(":").Lit(r.Controller.Node.Path())
		list("Masters", masters)
		g.Id("Enabled").Op(":").Lit(r.Enabled())
		g.Id("Spec").Op(":").Add(spec)
	})
}

func declareLookup(f *jen.File) {
	r := func(member string) *jen.Statement { return jen.Id("r").Dot(member) }
	f.Add(emit.Doc("Lookup returns a device's requests of one name, which are alternatives, " +
		"in the order in which Linux's dma_request_chan tries them. " +
		"The device is given by its path, a label or an alias. The result is nil if there is no such request."))
	f.Func().Id("Lookup").Params(jen.List(jen.Id("device"), jen.Id("name")).String()).Index().Id("Request").Block(
		jen.Var().Id("found").Index().Id("Request"),
		jen.For(jen.List(jen.Id("_"), jen.Id("r")).Op(":=").Range().Id("Requests")).Block(
			jen.Id("matches").Op(":=").Add(r("Device")).Op("==").Id("device"),
			jen.For(jen.List(jen.Id("_"), jen.Id("label")).Op(":=").Range().Add(r("Labels"))).Block(
				jen.Id("matches").Op("=").Id("matches").Op("||").Id("label").Op("==").Id("device"),
			),
			jen.If(jen.Id("matches").Op("&&").Add(r("Name")).Op("==").Id("name")).Block(
				jen.Id("found").Op("=").Append(jen.Id("found"), jen.Id("r")),
			),
		),
		jen.Return(jen.Id("found")),
	)
}
