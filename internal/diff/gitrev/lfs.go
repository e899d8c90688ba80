package gitrev

import (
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
	output, err := git(e.repository, "rev-parse", "--git-common-dir")
	if err != nil {
		return nil, err
	}
	store, id := strings.TrimSpace(string(output)), string(match[1])
	if !filepath.IsAbs(store) {
		store = filepath.Join(e.repository, store)
	}
	file, err := source.Loader{}.OpenRaw(filepath.Join(store, "lfs", "objects", id[:2], id[2:4], id))
	if err != nil {
		return nil, errors.New("it is in Git LFS, and needs git lfs fetch for that revision")
	}
	return file.Data, nil
}
