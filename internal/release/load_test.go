package release

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// A tree is the packages of a module that another module can import.
type tree struct {
	module string
	// packages are keyed by their folders within the module.
	packages map[string]*types.Package
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

// findPackages lists the packages that match the patterns, with their dependencies. It compiles nothing.
func findPackages(t *testing.T, dir, tags string, patterns ...string) []*packages.Package {
	t.Helper()
	found, err := packages.Load(&packages.Config{
		Mode:       packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps | packages.NeedModule,
		Dir:        dir,
		BuildFlags: []string{"-tags=" + tags},
		Env:        append(os.Environ(), "CGO_ENABLED=0", "GOWORK=off", "GOFLAGS=-buildvcs=false"),
	}, patterns...)
	require(t, err)
	return slices.DeleteFunc(found, func(p *packages.Package) bool {
		return len(p.GoFiles) == 0 || strings.Contains(p.PkgPath+"/", "/internal/")
	})
}

// loadTree type-checks declarations only, which takes a fraction of the time of compiling a chip's packages.
func loadTree(t *testing.T, dir, tags string, patterns ...string) tree {
	t.Helper()
	roots := findPackages(t, dir, tags, patterns...)
	fset := token.NewFileSet()
	checked := map[string]*types.Package{}
	for p := range packages.Postorder(roots) {
		if p.PkgPath == "unsafe" {
			checked[p.ID] = types.Unsafe
			continue
		}
		var files []*ast.File
		for _, name := range p.GoFiles {
			file, err := parser.ParseFile(fset, name, nil, parser.SkipObjectResolution)
			require(t, err)
			files = append(files, file)
		}
		config := types.Config{
			IgnoreFuncBodies: true,
			Importer:         importerFunc(func(path string) (*types.Package, error) { return checked[p.Imports[path].ID], nil }),
		}
		pkg, err := config.Check(p.PkgPath, fset, files, nil)
		require(t, err)
		if len(files) == 0 { // one of TinyGo's own packages, which only function bodies use
			pkg.SetName(p.PkgPath[strings.LastIndex(p.PkgPath, "/")+1:])
		}
		checked[p.ID] = pkg
	}
	loaded := tree{packages: map[string]*types.Package{}}
	for _, p := range roots {
		loaded.module = p.Module.Path
		if p.Name != "main" {
			loaded.packages[strings.TrimPrefix(p.PkgPath, p.Module.Path+"/")] = checked[p.ID]
		}
	}
	return loaded
}
