package regsmith

import (
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

const modulePrefix = "github.com/regsmith/regsmith/"

// A layer is a group of folders, with the layers that its packages may import beside their own.
// A package belongs to the layer with the longest folder that holds it. docs/architecture.md explains them.
type layer struct {
	name             string
	folders, imports []string
}

var layers = []layer{
	{"support", []string{"templates/support/", "templates/cellpkg/codec", "out"}, nil},
	{"base", []string{"internal/base", "internal/config"}, nil},
	{"models", []string{"svd", "internal/register", "internal/dma", "internal/protocol", "internal/isa"}, []string{"base", "support"}},
	{"output", []string{"internal/output"}, []string{"base"}},
	{"plan", []string{"internal/plan"}, []string{"base", "models", "output"}},
	{"emitters", []string{"templates"}, []string{"base", "support", "models"}},
	{"gen", []string{"gen"}, []string{"base", "models", "output", "plan", "emitters"}},
	{"tools", []string{"internal/inspect", "internal/lint", "internal/diff", "internal/regvet", "internal/tinygo"},
		[]string{"base", "support", "models", "output", "plan"}},
	{"pages", []string{"internal/html"}, []string{"base", "models", "plan", "tools", "emitters"}},
	{"revisions", []string{"internal/diff/targets"}, []string{"base", "models", "output", "plan", "tools", "gen"}},
	{"project", []string{"internal/project"}, []string{"base", "models", "output", "plan", "gen"}},
	{"stm32load", []string{"internal/stm32load"}, []string{"base", "support"}},
	{"cli", []string{"internal/cli"}, []string{"base", "support", "models", "plan", "gen", "tools", "pages", "revisions", "project"}},
	{"programs", []string{"cmd"}, []string{"cli", "tools", "stm32load"}},
	{"examples", []string{"examples"}, []string{"support"}},
	{"tests", []string{"internal/testenv", "internal/release"}, []string{"base", "support"}},
}

func layerOf(pkg string) (found layer) {
	longest := 0
	for _, l := range layers {
		for _, folder := range l.folders {
			holds := pkg == folder || strings.HasPrefix(pkg, strings.TrimSuffix(folder, "/")+"/")
			if holds && len(folder) > longest {
				found, longest = l, len(folder)
			}
		}
	}
	return found
}

func TestImportsPointOneWay(t *testing.T) {
	testenv.WalkFiles(t, ".", ".go", func(name, text string) {
		if strings.HasSuffix(name, "_test.go") || path.Dir(name) == "." {
			return
		}
		from := layerOf(path.Dir(name))
		if from.name == "" {
			t.Errorf("%s is in no layer", name)
			return
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			importPath, _ := strconv.Unquote(spec.Path.Value)
			pkg, ours := strings.CutPrefix(importPath, modulePrefix)
			if to := layerOf(pkg); ours && to.name != from.name && !slices.Contains(from.imports, to.name) {
				t.Errorf("%s (%s) imports %s (%s)", name, from.name, pkg, to.name)
			}
		}
	})
}
