package regvet

import (
	"os"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
	driver "golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

// The cases import out/stm32f103, so they also notice a change in the shape of generated code.
func TestCases(t *testing.T) {
	var cases []string
	for _, name := range []string{"discard", "width", "index", "conversion", "ignore", "lookalike", "firmware"} {
		cases = append(cases, "./internal/regvet/testdata/"+name)
	}
	analysistest.RunWithSuggestedFixes(t, testenv.Root(""), Analyzer, cases...)
}

// The STM32F103 has no 64-bit register, peripheral array or array numbered downwards.
func TestUnusualShapes(t *testing.T) {
	m := testenv.NewModule(t)
	result, err := gen.Generate(gen.Target{Input: "testdata/unusual/chip.svd", Output: m.Path("chip")})
	if err != nil {
		t.Fatal(err)
	}
	if err := gen.Write(result); err != nil {
		t.Fatal(err)
	}
	use, err := os.ReadFile("testdata/unusual/use.go.txt")
	if err != nil {
		t.Fatal(err)
	}
	m.Write("use/use.go", use)
	analysistest.Run(t, m.Dir, Analyzer, "./use")
}

func TestQuietOnExamples(t *testing.T) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: testenv.Root(""), Tests: true}, "./examples/...", "./out/...")
	if err != nil || packages.PrintErrors(pkgs) > 0 {
		t.Fatal("the examples do not load:", err)
	}
	graph, err := driver.Analyze([]*analysis.Analyzer{Analyzer}, pkgs, nil)
	if err != nil {
		t.Fatal(err)
	}
	facts := 0
	for _, root := range graph.Roots {
		if root.Err != nil {
			t.Error(root.Err)
		}
		facts += len(root.AllObjectFacts())
		for _, d := range root.Diagnostics {
			t.Errorf("%s: %s", root.Package.Fset.Position(d.Pos), d.Message)
		}
	}
	if facts == 0 {
		t.Error("no generated package was recognised, so nothing was checked")
	}
}
