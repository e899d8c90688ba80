package regvet

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

// The cases import out/stm32f103, so they also notice a change in the shape of generated code.
func TestCases(t *testing.T) {
	var cases []string
	for _, name := range []string{"discard", "width", "index", "conversion", "ignore", "lookalike", "firmware", "signed"} {
		cases = append(cases, "./internal/regvet/testdata/"+name)
	}
	analysistest.RunWithSuggestedFixes(t, testenv.Root(""), Analyzer, cases...)
}

// checkUse generates a target into a scratch module, and checks the use.go.txt in dir once for each of the packages.
func checkUse(t *testing.T, dir string, target gen.Target, packages ...string) {
	t.Helper()
	m := testenv.NewModule(t)
	target.Output = m.Path("chip")
	result, err := gen.Generate(target)
	if err != nil {
		t.Fatal(err)
	}
	if err := gen.Write(result); err != nil {
		t.Fatal(err)
	}
	use, err := os.ReadFile(dir + "/use.go.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, pkg := range packages {
		m.Write("use/"+pkg+"/use.go", []byte(strings.ReplaceAll(string(use), "PKG", pkg)))
	}
	analysistest.Run(t, m.Dir, Analyzer, "./use/...")
}

// The STM32F103 has no 64-bit register, peripheral array or array numbered downwards.
func TestUnusualShapes(t *testing.T) {
	checkUse(t, "testdata/unusual", gen.Target{Input: "testdata/unusual/chip.svd"}, "port")
}

func TestViewsForwardersAndIndexedForms(t *testing.T) {
	views := []gen.View{{Name: "pins", Members: []string{"*"}}}
	checkUse(t, "testdata/forms", gen.Target{Input: "testdata/forms/chip.svd", Views: views}, "gpio", "aux_pkg", "pins")
}
