package instructions

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/internal/isa/isanames"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/templates/emit"
)

const head = "instruction-set: x\nversion: 1\n"

func readFile(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(testenv.Root(name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func samples(t testing.TB) map[string]string {
	return map[string]string{
		"sequencer": readFile(t, "testdata/sequencer.yaml"),
		"awkward":   readFile(t, "templates/instructions/testdata/awkward.yaml"),
		"codec":     head + "instructions: [{name: a, size: 1, opcode: 0}]\n",
	}
}

// generate returns no files if the text is refused.
func generate(t *testing.T, pkg, text string) ([]emit.File, diag.List) {
	t.Helper()
	var report diag.List
	set := isa.Read(source.New("set.yaml", []byte(text)), &report)
	if set == nil {
		return nil, report
	}
	names := isanames.Name(set, &report)
	if report.Has(diag.Error) {
		return nil, report
	}
	files, err := Emit(set, names, pkg, emit.Origin{Source: "set.yaml", ImportPath: testenv.ModulePath + "/" + pkg})
	if err != nil {
		t.Fatal(err)
	}
	return files, report
}

func TestGeneratedCodeRuns(t *testing.T) {
	module := testenv.NewModule(t)
	for pkg, text := range samples(t) {
		files, report := generate(t, pkg, text)
		if len(report) > 0 {
			t.Fatal(report)
		}
		for _, f := range files {
			module.Write(pkg+"/"+f.Path, f.Content)
		}
	}
	module.Write("run_test.go", []byte(readFile(t, "templates/instructions/testdata/run_test.go.txt")))
	module.Go("test", "-vet=all", "./...")
	deps := strings.Fields(module.Go("list", "-deps", "./awkward"))
	if slices.Contains(deps, "fmt") || slices.Contains(deps, "reflect") {
		t.Errorf("firmware would take on %v", deps)
	}
}

func TestOrderOfInputMeansNothing(t *testing.T) {
	const a, b, x, y = "{name: a, size: 1, opcode: 0x80}", "{name: b, size: 1, opcode: 0, operands: [", "{name: x, lsb: 0}",
		"{name: y, lsb: 1}"
	first, _ := generate(t, "p", head+"instructions: ["+a+", "+b+x+", "+y+"]}]")
	second, _ := generate(t, "p", head+"instructions: ["+b+y+", "+x+"]}, "+a+"]")
	if diff := cmp.Diff(first, second); diff != "" || first == nil {
		t.Errorf("%d files, differing in:\n%s", len(first), diff)
	}
}

func TestNamesAlikeInGoAreRefused(t *testing.T) {
	_, report := generate(t, "p", head+"instructions:\n- {name: ld.b, size: 1, opcode: 0}\n- {name: ld b, size: 1, opcode: 1}\n")
	if want := "set.yaml:4: error: this would be called Ld_b in Go, as what is on line 5 is"; !strings.Contains(report.Error(), want) {
		t.Errorf("got %v, want %s", report, want)
	}
}

// checker type-checks generated packages, which import each other and the standard library.
type checker struct {
	fset     *token.FileSet
	standard types.Importer
	checked  map[string]*types.Package
}

func (c *checker) Import(importPath string) (*types.Package, error) {
	if pkg := c.checked[importPath]; pkg != nil {
		return pkg, nil
	}
	return c.standard.Import(importPath)
}

func (c *checker) check(t *testing.T, dir string, files []emit.File) {
	t.Helper()
	var parsed []*ast.File
	for _, f := range files {
		if path.Dir(f.Path) != dir {
			continue
		}
		file, err := parser.ParseFile(c.fset, f.Path, f.Content, 0)
		if err != nil {
			t.Fatal(err)
		}
		defer c.fset.RemoveFile(c.fset.File(file.Pos()))
		parsed = append(parsed, file)
	}
	importPath := path.Join(testenv.ModulePath, "p", dir)
	pkg, err := (&types.Config{Importer: c, GoVersion: "go1.19"}).Check(importPath, c.fset, parsed, nil)
	if err != nil {
		t.Fatal(err)
	}
	c.checked[importPath] = pkg
}

// FuzzWhateverIsAcceptedCompiles covers the reader, the names and the emitter.
func FuzzWhateverIsAcceptedCompiles(f *testing.F) {
	for _, text := range samples(f) {
		f.Add(text)
	}
	fset := token.NewFileSet()
	c := &checker{fset: fset, standard: testenv.StandardImporter(fset), checked: map[string]*types.Package{}}
	f.Fuzz(func(t *testing.T, text string) {
		files, report := generate(t, "p", text)
		if files == nil {
			if !report.Has(diag.Error) {
				t.Fatal("refused without an error")
			}
			return
		}
		c.check(t, supportPackage, files)
		c.check(t, ".", files)
	})
}
