package tinygo

import (
	"bytes"
	"embed"
	"go/ast"
	"go/build"
	"go/format"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/firmware"
)

// sources holds the files that are added to TinyGo's. The underscore hides them from the go command.
//
//go:embed all:_overlay
var sources embed.FS

const (
	runtimeDir = "src/runtime"
	ourRuntime = runtimeDir + "/regsmith.go"
	// replacedPrefix renames a function of TinyGo's that ours replaces. Deleting it could leave an import unused.
	replacedPrefix = "replacedByRegsmith_"
)

// neededNames are what our runtime file uses of TinyGo's.
var neededNames = []string{"preinit", "run", "hasScheduler"}

// cortexM selects the files that TinyGo compiles for a generated target.
var cortexM = build.Context{
	GOOS: "linux", GOARCH: "arm", Compiler: "gc", ReleaseTags: build.Default.ReleaseTags,
	BuildTags: []string{"tinygo", "baremetal", "cortexm", "gc.conservative", "scheduler.tasks", "serial.none", firmware.BuildTag},
}

// adaptedSources returns the files that the overlay adds or replaces, by path. Releases differ in what their runtime
// leaves to a chip's file, so a type that the installed one declares is dropped from ours, and a function is replaced by ours.
func adaptedSources(installation string) (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, name := range []string{ourRuntime, runtimeDir + "/regsmith_fault.S", "src/machine/regsmith.go"} {
		content, err := fs.ReadFile(sources, "_overlay/"+name)
		if err != nil {
			return nil, err
		}
		files[name] = content
	}
	positions := token.NewFileSet()
	ours, err := parser.ParseFile(positions, ourRuntime, files[ourRuntime], parser.ParseComments)
	if err != nil {
		return nil, err
	}
	theirs, err := parseRuntime(positions, installation)
	if err != nil {
		return nil, unsupported(installation, err.Error())
	}
	changed := map[string]*ast.File{ourRuntime: ours}
	var declared []string
	for name, file := range theirs {
		declared = append(declared, declaredNames(file.Decls...)...)
		if renameFunctions(file, declaredNames(ours.Decls...)) {
			changed[name] = file
		}
	}
	for _, name := range neededNames {
		if !slices.Contains(declared, name) {
			return nil, unsupported(installation, "it does not declare "+name)
		}
	}
	ours.Decls = slices.DeleteFunc(ours.Decls, func(decl ast.Decl) bool {
		_, isFunction := decl.(*ast.FuncDecl)
		return !isFunction && slices.Contains(declared, declaredNames(decl)[0])
	})
	for name, file := range changed {
		var content bytes.Buffer
		if err := format.Node(&content, positions, file); err != nil {
			return nil, err
		}
		files[name] = content.Bytes()
	}
	return files, nil
}

func unsupported(installation, reason string) error {
	return diag.Errorf(diag.Pos{File: filepath.Join(installation, runtimeDir)}, "regsmith cannot extend this TinyGo's runtime: %s", reason).
		Fix("use a release from 0.33 to 0.39, or upgrade regsmith")
}

// parseRuntime returns the installed runtime's files for a Cortex-M, by their paths within the installation.
func parseRuntime(positions *token.FileSet, installation string) (map[string]*ast.File, error) {
	dir := filepath.Join(installation, runtimeDir)
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	files := map[string]*ast.File{}
	for _, entry := range entries {
		name := entry.Name()
		if matches, _ := cortexM.MatchFile(dir, name); !matches || path.Ext(name) != ".go" {
			continue
		}
		file, err := parser.ParseFile(positions, filepath.Join(dir, name), nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files[path.Join(runtimeDir, name)] = file
	}
	return files, nil
}

// declaredNames returns the package-level names that the declarations add.
func declaredNames(decls ...ast.Decl) []string {
	var names []string
	for _, decl := range decls {
		ast.Inspect(decl, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncDecl:
				if node.Recv == nil {
					names = append(names, node.Name.Name)
				}
			case *ast.TypeSpec:
				names = append(names, node.Name.Name)
			case *ast.ValueSpec:
				for _, name := range node.Names {
					names = append(names, name.Name)
				}
			case *ast.GenDecl:
				return true
			}
			return false
		})
	}
	return names
}

// renameFunctions moves the named functions out of the way, and reports whether the file had any.
func renameFunctions(file *ast.File, names []string) (renamed bool) {
	for _, decl := range file.Decls {
		function, ok := decl.(*ast.FuncDecl)
		if ok && function.Recv == nil && slices.Contains(names, function.Name.Name) {
			function.Name.Name = replacedPrefix + function.Name.Name
			renamed = true
		}
	}
	return renamed
}
