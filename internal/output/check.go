package output

import (
	"path/filepath"
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

// Check returns a unified diff from the folder's current files to the generated ones. It writes nothing.
func Check(tree Tree) (string, error) {
	f, err := openFolder(tree.Dir)
	if err != nil {
		return "", err
	}
	defer f.close()
	changes, _, err := f.changes(tree.Files)
	if err != nil {
		return "", err
	}
	var diff strings.Builder
	for _, c := range changes {
		label := func(content []byte) string {
			if content == nil {
				return "/dev/null"
			}
			return filepath.ToSlash(f.pos(c.path).File)
		}
		diff.WriteString(udiff.Unified(label(c.old), label(c.new), string(withLF(c.old)), string(c.new)))
	}
	return diff.String(), nil
}
