package output

import (
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
)

// ModuleRoot returns the absolute path of the nearest folder, at or above dir, in which readFile finds a go.mod, or "".
func ModuleRoot(dir string, readFile func(string) ([]byte, error)) string {
	root, _ := filepath.Abs(dir) // without a working folder nothing can be read
	for {
		if _, err := readFile(filepath.Join(root, "go.mod")); err == nil {
			return root
		}
		parent := filepath.Dir(root)
		if parent == root {
			return ""
		}
		root = parent
	}
}

// ImportPath returns the import path of a folder, from the nearest go.mod that readFile finds.
func ImportPath(dir string, readFile func(string) ([]byte, error)) (string, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	root := ModuleRoot(absolute, readFile)
	if root == "" {
		return "", diag.Errorf(diag.Pos{File: dir}, "there is no go.mod in or above the output folder, so its import path is unknown").
			Fix("run go mod init, or give --import-path")
	}
	goMod := filepath.Join(root, "go.mod")
	content, _ := readFile(goMod) // it has just been read
	modulePath := modfile.ModulePath(content)
	if modulePath == "" {
		return "", diag.Errorf(diag.Pos{File: goMod, Line: 1}, "there is no module line").Fix("add one, or give --import-path")
	}
	return path.Join(modulePath, filepath.ToSlash(strings.TrimPrefix(absolute, root))), nil
}

// DefaultPackage names a package after its folder, as Go does.
func DefaultPackage(importPath string) string {
	return naming.Package(strings.NewReplacer("-", "", ".", "").Replace(path.Base(importPath)))
}
