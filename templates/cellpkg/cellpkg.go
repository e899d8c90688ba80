// Package cellpkg emits the package that encodes and decodes one binding's DMA cells.
package cellpkg

import (
	"bytes"
	_ "embed"
	"go/format"
	"path"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/templates/emit"
)

//go:embed codec/codec.go
var codec []byte

// Package emits one layout's package.
type Package cellnames.Package

// Emit returns the files of the packages.
func Emit(packages []cellnames.Package, origin emit.Origin) ([]emit.File, error) {
	var files []emit.File
	for _, p := range packages {
		own, err := Package(p).files(origin)
		if err != nil {
			return nil, err
		}
		files = append(files, own...)
	}
	return files, nil
}

func (p Package) files(origin emit.Origin) ([]emit.File, error) {
	subject := "a DMA controller"
	if names := p.compatibles(); len(names) > 3 {
		subject = "the controllers in Compatibles"
	} else if len(names) > 0 {
		subject = strings.Join(names, ", ")
	}
	f := origin.NewFile(p.Name, "Package "+p.Name+" encodes and decodes the DMA specifiers of "+subject+
		": the cells that follow the phandle in a devicetree's dmas property.")
	declare(f, "Compatibles lists the controllers that take these cells.",
		jen.Var().Id("Compatibles").Op("=").Index().String().Custom(oneToALine,
			each(p.compatibles(), func(c string) jen.Code { return jen.Lit(c) })...))
	p.declareSpec(f)
	for _, cell := range p.Spec.Cells {
		declareCell(f, cell)
	}
	spec, err := emit.Render(path.Join(p.Dir, "spec.go"), f)
	if err != nil {
		return nil, err
	}
	// Formatting undoes a CRLF checkout of regsmith itself.
	fixed, err := format.Source(append([]byte(origin.Header()+"\n\n"),
		bytes.Replace(codec, []byte("package codec"), []byte("package "+p.Name), 1)...))
	return []emit.File{spec, {Path: path.Join(p.Dir, "codec.go"), Content: fixed}}, err
}

func (p Package) compatibles() []string {
	return slices.Compact(slices.Sorted(slices.Values(p.Spec.Layout.Compatibles)))
}

var oneToALine = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// declare adds a declaration with its doc comment, and a blank line.
func declare(f *jen.File, doc string, declaration jen.Code) {
	if doc != "" {
		f.Add(emit.Doc(doc))
	}
	f.Add(declaration)
	f.Line()
}

func each[T any](items []T, code func(T) jen.Code) []jen.Code {
	codes := make([]jen.Code, len(items))
	for i, item := range items {
		codes[i] = code(item)
	}
	return codes
}

func numbers(list []int) []jen.Code { return each(list, func(n int) jen.Code { return jen.Lit(n) }) }

// chain joins terms with an operator, a term to a line.
func chain(operator string, terms []jen.Code) *jen.Statement {
	joined := jen.Add(terms[0])
	for _, term := range terms[1:] {
		joined.Op(operator).Line().Add(term)
	}
	return joined
}

// sentence returns "Name is what: description.", without a description that only repeats the name.
func sentence(lead, description string, remarks ...string) string {
	name, _, _ := strings.Cut(lead, " ")
	if description = strings.TrimRight(description, ". "); description != "" &&
		(name == lead || !strings.HasSuffix(name, cellnames.Identifier(description))) {
		lead += ": " + description
	}
	return strings.Join(append([]string{lead + "."}, remarks...), " ")
}
