package devicetree

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/testenv"
)

func TestParseSpecifiers(t *testing.T) {
	for text, want := range map[string]string{
		"2 4 0x10":                        "[{ [2 4 16]}]",
		"2, 4":                            "[{ [2 4]}]",
		"<2 4>, <3 5>":                    "[{ [2 4]} { [3 5]}]",
		"<&dma 4 (0x100 | 1 << 10)>":      "[{&dma [4 1280]}]",
		"dmas = <&a 1 &{/soc/b@0} 2>;":    "[{&a [1]} {&{/soc/b@0} [2]}]",
		"<&a 1>, /* rx */ <2>; // tx":     "[{&a [1 2]}]",
		"<&a (-1) (~0) 3U BIT(4) (8>>1)>": "[{&a [4294967295 4294967295 3 16 4]}]",
		"dmas = <&a 1>,\n<&a 2>;\ndma-names = \"rx\", \"tx\";": "[{&a [1]} {&a [2]}]",
		"<&a FSL_EDMA_RX>":               "write numbers in place of macros",
		"<&a 1 | 2>":                     "put each expression in parentheses",
		"(1 + ":                          "ends too soon",
		"(1 2)":                          `")" is missing`,
		"(1 / 0)":                        "divides by zero",
		"(1 << 32)":                      "does not fit",
		"010":                            "octal",
		strings.Repeat("(", 2*maxTokens): "over the limit",
	} {
		list, err := ParseSpecifiers(text)
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && fmt.Sprint(list) != want {
			t.Errorf("%.40q gives %v, %v; want %s", text, list, err, want)
		}
	}
}

func TestExpressionsAgreeWithDTC(t *testing.T) {
	testenv.Tool(t, "dtc", "device-tree-compiler")
	random := rand.New(rand.NewPCG(1, 2))
	signs := strings.Fields("|| && | ^ & == != < > <= >= << >> + - * / % +~ *- |!")
	text := "<"
	for range 300 {
		expression := fmt.Sprint(random.IntN(100))
		for range 4 {
			expression += fmt.Sprintf(" %s %d", signs[random.IntN(len(signs))], 1+random.IntN(5))
		}
		text += fmt.Sprintf(" ((%s) & 0xffffffff) (%[1]s ? 1 : 2)", expression)
	}
	text += ">"
	var report diag.List
	tree := Read(source.New("test.dts", []byte("/dts-v1/; / { dmas = "+text+"; };")), &report)
	list, err := ParseSpecifiers(text)
	if tree == nil || err != nil {
		t.Fatal(report, err)
	}
	if want := tree.Nodes[0].Cells("dmas"); !slices.Equal(list[0].Cells, want) {
		t.Errorf("got %v\nwant %v", list[0].Cells, want)
	}
}
