// Package gitrev reads files as they were at a git revision, by the paths that they have in the
// working tree. It runs the git command, and changes nothing in the repository.
package gitrev

import (
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// ErrOutside is the cause of an error for a path that is not within the repository.
var ErrOutside = errors.New("it is outside the git repository")

// Revision is a commit of a repository that has a working tree. It is not for concurrent use.
type Revision struct {
	// Name is the revision as the user gave it.
	Name string
	root *entry
}

// Open finds a revision in the repository that holds the folder dir. An error is a [*diag.Diagnostic].
func Open(dir, name string) (*Revision, error) {
	if _, err := exec.LookPath("git"); err != nil {
		return nil, diag.Errorf(diag.Pos{}, "the git command is not installed").Fix("install it, or compare two files")
	}
	repo, err := findRepository(dir)
	if err != nil {
		return nil, diag.Errorf(diag.Pos{}, "cannot read the git repository: %v", err).Fix("run this in a checkout, or compare two files")
	}
	// In two steps, since a suffix would become part of a name such as ":/message".
	id, err := repo.git("rev-parse", "--verify", "--quiet", "--end-of-options", name)
	if err == nil {
		id, err = repo.git("rev-parse", "--verify", "--quiet", "--end-of-options", strings.TrimSpace(string(id))+"^{tree}")
	}
	if err != nil {
		return nil, diag.Errorf(diag.Pos{}, "git knows no revision %q", name).
			Fix("check the name, and fetch it first if the clone is shallow")
	}
	return &Revision{Name: name, root: &entry{mode: fs.ModeDir, id: strings.TrimSpace(string(id)), repository: repo, path: repo.dir}}, nil
}

// WorkingFolder returns the path from the top of the repository to the working folder, which is empty if that is outside.
func (r *Revision) WorkingFolder() string {
	names, _ := r.namesOf(".")
	return filepath.Join(names...)
}

// ReadFile returns a file's content. It follows symbolic links, submodules and Git LFS pointers.
// A file that the revision lacks gives [fs.ErrNotExist].
func (r *Revision) ReadFile(path string) ([]byte, error) {
	e, err := r.find(path)
	switch {
	case err != nil:
		return nil, err
	case e.IsDir():
		return nil, errors.New("it is a folder")
	case e.size > source.MaxSize:
		return nil, fmt.Errorf("it is over the limit of %d MiB", source.MaxSize>>20)
	}
	data, err := e.content()
	if err != nil {
		return nil, err
	}
	return e.resolveLFS(data)
}

// ReadDir is like [os.ReadDir]. The entries have no Info.
func (r *Revision) ReadDir(path string) ([]fs.DirEntry, error) {
	e, err := r.find(path)
	if err != nil {
		return nil, err
	}
	if !e.IsDir() {
		return nil, errors.New("it is not a folder")
	}
	children, err := e.list()
	entries := make([]fs.DirEntry, len(children))
	for i, child := range children {
		entries[i] = child
	}
	return entries, err
}
