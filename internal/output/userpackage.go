package output

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/regsmith/regsmith/internal/base/generated"
)

var ignoredFile = regexp.MustCompile(`(?m)^//go:build ignore\b`)

// UserPackage returns the package of the user's own Go files in dir, or "" if there are none.
// Generated files beside them compile only if they are of the same package.
func UserPackage(dir string, readDir func(string) ([]fs.DirEntry, error), readFile func(string) ([]byte, error)) string {
	entries, _ := readDir(dir) // a folder that cannot be read is for Write to report
	for _, entry := range entries {
		name := entry.Name()
		if filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.ContainsAny(name[:1], "._") {
			continue
		}
		content, err := readFile(filepath.Join(dir, name))
		if err != nil || generated.HasHeader(content) || ignoredFile.Match(content) {
			continue
		}
		if file, err := parser.ParseFile(token.NewFileSet(), name, content, parser.PackageClauseOnly); err == nil {
			return file.Name.Name
		}
	}
	return ""
}
