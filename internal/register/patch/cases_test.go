package patch_test

import (
	"flag"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/regsmith/regsmith/internal/base/diag"
)

var update = flag.Bool("update", false, "rewrite the .want files in testdata/*.txtar")

func chip(t testing.TB) files {
	t.Helper()
	text, err := os.ReadFile("testdata/chip.svd")
	if err != nil {
		t.Fatal(err)
	}
	return files{"chip.svd": string(text)}
}

// archives returns testdata/*.txtar by path.
func archives(t testing.TB) map[string]*txtar.Archive {
	t.Helper()
	paths, _ := filepath.Glob("testdata/*.txtar")
	all := map[string]*txtar.Archive{}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		all[path] = archive
	}
	return all
}

// TestCases applies each NAME.yaml that has a NAME.want to chip.svd. That lists the
// diagnostics and then the changes, leaving out those that UART1 merely inherits.
func TestCases(t *testing.T) {
	for path, archive := range archives(t) {
		folder := chip(t)
		for _, f := range archive.Files {
			folder[f.Name] = string(f.Data)
		}
		for i, f := range archive.Files {
			name, isCase := strings.CutSuffix(f.Name, ".want")
			if !isCase {
				continue
			}
			t.Run(name, func(t *testing.T) {
				got := folder.effectOf(t, name+".yaml")
				archive.Files[i].Data = []byte(got)
				if diff := cmp.Diff(string(f.Data), got); diff != "" && !*update {
					t.Errorf("%s (-want +got):\n%s", path, diff)
				}
			})
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func (f files) effectOf(t *testing.T, patch string) string {
	original, err := f.read("chip.svd")
	if err != nil {
		t.Fatal(err)
	}
	var report diag.List
	var lines []string
	device, err := f.read("chip.svd", patch)
	if report.AddError(err); err == nil {
		report = device.Warnings
	}
	for _, d := range report {
		lines = append(lines, filepath.ToSlash(d.Error()))
	}
	if err == nil {
		lines = append(lines, differences(withoutInherited(outline(original)), withoutInherited(outline(device)))...)
	}
	return strings.Join(lines, "\n") + "\n"
}

// withoutInherited drops the registers of UART1, if they are those of UART0.
func withoutInherited(all map[string]string) map[string]string {
	own := maps.Clone(all)
	maps.DeleteFunc(own, func(path, text string) bool {
		rest, ok := strings.CutPrefix(path, "UART1.")
		return ok && all["UART0."+rest] == strings.Replace(text, "0x20", "0x10", 1)
	})
	return own
}
