// Package wholefile writes a single file whole or not at all.
package wholefile

import (
	"cmp"
	"crypto/rand"
	"os"
	"path/filepath"
)

// Write writes through any link at path, and keeps the
// permissions of the file that it replaces. The caller decides whether that one may go.
func Write(path string, content []byte) error {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	staging := filepath.Join(filepath.Dir(path), ".regsmith-staging-"+rand.Text())
	file, err := os.OpenFile(staging, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	if old, statErr := os.Stat(path); statErr == nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	if err = cmp.Or(err, file.Close()); err == nil {
		err = os.Rename(staging, path)
	}
	if err != nil {
		_ = os.Remove(staging) // the first error is the one to report
	}
	return err
}
