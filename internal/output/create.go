package output

import (
	"cmp"
	"errors"
	"io/fs"
	"os"

	"github.com/regsmith/regsmith/internal/base/generated"
)

// Create writes new files that are the user's from then on: all of them or, on an error, none.
// If one exists already, the error is [fs.ErrExist] with its path.
func Create(files ...generated.File) (err error) {
	var created []string
	defer func() {
		for i := 0; err != nil && i < len(created); i++ {
			err = errors.Join(err, os.Remove(created[i]))
		}
	}()
	for _, file := range files {
		if _, err := os.Lstat(file.Path); err == nil {
			return &fs.PathError{Op: "create", Path: file.Path, Err: fs.ErrExist}
		}
	}
	for _, file := range files {
		f, err := os.OpenFile(file.Path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return err
		}
		created = append(created, file.Path)
		_, err = f.Write(file.Content)
		if err := cmp.Or(err, f.Close()); err != nil {
			return err
		}
	}
	return nil
}
