package prose

import (
	"fmt"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding/cleanup"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// These tests take each step of the parser alone. Whole documents are in ../testdata/styles.txtar.

func scan(source string) *Document { return Scan("test", cleanup.Recover(source)[0].Lines) }

// checkTable compares what a step gives for each source, joined by "; ", with the table.
func checkTable(t *testing.T, table map[string]string, step func(*Document) []string) {
	t.Helper()
	for source, want := range table {
		if got := strings.Join(step(scan(source)), "; "); got != want {
			t.Errorf("%q gives %q, want %q", source, got, want)
		}
	}
}

func TestBitRanges(t *testing.T) {
	uses := map[bitUse]string{referred: "referred", leading: "leading", trailing: "trailing"}
	checkTable(t, map[string]string{
		"bit 9: increment":                   "9-9 leading",
		"-bit 29:28: mode":                   "28-29 leading",
		"bits 4 to 7 hold the burst":         "4-7 leading",
		"GENMASK(7, 4): burst":               "4-7 leading",
		"0x4 (bit 2) swap":                   "2-2 leading",
		"0x4 (bit 3) swap":                   "3-3 leading, its mask and its bit numbers disagree",
		"mask 0x500: mode":                   "8-10 leading, its bits are not next to each other",
		"the threshold (bits 0-1)":           "0-1 trailing",
		"the port is in the upper 16 bits":   "16-31 trailing",
		"it is chosen with bit 3 of the CSR": "3-3 referred",
		"0: 8 bits 1: 16 bits":               "",
	}, func(d *Document) (found []string) {
		for _, r := range d.raw.bitRanges(d.raw.all()) {
			found = append(found, strings.TrimSuffix(fmt.Sprintf("%d-%d %s, %s", r.low, r.high, uses[r.use], r.problem), ", "))
		}
		return found
	})
}

func TestValueLists(t *testing.T) {
	checkTable(t, map[string]string{
		"0x0: low\n0x1: high":               "0x0=low; 0x1=high",
		"0 - low\n1 - high":                 "0=low; 1=high",
		"0 for low, 1 for high":             "0=low; 1=high",
		"0\tlow\n1\thigh":                   "0=low; 1=high",
		"low (0), high (1)":                 "0=low; 1=high",
		"- low: 0\n- high: 2":               "0=low; 2=high",
		"if it is 2, stop; if it is 3, go":  "",
		"if set, fast; if clear, slow":      "1=fast; 0=slow",
		"port 0 is near and port 1 is far":  "",
		"for example, 3: timer, 9: counter": "",
	}, func(d *Document) (found []string) {
		list, _ := d.raw.entries(d.raw.all())
		for _, e := range list {
			found = append(found, e.number+"="+d.raw.sentence(e.meaning))
		}
		return found
	})
}

func TestBounds(t *testing.T) {
	checkTable(t, map[string]string{
		"the stream, from 1 to 8":             "from 1 to 8",
		"the port (0-3)":                      "from 0 to 3",
		"either 0 or 1":                       "from 0 to 1",
		"must be 0":                           "from 0 to 0",
		"0-3 on link A, then 4-7":             "from 0 to 7",
		"(0-7), and 12 is the loopback":       "",
		"min = 2":                             "at least 2",
		"from 0 to <dma-channels> - 1":        "from 0 to dma-channels - 1",
		"a delay in the range 1 to 5 ms":      "",
		"from 0 to 7, or 0xff for any stream": "",
	}, func(d *Document) []string {
		cell := cells.NewCell("cell", "", diag.Pos{})
		(&reader{text: d.raw, report: new(diag.List)}).readBounds(&cell.Field, d.raw.all())
		return []string{cell.Range()}
	})
}

func TestCounts(t *testing.T) {
	checkTable(t, map[string]string{
		"- #dma-cells: must be <2>":                          "[2]",
		"- #dma-cells: should be three or four":              "[3 4]",
		"'#dma-cells':\n  enum: [1, 3]":                      "[1 3]",
		"'#dma-cells':\n  minimum: 2\n  maximum: 4":          "[2 3 4]",
		"- #dma-cells: 1 for \"acme,a\", 2 for \"acme,b\"":   "[1]acme,a; [2]acme,b",
		"- #dma-cells: see below. The first cell is 0 or 1":  "",
		"- reg: the registers\ndma { #dma-cells = <2>; };\n": "",
	}, func(d *Document) (found []string) {
		counts, _ := d.counts(d.parts)
		for _, s := range counts {
			found = append(found, fmt.Sprint(s.counts)+s.only)
		}
		return found
	})
}

func TestCompatibles(t *testing.T) {
	checkTable(t, map[string]string{
		`- compatible: "acme,a" or "acme,b"`:                    "acme,a; acme,b",
		`- compatible: "acme,<chip>-dma". chip can be x1 or x2`: "acme,x1-dma; acme,x2-dma",
		"compatible:\n  pattern: '^acme,x[0-9]$'":               "^acme,x[0-9]$",
	}, func(d *Document) []string { return d.compatibles(d.parts) })
}

func TestCellPassages(t *testing.T) {
	const start = "- compatible: \"acme,dma\"\n- #dma-cells: must be 2.\n"
	checkTable(t, map[string]string{
		start + "The first cell is the port. The second cell is the weight.":      "port; weight",
		start + "The cells are:\n1. A phandle\n2. The port\n3. The weight":        "port; weight",
		start + "cell 0: port\ncell 1: weight":                                    "port; weight",
		start + "Clients write <&dma port weight>.":                               "port; weight",
		start + "The second cell is the weight.":                                  "cell0; weight",
		start + "- interrupts: The first cell is the line. The second is a flag.": "cell0; cell1",
	}, func(d *Document) (names []string) {
		for _, cell := range d.Layouts(nil, new(diag.List))[0].Cells {
			names = append(names, cell.Name)
		}
		return names
	})
}
