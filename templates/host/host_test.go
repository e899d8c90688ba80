package host

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/support"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// writeTree puts the host packages, and mmio, in a folder of a module.
func writeTree(m *testenv.Module, folder string, device *svd.Device, instances []svd.Instance) {
	origin := emit.Origin{Source: folder + ".svd", ImportPath: testenv.ModulePath + "/" + folder}
	for _, f := range append(must(Files(device, instances, origin)), must(support.Copy("mmio", origin))...) {
		m.Write(folder+"/"+f.Path, f.Content)
	}
}

func TestGeneratedPackagesRun(t *testing.T) {
	device := must(svd.ReadFile("testdata/odd.svd", svd.Options{}))
	m := testenv.NewModule(t)
	writeTree(m, "odd", device, slices.DeleteFunc(device.Instances(), func(in svd.Instance) bool { return in.Name == "UNWANTED" }))
	m.Write("main.go", must(os.ReadFile("testdata/odd.go")))
	const want = `LINK[1].OUT <- 0x01
LINK[1].IN -> 0x5a
LINK[0].STATE -> 0x00000013 LOST DONE1 DONE0
LINK[0].STATE <- 0x00000102 MODE=Start__now___a__0_ clear:DONE1
LINK[0].STATE -> 0x00000101 MODE=Running DONE0
SPARE[0].ID_HIGH -> 0x1122
SPARE[1].LANEB.TAP[2] -> 0x00000007
0x000010bc <- 0x01020304
0x000010bc -> 0x01
0x00003000 -> failed: sim: nothing is mapped there
0x80000141 0x80000142
`
	if diff := cmp.Diff(want, m.Go("run", ".")); diff != "" {
		t.Error(diff)
	}
	m.Go("vet", "./...")
	if got := m.Go("list", "-e", "-tags", "tinygo,baremetal", "./odd/..."); got != testenv.ModulePath+"/odd/mmio\n" {
		t.Errorf("firmware sees these packages:\n%s", got)
	}
	for _, pkg := range []string{"gdb", "devmem"} {
		if !bytes.Contains(must(os.ReadFile(m.Path("odd/"+pkg+"/device.go"))), []byte("= binary.BigEndian")) {
			t.Errorf("%s has the wrong byte order", pkg)
		}
	}
}

func tableOf(text string) []string {
	device := must(svd.Parse("chip.svd", []byte(text), svd.Options{}))
	files := must(Files(device, device.Instances(), emit.Origin{Source: "chip.svd", ImportPath: "chip"}))
	i := slices.IndexFunc(files, func(f emit.File) bool { return f.Path == "sim/device.go" })
	return strings.Split(string(files[i].Content), "\n")
}

func TestTableIsCompactAndStable(t *testing.T) {
	text := string(must(os.ReadFile("testdata/odd.svd")))
	before := tableOf(text)
	if n := strings.Count(strings.Join(before, "\n"), "register "); n != 7 {
		t.Errorf("%d lines for 7 declared registers", n)
	}
	for old, c := range map[string]struct {
		replacement string
		lines       int
	}{
		"[4:4]":                       {"[6:4]", 1},
		"<name>LOST":                  {"<name>MISSED_SOME_OF_IT", 1},
		"0x11223344":                  {"0x1", 1},
		"with what is hard to":        {"to", 0},
		"<dim>3</dim><dimIncrement>4": {"<dim>2</dim><dimIncrement>4", 1},
	} {
		after, changed := tableOf(strings.Replace(text, old, c.replacement, 1)), 0
		for i := range min(len(before), len(after)) {
			if before[i] != after[i] {
				changed++
			}
		}
		if changed != c.lines || len(after) != len(before) {
			t.Errorf("changing %s: %s", old, cmp.Diff(before, after))
		}
	}
}

func BenchmarkLargeTable(b *testing.B) {
	device := must(svd.ReadFile(testenv.Corpus(b, "svd/ST-current/STM32N657.svd.gz"), svd.Options{}))
	for b.Loop() {
		must(Files(device, device.Instances(), emit.Origin{Source: "chip.svd", ImportPath: "chip"}))
	}
}
