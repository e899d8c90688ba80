// Package testenv gives tests what lies outside the repository: the corpus of vendors' files,
// Debian's tools, and scratch modules in which generated code is built and run.
package testenv

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// root is found before any test can leave its package's folder. A source file's own path would not do, under -trimpath.
var root = func() string {
	dir, _ := os.Getwd()
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}()

// Root returns the path of a file in the repository, given with forward slashes.
func Root(name string) string { return filepath.Join(root, filepath.FromSlash(name)) }

// ReadFile returns the content of a file. A relative name is taken from the repository's root.
func ReadFile(t testing.TB, name string) string {
	t.Helper()
	if !filepath.IsAbs(name) {
		name = Root(name)
	}
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// The environment variables that docs/architecture.md describes.
const (
	corpusVariable = "REGSMITH_CORPUS"
	noSkipVariable = "REGSMITH_NO_SKIP"
)

// CorpusDir returns the folder of the corpus, which may not exist. A relative one is taken from the repository's root.
func CorpusDir() string {
	dir := cmp.Or(os.Getenv(corpusVariable), "../shared")
	if filepath.IsAbs(dir) {
		return dir
	}
	return Root(dir)
}

// Corpus returns the path of a file or folder in the corpus, given with forward slashes.
func Corpus(t Skipper, name string) string {
	path := filepath.Join(CorpusDir(), filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Missing(t, "needs "+path+" (set "+corpusVariable+" to the folder of the corpus)")
	}
	return path
}

// Tool returns the path of a program that comes with the named Debian package.
func Tool(t Skipper, program, debianPackage string) string {
	path, err := exec.LookPath(program)
	if err != nil {
		Missing(t, "needs "+program+" (Debian: "+debianPackage+")")
	}
	return path
}

// Skipper is what testing.TB and the tests of testscript have in common.
type Skipper interface {
	Fatal(args ...any)
	Skip(args ...any)
}

// Missing skips a test that lacks the corpus or a peer, or fails it if skipping is forbidden.
func Missing(t Skipper, reason string) {
	if os.Getenv(noSkipVariable) != "" {
		t.Fatal(reason + ", and " + noSkipVariable + " is set")
	}
	t.Skip(reason)
}

// TinyGo returns the path of tinygo. Debian has no package of it, so its absence only ever skips the test.
func TinyGo(t Skipper) string {
	path, err := exec.LookPath("tinygo")
	if err != nil {
		t.Skip("needs tinygo")
	}
	return path
}
