package examples

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

var (
	// asTinyGo makes the go command see the code as TinyGo does, with stand-ins for TinyGo's own packages.
	asTinyGo = []string{"-modfile=examples/testdata/tinygo/firmware.mod", "-tags=tinygo,baremetal"}
	firmware = []string{"./examples/bluepill/...", "./examples/testdata/size/typed", "./examples/testdata/qemu"}
)

func tryGo(args ...string) (string, error) {
	cmd := exec.Command("go", slices.Insert(args, 1, "-buildvcs=false")...)
	cmd.Dir = testenv.Root("")
	output, err := cmd.CombinedOutput()
	return string(output), err
}

func runGo(t *testing.T, args ...string) string {
	t.Helper()
	output, err := tryGo(args...)
	if err != nil || strings.Contains(output, "matched no packages") {
		t.Fatalf("go %v: %v\n%s", args, err, output)
	}
	return output
}

func TestFirmwareBuildsWithoutTinyGo(t *testing.T) {
	runGo(t, slices.Concat([]string{"build"}, asTinyGo, firmware, []string{"./out/stm32f103/..."})...)
	for dependency := range strings.FieldsSeq(runGo(t, slices.Concat([]string{"list", "-deps"}, asTinyGo, firmware)...)) {
		if dependency == "fmt" || dependency == "reflect" {
			t.Errorf("firmware depends on %s", dependency)
		}
	}
}

func TestRegvetIsQuiet(t *testing.T) {
	regvet := filepath.Join(t.TempDir(), "regvet.exe")
	runGo(t, "build", "-o", regvet, "./cmd/regvet")
	vet := []string{"vet", "-vettool=" + regvet}
	runGo(t, append(vet, "./examples/...")...)
	runGo(t, slices.Concat(vet, asTinyGo, firmware)...)

	// The same command must report a real mistake, or the clean runs prove nothing.
	output, err := tryGo(slices.Concat(vet, asTinyGo, []string{"./examples/testdata/mistake"})...)
	if err == nil || !strings.Contains(output, "too wide") {
		t.Errorf("regvet let a constant that is too wide through: %v\n%s", err, output)
	}
}
