package diff_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/report"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite the reports in testdata")

// TestEdits makes small edits to each kind of input. It compares the report with the one in
// testdata, and its impacts with what happened to the generated code.
func TestEdits(t *testing.T) {
	for name, path := range map[string]string{
		"registers": "internal/diff/testdata/chip.svd", "cells": "testdata/dma/st,stm32-dma.yaml",
		"commands": "testdata/kiln.yaml", "instructions": "testdata/sequencer.yaml", "offchip": "testdata/adxl345.yaml",
	} {
		archivePath := filepath.Join("testdata", name+".txtar")
		archive, err := txtar.ParseFile(archivePath)
		if err != nil {
			t.Fatal(err)
		}
		original, err := os.ReadFile(testenv.Root(path))
		if err != nil {
			t.Fatal(err)
		}
		before, oldExports := load(t, string(original))
		for i, c := range archive.Files {
			t.Run(name+"/"+c.Name, func(t *testing.T) {
				edits, want, _ := strings.Cut(string(c.Data), "\n\n")
				after, newExports := load(t, edit(t, string(original), edits))
				result := diff.Inputs(before, after, new(diag.List))
				got := string(report.Text(result, false))
				if archive.Files[i].Data = []byte(edits + "\n\n" + got); got != want && !*update {
					t.Errorf("got:\n%s\nwant:\n%s", got, want)
				}
				if broken, _ := oldExports.against(newExports); len(broken) > 0 && result.Count(diff.Breaking) == 0 {
					t.Errorf("nothing is called breaking, yet these break: %v", broken)
				}
			})
		}
		if *update {
			if err := os.WriteFile(archivePath, txtar.Format(archive), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func edit(t *testing.T, text, edits string) string {
	t.Helper()
	for line := range strings.Lines(edits) {
		var from, to string
		if _, err := fmt.Sscanf(line, "%q => %q", &from, &to); err != nil || !strings.Contains(text, from) {
			t.Fatalf("the edit %s does not apply: %v", line, err)
		}
		text = strings.ReplaceAll(text, from, to)
	}
	return text
}

func load(t *testing.T, text string) (*input.Document, exports) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	generated, err := gen.Generate(gen.Target{Input: path, Output: "out", ImportPath: importPath})
	if err != nil {
		t.Fatal(err)
	}
	return input.Load(source.Loader{}, path, nil, new(diag.List)), exportsOf(t, generated.Files)
}
