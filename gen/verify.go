package gen

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Verify type-checks the files as Go 1.19, in a temporary module of their own. It needs the go command.
// A tree for several chips is checked once for each.
func (r *Result) Verify() error {
	if len(r.Chips) == 0 {
		return r.verify("")
	}
	for _, tag := range r.Chips {
		if err := r.verify(tag); err != nil {
			return err
		}
	}
	return nil
}

func (r *Result) verify(tag string) error {
	dir, err := os.MkdirTemp("", "regsmith-verify-")
	if err != nil {
		return diag.AsList(fmt.Errorf("cannot verify: %w", err))
	}
	defer func() { _ = os.RemoveAll(dir) }()
	loaded, err := r.load(dir, tag)
	if err != nil {
		return Diagnostics{diag.Errorf(diag.Pos{File: r.Dir}, "cannot verify: %v", err).
			Fix("put the go command on PATH, or leave --verify out")}
	}
	var report diag.List
	for pkg := range packages.Postorder(loaded) {
		for _, fault := range pkg.Errors {
			report.Errorf(diag.Pos{File: strings.Replace(fault.Pos, dir, r.Dir, 1)}, "the generated code does not compile: %s", fault.Msg).
				Fix("this is a bug in regsmith: please report it, with the input")
		}
	}
	return report.Err()
}

func (r *Result) load(dir, tag string) ([]*packages.Package, error) {
	goMod := File{Path: "go.mod", Content: fmt.Appendf(nil, "module %q\n\ngo 1.19\n", r.ImportPath)}
	for _, file := range append([]File{goMod}, r.Files...) {
		name := filepath.Join(dir, filepath.FromSlash(file.Path))
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return nil, err
		}
		if err := os.WriteFile(name, file.Content, 0o666); err != nil {
			return nil, err
		}
	}
	return packages.Load(&packages.Config{
		// With NeedDeps everything is checked from source, and nothing is compiled.
		Mode: packages.NeedName | packages.NeedImports | packages.NeedDeps | packages.NeedTypes | packages.NeedSyntax | packages.NeedModule,
		Dir:  dir,
		Env:  append(os.Environ(), "GOWORK=off", "GOFLAGS=-buildvcs=false -tags="+tag, "CGO_ENABLED=0"),
	}, "./...")
}
