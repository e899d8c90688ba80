package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// ModulePath is the import path of every scratch module.
const ModulePath = "example.com/scratch"

// Module is a temporary Go 1.19 module with no requirements, as generated code must build in.
type Module struct {
	Dir string
	t   testing.TB
}

// NewModule makes an empty scratch module.
func NewModule(t testing.TB) *Module {
	t.Helper()
	m := &Module{Dir: t.TempDir(), t: t}
	m.Write("go.mod", []byte("module "+ModulePath+"\n\ngo 1.19\n"))
	return m
}

// Path returns the path of a file in the module, given with forward slashes.
func (m *Module) Path(name string) string { return filepath.Join(m.Dir, filepath.FromSlash(name)) }

// Write puts a file in the module.
func (m *Module) Write(name string, content []byte) {
	m.t.Helper()
	if err := os.MkdirAll(filepath.Dir(m.Path(name)), 0o777); err != nil {
		m.t.Fatal(err)
	}
	if err := os.WriteFile(m.Path(name), content, 0o666); err != nil {
		m.t.Fatal(err)
	}
}

// TryGo runs the go command in the module, and returns all that it printed.
func (m *Module) TryGo(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir = m.Dir
	// -trimpath lets the build cache serve the same code in another temporary folder.
	cmd.Env = append(os.Environ(), "GOWORK=off", "GOFLAGS=-buildvcs=false -trimpath")
	output, err := cmd.CombinedOutput()
	return string(output), err
}

// Go is TryGo, and fails the test if the command fails.
func (m *Module) Go(args ...string) string {
	m.t.Helper()
	output, err := m.TryGo(args...)
	if err != nil {
		m.t.Fatalf("go %v: %v\n%s", args, err, output[:min(len(output), 8000)])
	}
	return output
}
