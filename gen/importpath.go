package gen

import (
	"os"
	"path"
	"path/filepath"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"

	"github.com/regsmith/regsmith/internal/diag"
)

// importPath returns the import path of the output folder.
func (t Target) importPath(report *diag.List) string {
	if t.Output == "" {
		report.Errorf(diag.Pos{File: t.Input}, "no output folder is given").Fix("name one with -o DIR")
		return ""
	}
	importPath := t.ImportPath
	if importPath == "" {
		var err error
		if importPath, err = importPathFromModule(t.Output); err != nil {
			report.AddError(err)
			return ""
		}
	}
	if err := module.CheckImportPath(importPath); err != nil {
		report.Errorf(diag.Pos{File: t.Output}, "Go cannot import this folder: %v", err).
			Fix("within the module, name folders with ASCII letters, digits, - and _ only")
	}
	return importPath
}

func importPathFromModule(dir string) (string, error) {
	root, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	for within := ""; ; {
		goMod := filepath.Join(root, "go.mod")
		if content, err := os.ReadFile(goMod); err == nil {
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
