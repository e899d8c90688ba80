package offchippkg_test

import (
	"bytes"
	"go/format"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

// generate makes a module with a package for each description in testdata.
func generate(t *testing.T) *testenv.Module {
	t.Helper()
	m := testenv.NewModule(t)
	inputs, _ := filepath.Glob("testdata/*.yaml")
	for _, input := range inputs {
		name := strings.TrimSuffix(filepath.Base(input), ".yaml")
		result, err := gen.Generate(gen.Target{Input: input, Output: m.Path(name), Host: true})
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range result.Files {
			if formatted, err := format.Source(file.Content); err != nil || !bytes.Equal(formatted, file.Content) {
				t.Errorf("gofmt would change %s/%s: %v", name, file.Path, err)
			}
		}
		if err := gen.Write(result); err != nil {
			t.Fatal(err)
		}
	}
	return m
}

func TestGeneratedCode(t *testing.T) {
	m := generate(t)
	if err := os.CopyFS(m.Path("run"), os.DirFS("testdata/run")); err != nil {
		t.Fatal(err)
	}
	t.Run("runs", func(t *testing.T) {
		if output, err := m.TryGo("test", "-vet=all", "./..."); err != nil {
			t.Fatal(output)
		}
	})

	t.Run("imports little", func(t *testing.T) {
		for pkg := range strings.Lines(m.Go("list", "-deps", "./gauge", "./radio", "./panel")) {
			if pkg == "fmt\n" || pkg == "reflect\n" {
				t.Errorf("firmware would import %s", pkg)
			}
		}
	})

	t.Run("refuses", func(t *testing.T) {
		refused := [][2]string{
			{"d.PRESSURE().Write(0)", "has no field or method Write"},
			{"d.COMMAND().Read()", "has no field or method Read"},
			{"d.STATUS().Write(gauge.STATUS(0))", "cannot use"},
			{"d.STATUS().Set(1)", "has no field or method Set"},
			{"d.FIFO().Clear(1)", "has no field or method Clear"},
			{"d.MODE().Write(gauge.COMMAND(0))", "cannot use"},
			{"d.SAMPLE().Write(gauge.SAMPLE{})", "has no field or method Write"},
			{"gauge.Indexed(nil)", "undefined"},
			{"radio.Device{}.CALx(1)", "has no field or method CALx"}, // its registers differ in byte order
		}
		program := "package refused\nimport (`example.com/scratch/gauge`; `example.com/scratch/radio`)\nfunc _(d gauge.Device) {\n"
		for _, r := range refused {
			program += r[0] + "\n"
		}
		m.Write("refused/refused.go", []byte(program+"}\n"))
		output, _ := m.TryGo("build", "./refused")
		lines := strings.Split(strings.TrimSpace(output), "\n")[1:]
		if len(lines) != len(refused) {
			t.Fatalf("want an error for each line:\n%s", output)
		}
		for i, r := range refused {
			if !strings.Contains(lines[i], r[1]) {
				t.Errorf("%s gives %s", r[0], lines[i])
			}
		}
	})
}
