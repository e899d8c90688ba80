package binding

import (
	"slices"
	"testing"
)

// Columns set with spaces alone do not survive flattening. Their rows must then not pass for values.
func TestColumnsOfBits(t *testing.T) {
	const start = "Required properties:\n- compatible: \"acme,dma\"\n- #dma-cells: Must be 1. The cell holds the flags:\n"
	for table, want := range map[string]string{
		"\tBit\tMeaning\n\t0\tkeep\n\t1\tswap\n":                                 "{0+1 1+1}",
		"  Bits  Name\n  7:4   burst\n  1:0   width\n    0: byte\n    1: word\n": "{0+2(0 1) 4+4}",
		"  31     interrupt\n  30..16 reserved\n  15..8  burst\n   0     swap\n": "{0+1 8+8 31+1}",
	} {
		if got := readText(t, "columns.txt", start+table); !slices.Equal(got.shapes, []string{"acme,dma 1: " + want}) ||
			len(got.codes) > 0 {
			t.Errorf("%q gives %q %v, want %s", table, got.shapes, got.report, want)
		}
		flat := flattened(start + table)
		if got := readText(t, "flat.txt", flat); !slices.Equal(got.shapes, []string{"acme,dma 1: -"}) ||
			!slices.Equal(got.codes, []string{"unplaced"}) {
			t.Errorf("%q gives %q %v, want a plain cell and a warning", flat, got.shapes, got.report)
		}
	}
}
