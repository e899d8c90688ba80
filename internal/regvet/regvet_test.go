package regvet

import (
	"os"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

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
