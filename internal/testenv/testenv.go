// Package testenv gives tests what lies outside the repository: the shared inputs,
// Debian's tools, and scratch modules in which generated code is built and run.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// Root returns the path of a file in the repository, given with forward slashes.
func Root(name string) string {
	_, here, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(here), "..", "..", filepath.FromSlash(name))
}

// Shared returns the path of a file or folder in ../shared.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := Root("../shared/" + name)
	if _, err := os.Stat(path); err != nil {
		Missing(t, "needs ../shared/"+name+", beside the checkout")
	}
	return path
}

// Tool returns the path of a program that comes with the named Debian package.
func Tool(t testing.TB, program, debianPackage string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		Missing(t, "needs "+program+" (Debian: "+debianPackage+")")
	}
	return path
}

// Missing skips a test that lacks something, or fails it in CI, where nothing may be lacking.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}
