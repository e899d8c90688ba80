package cellpkg

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/templates/emit"
)

// FuzzCompiles holds that whatever is accepted gives packages that type-check.
func FuzzCompiles(f *testing.F) {
	for _, path := range []string{"testdata/awkward.yaml", testenv.Root("testdata/dma/st,stm32-mdma.txt"),
		testenv.Root("testdata/dma/st,stm32-dma3.yaml")} {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	fset := token.NewFileSet()
	config := types.Config{Importer: testenv.StandardImporter(fset), GoVersion: "go1.19"}
	f.Fuzz(func(t *testing.T, text []byte) {
		var report diag.List
		doc := binding.Read(source.New(filepath.Join("absent", "binding"), text), &report)
		if doc == nil || len(doc.Refusals()) > 0 {
			return
		}
		for _, p := range cellnames.Packages(doc.Layouts, "cells", nil, &report) {
			files, err := Emit([]cellnames.Package{p}, emit.Origin{Source: "fuzz"})
			if err != nil {
				t.Fatal(err)
			}
			own := token.NewFileSet()
			var parsed []*ast.File
			for _, file := range files {
				syntax, err := parser.ParseFile(own, file.Path, file.Content, 0)
				if err != nil {
					t.Fatal(err)
				}
				parsed = append(parsed, syntax)
			}
			if _, err := config.Check(p.Name, own, parsed, nil); err != nil {
				t.Fatalf("%v\n%s", err, files[0].Content)
			}
		}
	})
}
