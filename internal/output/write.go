package output

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// stagingDir holds new content until all of it is on the disk. The leading dot hides it from the go tool.
const stagingDir = ".regsmith-staging"

// Write brings the folders up to date. If it fails, all of them are as they were. If it is killed,
// every file has either its old or its new content, and the next run finishes the job.
func Write(trees ...Tree) (err error) {
	updates, err := newUpdates(trees)
	if err != nil {
		return err
	}
	defer func() {
		for _, u := range slices.Backward(updates) {
			u.finish(err != nil)
		}
	}()
	for _, step := range []func(*update) error{(*update).begin, (*update).stage, (*update).commit} {
		for _, u := range updates {
			if err := step(u); err != nil {
				return err
			}
		}
	}
	return nil
}

// update is the work on one folder.
type update struct {
	*folder
	tree     Tree
	absolute string
	unlock   func()
	// created lists the folders that were made to reach the output folder, innermost first.
	created []string
	changes []change
	// done counts the changes that are committed.
	done int
}

// newUpdates orders the trees by path, so that two runs take their locks in the same order.
func newUpdates(trees []Tree) ([]*update, error) {
	var updates []*update
	owners := map[string]string{}
	for _, tree := range trees {
		absolute, err := filepath.Abs(tree.Dir)
		if err != nil {
			return nil, err
		}
		if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
			absolute = resolved
		}
		paths := []string{ListName}
		for _, file := range tree.Files {
			paths = append(paths, file.Path)
		}
		for _, p := range paths {
			p = filepath.Join(absolute, p)
			if other, taken := owners[p]; taken {
				return nil, diag.Errorf(diag.Pos{File: tree.Dir}, "this target and the one in %s both make %s", other, filepath.Base(p)).
					Fix("give each its own output folder")
			}
			owners[p] = tree.Dir
		}
		updates = append(updates, &update{folder: &folder{dir: tree.Dir}, tree: tree, absolute: absolute})
	}
	slices.SortFunc(updates, func(a, b *update) int { return strings.Compare(a.absolute, b.absolute) })
	return updates, nil
}

// begin makes and locks the folder, and works out the changes.
func (u *update) begin() (err error) {
	for dir := u.absolute; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		u.created = append(u.created, dir)
	}
	if err := os.MkdirAll(u.absolute, 0o777); err != nil {
		return u.failure("", "make the output folder", err)
	}
	if u.unlock, err = lock(u.absolute); err != nil {
		return u.failure("", "lock the output folder", err)
	}
	if u.root, err = os.OpenRoot(u.absolute); err != nil {
		return u.failure("", "open the output folder", err)
	}
	changes, allPaths, err := u.folder.changes(u.tree.Files)
	if n := len(changes); n > 1 && changes[n-1].path == ListName {
		// Until the end the list covers both runs, so that no file is forgotten if this one is killed.
		final := changes[n-1]
		interim := change{ListName, final.old, formatList(allPaths)}
		changes[n-1].old = interim.new
		changes = slices.Insert(changes, 0, interim)
	}
	u.changes = changes
	return err
}

func staged(i int, suffix string) string { return stagingDir + "/" + strconv.Itoa(i) + suffix }

// stage writes all content to the staging folder, so that a full disk fails before any real file is touched.
// It keeps the old content too, so that undoing a change needs only a rename.
func (u *update) stage() error {
	if len(u.changes) == 0 {
		return nil
	}
	if err := cmp.Or(u.root.RemoveAll(stagingDir), u.root.Mkdir(stagingDir, 0o777)); err != nil {
		return u.failure("", "write to the output folder", err)
	}
	for i, c := range u.changes {
		if c.new != nil {
			if err := u.root.WriteFile(staged(i, ".new"), c.new, 0o666); err != nil {
				return u.failure(c.path, "write", err)
			}
		}
		if c.old != nil && u.root.Link(c.path, staged(i, ".old")) != nil {
			if err := u.root.WriteFile(staged(i, ".old"), c.old, 0o666); err != nil {
				return u.failure(c.path, "keep a copy", err)
			}
		}
	}
	return nil
}

func (u *update) commit() error {
	for i, c := range u.changes {
		var err error
		if c.new == nil {
			err = u.root.Remove(c.path)
		} else if err = u.root.MkdirAll(path.Dir(c.path), 0o777); err == nil {
			err = u.root.Rename(staged(i, ".new"), c.path)
		}
		if err != nil {
			return u.failure(c.path, "replace", err)
		}
		u.done++
	}
	return nil
}

// finish undoes the changes if the run failed, and cleans up. It ignores errors,
// because no file is left half-written and the next run repairs the rest.
func (u *update) finish(failed bool) {
	if u.root != nil {
		for i := u.done - 1; failed && i >= 0; i-- {
			if c := u.changes[i]; c.old == nil {
				_ = u.root.Remove(c.path)
			} else {
				_ = u.root.Rename(staged(i, ".old"), c.path)
			}
		}
		_ = u.root.RemoveAll(stagingDir)
		for _, c := range u.changes {
			if c.new == nil && !failed || c.old == nil && failed {
				u.pruneFolders(c.path)
			}
		}
		u.close()
	}
	for i := 0; failed && i < len(u.created); i++ {
		_ = os.Remove(u.created[i])
	}
	if u.unlock != nil {
		u.unlock()
	}
}

// pruneFolders removes the folders above a file for as long as they are empty.
func (u *update) pruneFolders(file string) {
	for dir := path.Dir(file); dir != "."; dir = path.Dir(dir) {
		if info, err := u.root.Lstat(dir); err != nil || !info.IsDir() || u.root.Remove(dir) != nil {
			return
		}
	}
}
