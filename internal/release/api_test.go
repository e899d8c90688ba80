package release

import (
	"flag"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

// libraries leaves out the emitters, whose functions take internal types.
var libraries = []string{"./gen", "./svd", "./out/...", "./examples/...", "./templates/support/...", "./templates/cellpkg/codec"}

func TestExportedNames(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file, tags string
		patterns   []string
	}{
		{"exports.txt", "", libraries},
		{"exports_tinygo.txt", "tinygo,baremetal", []string{"./templates/support/mmio"}},
	} {
		was := committed(t, c.file, func(t *testing.T, v version) listing {
			return listExports(loadTree(t, v.source, c.tags, c.patterns...), nil)
		})
		was.requireKept(t, listExports(loadTree(t, testenv.Root(""), c.tags, c.patterns...), was))
	}
}

func TestImportPaths(t *testing.T) {
	t.Parallel()
	list := func(t *testing.T, v version) listing {
		paths := listing{}
		for _, p := range findPackages(t, v.source, "", "./...") {
			paths[item{path.Dir(p.PkgPath), path.Base(p.PkgPath)}] = "package"
		}
		return paths
	}
	committed(t, "packages.txt", list).requireKept(t, list(t, version{source: testenv.Root("")}))
}

var allVendors = flag.Bool("all-vendors", false, "compare the names generated from every SVD in the corpus, not a cross-section")

// crossSection has arrays, clusters, numbered names, set and clear registers, and packages whose names have since changed.
var crossSection = []string{
	"ARM_SAMPLE/ARM_Sample", "Atmel/ATSAMD21G18A", "Freescale/MKL02Z4", "Kendryte-Community/k210", "Nordic/nrf51", "STMicro/STM32F405",
}

func TestNamesGeneratedFromVendorFiles(t *testing.T) {
	t.Parallel()
	for _, vendor := range testenv.Vendors(t) {
		if *allVendors || slices.Contains(crossSection, vendor.Name) {
			t.Run(vendor.Name, func(t *testing.T) { compareGenerated(t, testenv.NewModule, "generate", vendor.Path, "-o", "chip") })
		}
	}
	t.Run("patched", func(t *testing.T) {
		svd, patch := testenv.Corpus(t, "svd/ST-current/STM32F103.svd.gz"), testenv.Corpus(t, "patch/2026/devices/stm32f103.yaml")
		compareGenerated(t, testenv.NewModule, "generate", svd, "--patch", patch, "-o", "chip")
	})
}

// compareGenerated runs both versions of regsmith, each in a module of its own, and compares the packages that they write.
func compareGenerated(t *testing.T, newModule func(testing.TB) *testenv.Module, args ...string) {
	t.Helper()
	generate := func(v version) tree {
		m := newModule(t)
		v.run(t, m.Dir, append([]string{"regsmith"}, args...)...)
		return loadTree(t, m.Dir, "", "./...")
	}
	was := listExports(generate(released(t)), nil)
	was.requireKept(t, listExports(generate(current(t)), was))
}

// TestBreaksAreFound shows that comparing listings finds what stops users' code from compiling, and nothing else.
func TestBreaksAreFound(t *testing.T) {
	t.Parallel()
	const before = `package p
type A uint32
type B uint32
type Bus interface{ Load() A }
type hidden struct{ N int }
type S struct{ H hidden }
const C A = 1
func (A) On() bool
func (*S) Run(B)
`
	load := func(files map[string]string) tree {
		m := testenv.NewModule(t)
		for name, text := range files {
			m.Write(name, []byte(text))
		}
		return loadTree(t, m.Dir, "", "./...")
	}
	was := listExports(load(map[string]string{"p/p.go": before}), nil)
	for _, c := range []struct{ from, to, want string }{
		{"func (A) On() bool", "", "p.A: On is gone"},
		{"func (A) On", "func (*A) On", "p.A: On is gone"},
		{"Run(B)", "Run(uint32)", "*Run was func(B), and is now func(uint32)"},
		{"type B uint32", "type B = A", "B was type, and is now type A"},
		{"type A uint32", "type A uint16", "type was uint32, and is now uint16"},
		{"const C", "var C", "C was const A, and is now var A"},
		{"Load() A", "Load() A; Store(A)", "is now interface{Load; Store}"},
		{"N int", "N int64", "N was var int, and is now var int64"},
		{"H hidden", "H hidden; list []int", "p.S: comparable is gone"},
		{"hidden", "renamed", ""},
		{"func (*S)", "func (S)", ""},
		{"H hidden }", "H, G hidden }\ntype AA = B\nfunc (A) Off()", ""},
	} {
		now := load(map[string]string{"p/p.go": strings.ReplaceAll(before, c.from, c.to)})
		got := strings.Join(was.breaks(listExports(now, was)), "\n")
		if (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
			t.Errorf("with %q for %q, got %q, want %q", c.to, c.from, got, c.want)
		}
	}
	forwarded := load(map[string]string{
		"a/a.go": strings.Replace(before, "package p", "package a", 1),
		"p/p.go": "package p\nimport \"" + testenv.ModulePath + "/a\"\ntype (A = a.A; B = a.B; Bus = a.Bus; S = a.S)\nconst C = a.C",
	})
	was.requireKept(t, listExports(forwarded, was))
}
