package plan

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/output"
)

// Files is where a target's files are read from: the disk, or a git revision.
type Files struct {
	// Loader reads the input, its patches and its bindings.
	Loader source.Loader
	// ReadFile reads the files that may or may not lie around the output folder, such as go.mod.
	ReadFile func(path string) ([]byte, error)
	// ReadDir lists a folder in order of name.
	ReadDir func(dir string) ([]fs.DirEntry, error)
}

// Disk reads the working tree.
var Disk = Files{ReadFile: os.ReadFile, ReadDir: os.ReadDir}

// ImportPath returns that of a target's output folder, or "" if it has no such folder.
func (files Files) ImportPath(target config.Target) (string, error) {
	if target.ImportPath != "" || target.Output == "" {
		return target.ImportPath, nil
	}
	return output.ImportPath(target.Output, files.ReadFile)
}

// PackageName returns the name of the package in a target's output folder, or "" if nothing gives one.
func (files Files) PackageName(target config.Target) string {
	if target.Package != "" || target.Output == "" {
		return target.Package
	}
	if own := output.UserPackage(target.Output, files.ReadDir, files.ReadFile); own != "" {
		return own
	}
	importPath, _ := files.ImportPath(target)
	folder, _ := filepath.Abs(target.Output) // without a working folder nothing could have been read
	return output.DefaultPackage(cmp.Or(importPath, filepath.ToSlash(folder)))
}
