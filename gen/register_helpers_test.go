package gen_test

import (
	"bytes"
	"go/format"
	"os"
	"path"
	"path/filepath"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

// svdFile saves an SVD as chip.svd in a folder of its own.
func svdFile(t testing.TB, text string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "chip.svd")
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

// generateRegisters makes a target's files in memory. Unless it has an output folder, it is for the package "chip".
func generateRegisters(t testing.TB, target gen.Target) *gen.Result {
	t.Helper()
	if target.Output == "" {
		target.Output, target.ImportPath = "chip", testenv.ModulePath+"/chip"
	}
	result, err := gen.Generate(target)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// writeRegisters generates an SVD into a folder of a scratch module.
func writeRegisters(t testing.TB, m *testenv.Module, input, dir string) *gen.Result {
	t.Helper()
	result := generateRegisters(t, gen.Target{Input: input, Output: m.Path(dir)})
	if err := gen.Write(result); err != nil {
		t.Fatal(err)
	}
	return result
}

func requireFormatted(t testing.TB, result *gen.Result) {
	t.Helper()
	for _, file := range result.Files {
		if formatted, err := format.Source(file.Content); err != nil || !bytes.Equal(formatted, file.Content) {
			t.Errorf("%s is not as gofmt leaves it: %v", path.Join(result.Dir, file.Path), err)
		}
	}
}

func contentOf(t testing.TB, result *gen.Result, name string) string {
	t.Helper()
	for _, file := range result.Files {
		if file.Path == name {
			return string(file.Content)
		}
	}
	t.Fatalf("%s was not generated", name)
	return ""
}
