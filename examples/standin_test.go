package examples

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

const (
	firmwareGoMod = "module github.com/regsmith/regsmith\n\ngo 1.19\n"
	firmwareTags  = "-tags=tinygo,baremetal"
)

// firmwareModule copies the generated packages and the examples, without their
// tests, into a Go 1.19 module with no requirements.
func firmwareModule(t *testing.T) *testenv.Module {
	t.Helper()
	m := testenv.NewModule(t)
	m.Write("go.mod", []byte(firmwareGoMod))
	for _, dir := range []string{"out", "examples"} {
		if err := os.CopyFS(m.Path(dir), os.DirFS(testenv.Root(dir))); err != nil {
			t.Fatal(err)
		}
	}
	err := filepath.WalkDir(m.Dir, func(path string, _ os.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, "_test.go") {
			return os.Remove(path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// withStandIns lets the ordinary go command find TinyGo's own packages.
func withStandIns(m *testenv.Module) *testenv.Module {
	goMod := firmwareGoMod
	for _, name := range []string{"volatile", "interrupt"} {
		dir := "examples/testdata/tinygo/" + name
		m.Write(dir+"/go.mod", []byte("module runtime/"+name+"\n\ngo 1.19\n"))
		goMod += fmt.Sprintf("require runtime/%[1]s v0.0.0\nreplace runtime/%[1]s => ./%[2]s\n", name, dir)
	}
	m.Write("go.mod", []byte(goMod))
	return m
}

func programs(t *testing.T) []string {
	t.Helper()
	entries, err := os.ReadDir("bluepill")
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, entry := range entries {
		names = append(names, "./examples/bluepill/"+entry.Name())
	}
	return names
}

func TestFirmwareBuildsWithoutTinyGo(t *testing.T) {
	m := withStandIns(firmwareModule(t))
	packages := append(programs(t), "./out/stm32f103/...", "./examples/testdata/size/typed", "./examples/testdata/qemu")
	m.Go(append([]string{"build", firmwareTags}, packages...)...)

	t.Run("imports neither fmt nor reflect", func(t *testing.T) {
		for dependency := range strings.FieldsSeq(m.Go(append([]string{"list", "-deps", firmwareTags}, programs(t)...)...)) {
			if dependency == "fmt" || dependency == "reflect" {
				t.Errorf("firmware depends on %s", dependency)
			}
		}
	})
	t.Run("passes regvet", func(t *testing.T) {
		regvet := filepath.Join(t.TempDir(), "regvet.exe")
		if output, err := exec.Command("go", "build", "-o", regvet, testenv.Root("cmd/regvet")).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		vet := []string{"vet", "-vettool=" + regvet, firmwareTags}
		m.Go(append(vet, packages...)...)

		m.Write("slip/slip.go", []byte(slip))
		if output, err := m.TryGo(append(vet, "./slip")...); err == nil || !strings.Contains(output, "too wide") {
			t.Errorf("regvet let a constant that is too wide through: %v\n%s", err, output)
		}
	})
}

const slip = `package slip

import "github.com/regsmith/regsmith/out/stm32f103/usart"

var frame = usart.DR(0).WithDR(0x200)
`
