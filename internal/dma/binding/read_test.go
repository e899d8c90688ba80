package binding

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/binding/layoutfile"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/testenv"
)

func ownBinding(t testing.TB, name string) string {
	text, err := os.ReadFile(testenv.Root("testdata/dma/" + name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// without removes the lines from the one that holds first to the one that holds last, and puts a mark in their place.
func without(first, last, mark string) form {
	return func(text string) string {
		from := strings.LastIndexByte(text[:strings.Index(text, first)], '\n') + 1
		to := from + strings.Index(text[from:], last)
		return text[:from] + mark + text[to+strings.IndexByte(text[to:], '\n')+1:]
	}
}

func TestMissingLinesAreRefused(t *testing.T) {
	text := ownBinding(t, "st,stm32-mdma.txt")
	edit := func(text string) string {
		return udiff.Unified("a/x", "b/x", strings.Replace(text, "#dma-cells: must be <5>", "#dma-cells: 5", 1), text)
	}
	for name, change := range map[string]form{
		"a field cut from a numbered copy": then(numbered("%d %s"), without("bits 9:8", "double-word", "")),
		"a value cut from a numbered copy": then(numbered("%d %s"), without("repeated block", "repeated block", "")),
		"a cell cut":                       without("3. The priority", "very high", ""),
		"a snip":                           without("bits 9:8", "double-word", "[...]\n"),
		"a replier's snip":                 then(quoted, without("bits 9:8", "double-word", "<snip>\n")),
		"a trimmed reply":                  then(mailed, quoted, without("bits 9:8", "double-word", "Why?\n")),
		"a patch that is cut short":        then(mailed, without("bits 29:28", "2.39", "")),
		"a patch that shows a part":        edit,
		"a flat patch that removes lines":  then(amending, flattened),
	} {
		reasons := readText(t, name, change(text)).doc.Refusals()
		if len(reasons) == 0 || !strings.Contains(reasons[0].What, "lines are missing") || reasons[0].Pos.Line == 0 {
			t.Errorf("%s: %v", name, reasons)
		}
	}
}

func TestVersionsThatDiffer(t *testing.T) {
	text := ownBinding(t, "st,stm32-mdma.txt")
	got := readText(t, "thread", mailed(text)+quoted(mailed(strings.Replace(text, "bits 29:28", "bits 31:30", 1))))
	if !slices.Equal(got.shapes, readText(t, "clean", text).shapes) || !slices.Equal(got.codes, []string{"other-version"}) {
		t.Errorf("got %q, %v", got.shapes, got.report)
	}
}

func TestSetBitThatTurnsOff(t *testing.T) {
	got := readText(t, "x", "- compatible: \"a,b\"\n- #dma-cells: must be 1. The cell is the setup:\n-bit 2: Direct mode\n"+
		"0x0: enabled\n0x1: disabled\n")
	if name := got.doc.Layouts[0].Cells[0].Fields[0].Name; name != "direct-mode-disabled" {
		t.Errorf("the field is called %s", name)
	}
}

// checkLayout holds a layout to what the model promises, and to reading back the same from a layout file.
func checkLayout(t *testing.T, l *cells.Layout) {
	t.Helper()
	text, err := layoutfile.Marshal([]*cells.Layout{l})
	if err != nil {
		t.Fatal(err)
	}
	// The layout file's reader refuses overlaps, repeated names and whatever does not fit.
	again := readText(t, "layout.yaml", string(text)).doc
	if !again.Layouts[0].SameShape(l) || names(again) != names(&Document{Layouts: []*cells.Layout{l}}) {
		t.Errorf("%s reads back as %s from\n%s", shape(l), shape(again.Layouts[0]), text)
	}
}

func TestSharedLayoutsReadBack(t *testing.T) {
	for _, e := range loadLabels(t).Entries {
		for _, l := range readText(t, e.File, readShared(t, e.File)).doc.Layouts {
			checkLayout(t, l)
		}
	}
}

func FuzzRead(f *testing.F) {
	changes := []form{flattened, mailed, amending, reviewed, then(numbered("%d %s"), flattened),
		then(mailed, quoted, flattened), mimeEncoded}
	for i, s := range styles(f) {
		f.Add(s.text)
		f.Add(changes[i%len(changes)](s.text))
	}
	f.Fuzz(fuzzRead)
}

func FuzzLayoutFile(f *testing.F) {
	f.Add(ownBinding(f, "st,stm32-dmamux.yaml"))
	f.Add("version: 1\ndma-layouts:\n- cell-counts: [1, 2]\n  follows-master: true\n" +
		"  cells: [{}, {name: a, min: 1, max: 2, hex: true, limit: a - 1}]\n")
	f.Fuzz(fuzzRead)
}

func fuzzRead(t *testing.T, text string) {
	var report diag.List
	doc := Read(source.New(filepath.Join(t.Name(), "absent", "binding"), []byte(text)), &report)
	if (doc == nil) != report.Has(diag.Error) || doc != nil && (len(doc.Layouts) == 0) != (doc.NoLayout != nil) {
		t.Fatalf("the result %v does not go with the report %v", doc, report)
	}
	if doc != nil {
		for _, l := range doc.Layouts {
			checkLayout(t, l)
		}
	}
}

// BenchmarkRead has a real binding, and inputs of the greatest size that repeat one costly thing.
func BenchmarkRead(b *testing.B) {
	const start = "- compatible: \"a,b\"\n- #dma-cells: must be 2. The first cell is "
	inputs := map[string]string{"real": ownBinding(b, "st,stm32-mdma.txt")}
	for _, piece := range []string{
		"bit 1: ", "1: a\n", "1. a ", "The first cell is a ", "- a: ", "a { ", "> ", "+ ", "1 2 3 ", "\n", " ",
		"from 1 to ", "/* ", "#dma-cells: 1 ",
		"@@ -1 +1 @@\n+a\n", "- compatible: a,b - #dma-cells: 1 ", "a: 1 ", "the cell ", "a", "dma-cells: - a ", "cells: a, ",
		"for the client ", "| | 1 ", "1:0 a\n", "AB (1): ", "mask 0x1: ",
	} {
		inputs[fmt.Sprintf("%q", piece)] = start + strings.Repeat(piece, (MaxSize-len(start))/len(piece))
	}
	for name, text := range inputs {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Read(source.New(name, []byte(text)), new(diag.List))
			}
		})
	}
}
