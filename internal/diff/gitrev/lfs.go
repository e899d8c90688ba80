package gitrev

import (
	"cmp"
	"errors"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/regsmith/regsmith/internal/base/source"
)

var lfsPointer = regexp.MustCompile(`^version https://git-lfs\S+\n(?:.*\n)*?oid sha256:([0-9a-f]{64})\n`)

// maxPointer is the size that the LFS format keeps its pointers under.
const maxPointer = 1024

// resolveLFS returns the file that data points to, from the repository's own store, or else data itself.
func (e *entry) resolveLFS(data []byte) ([]byte, error) {
	match := lfsPointer.FindSubmatch(data[:min(len(data), maxPointer)])
	if match == nil {
		return data, nil
	}
	store, err := e.repository.lfsStore()
	if err != nil {
		return nil, err
	}
	id := string(match[1])
	file, err := source.Loader{}.OpenRaw(filepath.Join(store, "objects", id[:2], id[2:4], id))
	if err != nil {
		return nil, errors.New("it is in Git LFS, and needs git lfs fetch for that revision")
	}
	return file.Data, nil
}

// lfsStore returns the folder that lfs.storage names. As for Git LFS, a relative one is within the folder that all worktrees share.
func (r repository) lfsStore() (string, error) {
	setting, err := r.git("config", "--default", "lfs", "--get", "lfs.storage")
	if err != nil {
		return "", err
	}
	common, err := r.git("rev-parse", "--git-common-dir")
	if err != nil {
		return "", err
	}
	store := r.dir
	for _, path := range []string{strings.TrimSpace(string(common)), cmp.Or(strings.TrimSpace(string(setting)), "lfs")} {
		if filepath.IsAbs(path) {
			store = path
		} else {
			store = filepath.Join(store, path)
		}
	}
	return store, nil
}
