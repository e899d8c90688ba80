package dmas

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
	"github.com/regsmith/regsmith/internal/testenv"
)

var disk = binding.Files{ReadDir: os.ReadDir}

func mustRead(t testing.TB, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func tableRow(r *Request) string {
	c := cmp.Or(r.Controller, &Controller{})
	path := ""
	if c.Node != nil {
		path = c.Node.Path()
	}
	columns := []string{r.Client.Path(), r.Name, path, c.Compatible, strings.Trim(fmt.Sprintf("%#x", r.Cells), "[]")}
	for i := range columns {
		columns[i] = cmp.Or(columns[i], "-")
	}
	return strings.Join(columns, "\t")
}

func TestSharedBoards(t *testing.T) {
	var report diag.List
	catalog := disk.LoadCatalog([]string{testenv.Corpus(t, "dma/linux"), testenv.Corpus(t, "dma/zephyr")}, nil, &report)
	boards, _ := filepath.Glob(testenv.Corpus(t, "dma/dtb") + "/*.dtb")
	if catalog == nil || len(boards) == 0 {
		t.Fatal(report, boards)
	}
	var problems []string
	for _, path := range boards {
		requests, err := List(devicetree.Read(source.New(path, mustRead(t, path)), &report), catalog, &report)
		if err != nil {
			t.Fatal(err)
		}
		var rows []string
		for _, r := range requests {
			rows = append(rows, tableRow(r))
			for _, p := range r.Problems {
				if p.Severity > diag.Note {
					problems = append(problems, fmt.Sprint(filepath.Base(path), " ", p.Severity, ": ", p.Text))
				}
			}
		}
		table := strings.TrimSpace(string(mustRead(t, strings.TrimSuffix(path, "dtb")+"dmas.tsv")))
		if want := strings.Split(table, "\n")[1:]; !slices.Equal(rows, want) {
			t.Errorf("%s:\n got %q\nwant %q", path, rows, want)
		}
	}
	if want := []string{
		"imx8mm-evk.dtb warning: peripheral-type is 25, which is not a documented value",
		"imx8mm-evk.dtb warning: transfer-priority is 0x80000000, which is not a documented value",
		"stm32f429-disco.dtb warning: config is 0x414, which sets undocumented bits 2 and 4",
	}; !slices.Equal(problems, want) {
		t.Errorf("got the problems %q", problems)
	}
}

func FuzzList(f *testing.F) {
	f.Add(mustRead(f, testenv.Root("testdata/board.dtb")))
	catalog := disk.LoadCatalog([]string{testenv.Root("testdata/dma")}, nil, new(diag.List))
	f.Fuzz(func(t *testing.T, data []byte) {
		var report diag.List
		f := source.New("board.dtb", data)
		if !strings.HasPrefix(string(data), "\xd0") { // source would start dtc
			return
		}
		tree := devicetree.Read(f, &report)
		if (tree == nil) != report.Has(diag.Error) {
			t.Fatal("no tree and no error, or both:", report)
		}
		if tree == nil {
			return
		}
		requests, _ := List(tree, catalog, &report)
		for _, r := range requests {
			if r.Controller != nil && len(r.Cells) != r.Controller.count && !report.Has(diag.Error) {
				t.Errorf("%s has the wrong count, and no error", tableRow(r))
			}
		}
	})
}
