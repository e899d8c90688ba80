package dmas

import (
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
)

var (
	linux         = flag.String("linux", "", "check every arm, arm64 and riscv board of the Linux source in this folder")
	compiledTrees = flag.String("dtbs", "", "with -linux, use the .dtb files that a build left under arch/ in this folder")
	withBindings  = flag.Bool("with-bindings", false, "with -linux, read its bindings first, as dmas --bindings does")
)

// boardSources returns the boards' .dts files, relative to the top of the source.
func boardSources(t *testing.T) (boards []string) {
	for _, arch := range []string{"arm", "arm64", "riscv"} {
		err := fs.WalkDir(os.DirFS(*linux), "arch/"+arch+"/boot/dts", func(path string, _ fs.DirEntry, err error) error {
			if strings.HasSuffix(path, ".dts") {
				boards = append(boards, path)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return boards
}

// readBoard compiles a board, unless a build has already done so.
func readBoard(board string, report *diag.List) *devicetree.Tree {
	f, err := source.Loader{}.Open(filepath.Join(*compiledTrees, strings.TrimSuffix(board, ".dts")+".dtb"))
	if *compiledTrees == "" || err != nil {
		f, err = source.Loader{}.Open(filepath.Join(*linux, board))
	}
	if err != nil {
		report.AddError(err)
		return nil
	}
	return devicetree.Read(f, report)
}

// TestLinuxBoards logs each distinct finding with the boards that have it, and requires that nearly all cells have names.
func TestLinuxBoards(t *testing.T) {
	if *linux == "" {
		t.Skip("give the folder of Linux's source with -linux")
	}
	var bindings []string
	if *withBindings {
		bindings = []string{filepath.Join(*linux, "Documentation/devicetree/bindings")}
	}
	var aboutBindings diag.List
	catalog := disk.LoadCatalog(bindings, nil, &aboutBindings)
	if catalog == nil {
		t.Fatal(aboutBindings)
	}
	catalog.FallBackOnLinux()
	var boards, specifiers, named int
	findings, totals := map[string][]string{}, map[string]int{}
	for _, board := range boardSources(t) {
		var report diag.List
		tree := readBoard(board, &report)
		if tree == nil {
			t.Logf("does not compile: %s: %v", board, report)
			continue
		}
		requests, err := List(tree, catalog, &report)
		if err != nil {
			t.Fatal(err)
		}
		boards++
		for _, r := range requests {
			if r.Controller != nil {
				specifiers++
			}
			if len(r.Readings) > 0 && !slices.ContainsFunc(r.Controller.Binding.Layout.First(len(r.Cells)), func(c cells.Cell) bool {
				return c.Plain
			}) {
				named++
			}
		}
		for _, d := range report {
			if d.Severity > diag.Note || d.Code == diag.CodeNoBinding {
				kind := fmt.Sprintf("%s %s", d.Severity, d.Code)
				findings[kind+": "+d.What] = append(findings[kind+": "+d.What], filepath.Base(board))
				totals[kind]++
			}
		}
	}
	for _, text := range slices.Sorted(maps.Keys(findings)) {
		t.Logf("%s (boards: %d, such as %s)", text, len(findings[text]), findings[text][0])
	}
	t.Logf("%d boards have %d specifiers, of which %d have named cells; findings: %v", boards, specifiers, named, totals)
	if aboutBindings.Has(diag.Error) || named*100 < specifiers*97 || specifiers == 0 {
		t.Errorf("fewer than 97%% have named cells, or bindings clash: %v", aboutBindings.Errors())
	}
}
