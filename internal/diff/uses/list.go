package uses

import (
	"errors"
	gobuild "go/build"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/generated"
)

// hiddenFile stands in for a generated file that the other side has, since an overlay cannot remove one.
const hiddenFile = "//go:build ignore\n\npackage hidden\n"

// overlay returns the files that make the go command see the trees, whatever the output folders hold.
func (f *finder) overlay(trees []Tree) (map[string][]byte, error) {
	overlay := map[string][]byte{}
	for _, tree := range trees {
		err := filepath.WalkDir(f.absolute(tree.Dir), func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || filepath.Ext(path) != ".go" {
				return err
			}
			content, err := os.ReadFile(path)
			if generated.HasHeader(content) {
				overlay[path] = []byte(hiddenFile)
			}
			return err
		})
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, diag.Errorf(diag.Pos{File: tree.Dir}, "cannot read the output folder: %v", err)
		}
	}
	for _, tree := range trees {
		for _, file := range tree.Files {
			if filepath.Ext(file.Path) == ".go" {
				overlay[filepath.Join(f.absolute(tree.Dir), filepath.FromSlash(file.Path))] = file.Content
			}
		}
	}
	return overlay, nil
}

func (f *finder) absolute(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(f.dir, path)
}

// list asks the go command for the packages' files and imports. Nothing is compiled, so imports that only TinyGo has do no harm.
func (f *finder) list(tags []string, overlay map[string][]byte) ([]*packages.Package, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, diag.Errorf(diag.Pos{}, "--uses needs the go command").Fix("put it on PATH")
	}
	config := &packages.Config{
		Mode:    packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps | packages.NeedModule,
		Dir:     f.dir,
		Tests:   true,
		Overlay: overlay,
		// Files that import "C" would otherwise be left out on a machine with no C compiler.
		Env:        append(os.Environ(), "CGO_ENABLED=1"),
		BuildFlags: []string{"-buildvcs=false"},
	}
	if len(tags) > 0 {
		config.BuildFlags = append(config.BuildFlags, "-tags="+strings.Join(tags, ","))
	}
	roots, err := packages.Load(config, f.query.Patterns...)
	if err != nil {
		_, cause, found := strings.Cut(err.Error(), "stderr: ")
		if !found {
			cause = err.Error()
		}
		return nil, diag.Errorf(diag.Pos{}, "cannot list the packages for --uses: %s", strings.Join(strings.Fields(cause), " ")).
			Fix("run this inside your module, and check that go list works there")
	}
	// The main package of a test is written by the go command.
	return slices.DeleteFunc(roots, func(p *packages.Package) bool { return p.Name == "main" && strings.HasSuffix(p.ID, ".test") }), nil
}

// checkPatterns records which patterns match, and returns an error for one that names a package that does not exist.
// A typing mistake must not pass as "nothing is reached".
func (f *finder) checkPatterns(roots []*packages.Package) error {
	for _, pattern := range f.query.Patterns {
		prefix, _, isWildcard := strings.Cut(pattern, "...")
		matches := func(p *packages.Package) bool {
			if gobuild.IsLocalImport(filepath.ToSlash(prefix)) || filepath.IsAbs(prefix) {
				return strings.HasPrefix(p.Dir, f.absolute(prefix))
			}
			return strings.HasPrefix(p.PkgPath+"/", prefix)
		}
		f.matched[pattern] = f.matched[pattern] || !isWildcard || slices.ContainsFunc(roots, matches)
	}
	for _, p := range roots {
		if len(p.GoFiles)+len(p.IgnoredFiles) == 0 && len(p.Errors) > 0 {
			return diag.Errorf(diag.Pos{}, "cannot read the package %s: %s", p.ID, strings.Join(strings.Fields(p.Errors[0].Msg), " ")).
				Fix("give --uses patterns as the go command takes them, such as ./...")
		}
	}
	return nil
}
