package output

import (
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
)

// ImportPath returns the import path of a folder, from the nearest go.mod that readFile finds.
func ImportPath(dir string, readFile func(string) ([]byte, error)) (string, error) {
	root, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	for within := ""; ; {
		goMod := filepath.Join(root, "go.mod")
		if content, err := readFile(goMod); err == nil {
			modulePath := modfile.ModulePath(content)
			if modulePath == "" {
				return "", diag.Errorf(diag.Pos{File: goMod, Line: 1}, "there is no module line").Fix("add one, or give --import-path")
			}
			return path.Join(modulePath, within), nil
		}
		parent := filepath.Dir(root)
		if parent == root {
			return "", diag.Errorf(diag.Pos{File: dir}, "there is no go.mod in or above the output folder, so its import path is unknown").
				Fix("run go mod init, or give --import-path")
		}
		root, within = parent, path.Join(filepath.Base(root), within)
	}
}

// DefaultPackage names a package after its folder, as Go does.
func DefaultPackage(importPath string) string {
	return naming.Package(strings.NewReplacer("-", "", ".", "").Replace(path.Base(importPath)))
}
