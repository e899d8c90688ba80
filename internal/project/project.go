// Package project starts a project in the working folder: a config for one input, and the file that go generate runs.
package project

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/output"
	"github.com/regsmith/regsmith/internal/plan"
)

const (
	directiveFileName = "generate.go"
	toolPath          = "github.com/regsmith/regsmith/cmd/regsmith"
)

// directiveFile is seen only by go generate, so it cannot clash with the package that the user goes on to write here.
// It is no raw string, since go generate would run a line of one that starts with the directive.
const directiveFile = "//go:build generate\n\npackage %s\n\n//go:generate %s generate\n"

// Project is a project that has not been written yet.
type Project struct {
	// Config is the content of its regsmith.yaml.
	Config []byte
	// Warnings are those that generating will print.
	Warnings diag.List

	// packageName is that of the Go files in the working folder.
	packageName string
}

// New drafts the config for a target, and generates from it in memory to be sure that go generate will work.
func New(target config.Target) (*Project, error) {
	if target.Output == "" {
		return nil, diag.Errorf(diag.Pos{File: target.Input}, "no output folder is given").Fix("name one with -o DIR")
	}
	var report diag.List
	d := newDraft(target, &report)
	if d == nil {
		return nil, report.Errors()
	}
	p := &Project{Config: d.format(), packageName: cmp.Or(output.UserPackage(".", os.ReadDir, os.ReadFile), "main")}
	if isWorkingFolder(target.Output) {
		p.packageName = plan.Disk.PackageName(target)
	}
	parsed, err := config.Parse(config.FileName, p.Config)
	if err != nil {
		return nil, err
	}
	result, err := gen.Generate(parsed.Targets[0])
	if err != nil {
		return nil, err
	}
	if _, err := result.Check(); err != nil { // a file of the user's is in the way
		return nil, err
	}
	p.Warnings = result.Warnings
	return p, nil
}

func isWorkingFolder(dir string) bool {
	info, err := os.Stat(dir)
	working, _ := os.Stat(".")
	return err == nil && os.SameFile(info, working)
}

// Write writes both files or neither, and returns a sentence that says what to do next.
func (p *Project) Write() (next string, err error) {
	goMod, err := readGoMod()
	if err != nil {
		return "", err
	}
	command, next := "regsmith", "Run go generate."
	if slices.ContainsFunc(goMod.Tool, func(tool *modfile.Tool) bool { return tool.Path == toolPath }) {
		command = "go tool regsmith"
	} else if _, err := exec.LookPath(command); err != nil {
		next = "Put regsmith on the PATH, and run go generate."
	}
	err = output.Create(
		generated.File{Path: config.FileName, Content: p.Config},
		generated.File{Path: directiveFileName, Content: fmt.Appendf(nil, directiveFile, p.packageName, command)},
	)
	failure, failed := errors.AsType[*fs.PathError](err)
	switch {
	case !failed:
		return next, err
	case errors.Is(err, fs.ErrExist):
		return "", diag.Errorf(diag.Pos{File: failure.Path}, "the file exists, and init overwrites nothing").
			Fix("run init in another folder, or add --print and copy what you need")
	}
	return "", diag.Errorf(diag.Pos{File: failure.Path}, "cannot write: %v", failure.Err).Fix("check the permissions and the free space")
}

// readGoMod returns the go.mod of the working folder, without which go generate does not run.
func readGoMod() (*modfile.File, error) {
	root := output.ModuleRoot(".", os.ReadFile)
	if root == "" {
		return nil, diag.Errorf(diag.Pos{}, "there is no go.mod in or above the working folder").Fix("run go mod init first")
	}
	path := filepath.Join(root, "go.mod")
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return modfile.Parse(path, content, nil)
}
