package testenv

import (
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"
)

// WalkFiles visits the repository's files in and beneath dir whose names end in suffix, apart from those in testdata folders.
func WalkFiles(t testing.TB, dir, suffix string, visit func(path, text string)) {
	t.Helper()
	repository := os.DirFS(Root("."))
	err := fs.WalkDir(repository, dir, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != dir && (entry.Name() == "testdata" || path.Base(name)[0] == '.'):
			return fs.SkipDir
		case entry.IsDir() || !strings.HasSuffix(name, suffix):
			return nil
		}
		text, err := fs.ReadFile(repository, name)
		visit(name, string(text))
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
