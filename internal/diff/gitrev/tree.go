package gitrev

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// maxLinks ends a cycle of symbolic links.
const maxLinks = 40

// entry is a file, a folder, a link or a submodule at the revision.
type entry struct {
	mode fs.FileMode
	id   string
	size int64
	// path is where the working tree would have it, and repository is the one that has the object.
	path        string
	repository  repository
	isSubmodule bool
	// children are sorted by name, and nil until they are listed.
	children []*entry
}

func (e *entry) Name() string               { return filepath.Base(e.path) }
func (e *entry) IsDir() bool                { return e.mode.IsDir() }
func (e *entry) Type() fs.FileMode          { return e.mode }
func (e *entry) Info() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }

func (e *entry) content() ([]byte, error) { return e.repository.git("cat-file", "blob", e.id) }

func (e *entry) list() ([]*entry, error) {
	if e.children != nil {
		return e.children, nil
	}
	listing, err := e.repository.git("ls-tree", "-z", "--long", "--full-tree", e.id)
	if err != nil && e.isSubmodule {
		return nil, fmt.Errorf("the submodule %s lacks commit %.12s, which git submodule update or git fetch there would bring",
			e.Name(), e.id)
	} else if err != nil {
		return nil, err
	}
	e.children = []*entry{}
	for line := range strings.SplitSeq(string(listing), "\x00") {
		head, name, _ := strings.Cut(line, "\t")
		if words := strings.Fields(head); len(words) == 4 {
			e.children = append(e.children, e.child(name, words[0], words[2], words[3]))
		}
	}
	slices.SortFunc(e.children, func(a, b *entry) int { return strings.Compare(a.Name(), b.Name()) })
	return e.children, nil
}

func (e *entry) child(name, mode, id, size string) *entry {
	child := &entry{id: id, path: filepath.Join(e.path, name), repository: e.repository}
	child.size, _ = strconv.ParseInt(size, 10, 64) // a folder has none
	switch mode {
	case "040000":
		child.mode = fs.ModeDir
	case "160000":
		child.mode, child.isSubmodule, child.repository = fs.ModeDir, true, repositoryAt(child.path)
	case "120000":
		child.mode = fs.ModeSymlink
	}
	return child
}

// find returns what was at a path, with the links followed as they were then.
func (r *Revision) find(path string) (*entry, error) {
	for range maxLinks {
		names, err := r.namesOf(path)
		if err != nil {
			return nil, err
		}
		e := r.root
		for len(names) > 0 && e.IsDir() {
			children, err := e.list()
			if err != nil {
				return nil, err
			}
			i, found := slices.BinarySearchFunc(children, names[0], func(child *entry, name string) int {
				return strings.Compare(child.Name(), name)
			})
			if !found {
				return nil, fs.ErrNotExist
			}
			e, names = children[i], names[1:]
		}
		if e.mode != fs.ModeSymlink {
			if len(names) > 0 {
				return nil, fs.ErrNotExist
			}
			return e, nil
		}
		target, err := e.content()
		if err != nil {
			return nil, err
		}
		if path = filepath.FromSlash(string(target)); !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(e.path), path)
		}
		path = filepath.Join(append([]string{path}, names...)...)
	}
	return nil, errors.New("it is a cycle of symbolic links")
}

// namesOf returns the names that lead from the top of the repository to a path.
func (r *Revision) namesOf(path string) ([]string, error) {
	if !filepath.IsAbs(path) {
		here, err := realPath(".")
		if err != nil {
			return nil, err
		}
		path = filepath.Join(here, path)
	}
	// Links on the way to the repository are followed on the disk, and those within it at the revision.
	top, err := os.Stat(r.root.path)
	if err != nil {
		return nil, err
	}
	var names []string
	for path = filepath.Clean(path); ; path = filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil && os.SameFile(info, top) {
			slices.Reverse(names)
			return names, nil
		}
		if filepath.Dir(path) == path {
			return nil, ErrOutside
		}
		names = append(names, filepath.Base(path))
	}
}

func realPath(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}
