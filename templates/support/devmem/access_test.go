package devmem

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A nil check is a load from the address, so the compiler must emit none, even in a debugger's build.
func TestUnoptimisedBuildHasNoNilChecks(t *testing.T) {
	dir := t.TempDir()
	control := filepath.Join(dir, "control.go")
	if err := os.WriteFile(control, []byte("package devmem\n\nfunc control(p *uint32) uint32 { return *p }\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, arch := range []string{"386", "amd64", "arm", "arm64", "mipsle", "ppc64le", "riscv64"} {
		cmd := exec.Command("go", "tool", "compile", "-N", "-l", "-d=nil", "-o", filepath.Join(dir, "access.o"), "access.go", control)
		cmd.Env = append(os.Environ(), "GOOS=linux", "GOARCH="+arch)
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", arch, err, output)
		}
		var checks []string
		for line := range strings.Lines(string(output)) {
			if strings.Contains(line, "generated nil check") {
				checks = append(checks, line)
			}
		}
		if len(checks) != 1 || !strings.Contains(checks[0], "control.go") {
			t.Errorf("%s: want a nil check in control.go alone, got %q", arch, checks)
		}
	}
}
