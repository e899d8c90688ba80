package uses

import (
	"go/ast"
	"go/parser"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/generated"
)

// reportGaps says where uses may have been missed, so that an empty result is not taken for a clean one.
func (f *finder) reportGaps(report *diag.List) {
	for _, err := range f.typeErrors() {
		line := f.line(err.Pos)
		message, _, _ := strings.Cut(err.Msg, "\n")
		report.Warnf(diag.Pos{File: line.File, Line: line.Number}, diag.CodeUsesTypeError,
			"the file compiles against neither the old nor the new generated code: %s", message).Fix("some of its uses may be missed")
	}
	add := report.Warnf
	if f.query.Tags != nil { // the user has chosen a build
		add = report.Notef
	}
	candidates := slices.Concat(f.excluded, f.filesUnderWildcards())
	slices.Sort(candidates)
	for _, path := range slices.Compact(candidates) {
		if f.files[path] == nil && f.usesGeneratedCode(path) {
			add(diag.Pos{File: f.relative(path)}, diag.CodeUsesExcluded,
				"the file imports generated code, but its build constraints exclude it").
				Fix("give its tags with --tags, or set GOOS and GOARCH")
		}
	}
	if !f.importsGenerated {
		report.Warnf(diag.Pos{}, diag.CodeUsesNothing, "nothing in %s imports the generated code", strings.Join(f.query.Patterns, " ")).
			Fix("check the patterns and --tags")
	}
}

// filesUnderWildcards returns the Go files that patterns such as ./... cover.
// The go command does not mention a folder in which build constraints exclude every file.
func (f *finder) filesUnderWildcards() []string {
	var files []string
	for _, pattern := range f.query.Patterns {
		root, isWildcard := strings.CutSuffix(filepath.ToSlash(pattern), "/...")
		if !isWildcard {
			continue
		}
		root = f.absolute(root)
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil: // the pattern is an import path, or the go command has reported the folder
				return fs.SkipDir
			case entry.IsDir() && path != root && isOutsideWildcard(path):
				return fs.SkipDir
			case !entry.IsDir() && !isHidden(path):
				files = append(files, path)
			}
			return nil
		})
	}
	return files
}

func isHidden(path string) bool {
	name := filepath.Base(path)
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_")
}

func isOutsideWildcard(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "go.mod"))
	return err == nil || isHidden(dir) || filepath.Base(dir) == "testdata" || filepath.Base(dir) == "vendor"
}

// usesGeneratedCode reports whether a file is the user's own Go, and imports a generated package.
func (f *finder) usesGeneratedCode(path string) bool {
	if filepath.Ext(path) != ".go" {
		return false
	}
	content, err := os.ReadFile(path)
	if err != nil || generated.HasHeader(content) {
		return false
	}
	file, _ := parser.ParseFile(f.positions, path, content, parser.ImportsOnly) // a broken file still gives its first imports
	return slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		return f.isGenerated(importPath)
	})
}
