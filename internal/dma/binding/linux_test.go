package binding

import (
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

func TestCatalogueIsCleanAndUnambiguous(t *testing.T) {
	f, err := builtin.Open(Linux)
	if err != nil {
		t.Fatal(err)
	}
	var report diag.List
	doc := Read(f, &report)
	if len(report) > 0 {
		t.Fatal(report)
	}
	for i, l := range doc.Layouts {
		checkLayout(t, l)
		if l.Title == "" || len(l.Compatibles) == 0 || slices.ContainsFunc(l.All(), func(c cells.Cell) bool { return c.Plain }) {
			t.Errorf("%v lacks a title, a compatible or a cell's name", l.Pos)
		}
		for _, other := range doc.Layouts[:i] {
			if sharedClaim(l, other) != cells.NoClaim && slices.ContainsFunc(l.Counts, other.Accepts) {
				t.Errorf("%s and %s are for the same controller", l.Title, other.Title)
			}
		}
	}
}

func TestProseIsComparedWithTheCatalogue(t *testing.T) {
	const (
		edma   = "- compatible: \"fsl,imx93-edma3\"\n- #dma-cells: must be 3. "
		cells  = "The first cell is the request. The second cell is the priority. The third cell is the flags"
		ep93xx = "- compatible: \"cirrus,ep9301-dma-m2m\"\n- #dma-cells: must be 2. The second cell is the direction:\n"
		tegra  = "- compatible: \"nvidia,tegra20-apbdma\"\n- #dma-cells: must be "
	)
	for text, want := range map[string]string{
		tegra + "1. The cell is the request line (0-31).": "",
		tegra + "1.": "",
		tegra + "1. The cell is the request line (0-15).": "request is read as from 0 to 15, but builtin:linux-dma has at most 31",
		tegra + "1. The cell is the burst size.":          "cell 0 is read as burst-size, but builtin:linux-dma has request",
		tegra + "2.":                                      "#dma-cells is read as 2, but builtin:linux-dma has 1",
		edma + cells:                                      "also has the fields of flags",
		edma + cells + ":\n- bit 0: direction":            "cell 2 is read as fields at bit 0, but",
		edma + "The first cell is the priority. The second cell is the request.": "cell 0 is read as priority",
		ep93xx + "1: memory to device\n2: device to memory":                      "",
		ep93xx + "1: device to memory\n2: memory to device":                      "value 1 of direction is read as device-to-memory",
		ep93xx + "0: memory to device\n1: device to memory": "value 0 of direction is read as memory-to-device, but " +
			"builtin:linux-dma has no such",
		"compatible: \"nvidia,tegra20-apbdma\"\ndma-cells:\n  - channel\n  - slot\n": "", // Zephyr's
	} {
		got := slices.DeleteFunc(readText(t, "binding", text).report, func(d *diag.Diagnostic) bool {
			return !strings.HasPrefix(d.Code, "catalogue")
		})
		if want == "" && len(got) > 0 || !strings.Contains(got.Error(), want) {
			t.Errorf("%q gives %q, want %q", text, got.Error(), want)
		}
	}
}

func TestChannelKeyOfProse(t *testing.T) {
	for second, want := range map[string]string{
		"the request line":    "",
		"the priority":        "",
		"the serial engine":   "channel serial-engine",
		"the peripheral port": "channel peripheral-port",
		"the source. Channels are counted per source": "channel source",
		"a mask:\n- bit 0-1: bank\n- bit 2: cyclic":   "channel mask.bank",
	} {
		text := "- compatible: \"acme,dma\"\n- #dma-cells: must be 2. The first cell is the channel. The second cell is " + second
		if got := strings.Join(readText(t, "binding", text).doc.Layouts[0].ChannelKey, " "); got != want {
			t.Errorf("with %q the key is %q, want %q", second, got, want)
		}
	}
}
