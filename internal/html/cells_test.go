package html_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/browser"
)

const devicetreeCode = "[data-code=Devicetree]"

func testCellsGo(t *testing.T, tab *browser.Tab) {
	p, random := newProgram(t), rand.New(rand.NewPCG(1, 2))
	for i, name := range []string{"st,stm32-dma.yaml", "st,stm32-dma-v1.yaml",
		"st,stm32-dmamux.yaml", "snps,dma-spear1340.yaml", "st,stm32-mdma.txt"} {
		expectSpecifiers(t, tab, p, testenv.Root("testdata/dma/"+name), fmt.Sprint("cells", i), random)
	}
	p.run(t, "port.go")
}

func testCells(t *testing.T, tab *browser.Tab) {
	binding := testenv.Root("testdata/dma/st,stm32-dma.yaml")
	config := filepath.Join(t.TempDir(), "regsmith.yaml")
	text := fmt.Sprintf("version: 1\ntargets: [{input: %q, output: out/streams, rename: {channel: Stream}}]\n", binding)
	if err := os.WriteFile(config, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	tab.Open(pageFor(t, binding, "-c", config), "")
	tab.Fill(valueInput, "dmas = <&dma2 2 4 0x10414 0x3>;")
	expect(t, tab, ".run.set .run-name", "priority", "memory-increment", "fifo-threshold")
	expect(t, tab, problems, "Set in config, but not documented: bits 4 and 2.")
	tab.Click(row("streams.config.peripheral-increment", "input"))
	tab.Fill(row("streams.channel", "input"), "7")
	expect(t, tab, devicetreeCode, "dmas = <&dma2 7 4 0x10614 0x3>;")
	if code := tab.Texts(goCode)[0]; !strings.HasPrefix(code, "streams.Spec{\n\tStream: 7,") {
		t.Errorf("the config's names are not in\n%s", code)
	}
	tab.Fill(valueInput, "<&dma2 2 4>")
	expect(t, tab, ".pinned .error", "Write 4 cells after the controller, not 2.")

	// A result on the same page is pointed at, and the specifier stays.
	tab.Fill("#search", "priority")
	tab.Press("Enter")
	expect(t, tab, ".pointed .field-name a", "priority")
	expect(t, tab, devicetreeCode, "dmas = <&dma2 7 4 0x10614 0x3>;")
	tab.Resize(360, 700)
	expectFits(t, tab, "streams")
}

// expectSpecifiers checks that the Go for some specifiers gives the devicetree text that is shown,
// and that the page finds fault with just those that the layout does.
func expectSpecifiers(t *testing.T, tab *browser.Tab, p *program, binding, folder string, random *rand.Rand) {
	layouts := load(t, binding).Binding.Layouts
	root := cellnames.PackageFor(layouts[0].Compatibles[0])
	regsmith(t, "generate", binding, "-o", p.Path(folder+"/"+root))
	tab.Open(pageFor(t, binding), "")
	for _, pkg := range cellnames.Packages(layouts, root, nil, new(diag.List)) {
		p.use(filepath.ToSlash(filepath.Join(folder, root, pkg.Dir)))
		layout := pkg.Spec.Layout
		for i := range 8 {
			words := randomCells(layout, layout.Lengths()[i%len(layout.Lengths())], random)
			var shown struct {
				Go, Text string
				Problems int
			}
			visit(tab, pkg.Name, strings.ReplaceAll(strings.Trim(fmt.Sprint(words), "[]"), " ", ","),
				`{Go: document.querySelector("[data-code=Go]").textContent,
				Text: document.querySelector("input.value").value, Problems: document.querySelectorAll(".problems p").length}`, &shown)
			if _, faults := layout.Decode(words); len(faults) != shown.Problems {
				t.Errorf("%s shows %d problems, and has %v", shown.Text, shown.Problems, faults)
			}
			p.expect("showText("+shown.Go+`.DTS("dma"))`, shown.Text)
		}
	}
}

func randomCells(layout *cells.Layout, length int, random *rand.Rand) []uint32 {
	var words []uint32
	for _, cell := range layout.First(length) {
		word := random.Uint32N(6)
		if len(cell.Fields) > 0 || cell.Hex {
			word = random.Uint32() & random.Uint32() & (cell.Documented() | 1<<random.IntN(cells.Bits))
		}
		words = append(words, word)
	}
	return words
}
