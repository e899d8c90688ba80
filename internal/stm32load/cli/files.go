package cli

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
)

func readImage(o *options) (*firmware.Image, error) {
	file, err := source.Loader{}.OpenRaw(o.file)
	if err != nil {
		return nil, err
	}
	image, err := firmware.Read(file, o.format, o.address)
	if err != nil {
		return nil, err
	}
	if start := image.Segments[0].Address; o.hasAddress && start != o.address {
		return nil, diag.Errorf(file.Pos(0), "the file holds its own addresses, from %#08x, and -a gives %#08x", start, o.address).
			Fix("leave -a out, or link the program for that address")
	}
	return image, nil
}

// checkOutput finds out, before a long read, whether its file can be written.
func checkOutput(path string, format firmware.Format) error {
	if format == firmware.Detect {
		format = firmware.FormatByName(path)
	}
	if format != firmware.Binary {
		return diag.Errorf(diag.Pos{File: path}, "a read gives a raw binary, not %s", format).Fix("name the file .bin, or give --format bin")
	}
	target, existing := resolve(path)
	switch {
	case existing != nil && existing.IsDir():
		return outputError(path, errors.New("it is a folder"))
	case existing != nil && !existing.Mode().IsRegular():
		return nil
	}
	temp, err := createBeside(target, existing)
	if err == nil {
		err = errors.Join(temp.Close(), os.Remove(temp.Name()))
	}
	return outputError(path, err)
}

// writeOutput replaces the file at path wholly or not at all.
func writeOutput(path string, data []byte) error {
	target, existing := resolve(path)
	if existing != nil && !existing.Mode().IsRegular() {
		return outputError(path, os.WriteFile(path, data, 0o666)) // a pipe or a device is not to be replaced
	}
	temp, err := createBeside(target, existing)
	if err != nil {
		return outputError(path, err)
	}
	_, err = temp.Write(data)
	if err = errors.Join(err, temp.Sync(), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), target)
	}
	if err != nil {
		_ = os.Remove(temp.Name()) // the first failure is the one to tell
	}
	return outputError(path, err)
}

// resolve follows symbolic links, and describes the file if there is one.
func resolve(path string) (target string, existing fs.FileInfo) {
	existing, _ = os.Stat(path)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target, existing
	}
	return path, existing
}

func createBeside(target string, existing fs.FileInfo) (*os.File, error) {
	mode := fs.FileMode(0o666)
	if existing != nil {
		mode = existing.Mode().Perm()
	}
	return os.OpenFile(filepath.Join(filepath.Dir(target), ".stm32load-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

func outputError(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return diag.Errorf(diag.Pos{File: path}, "cannot write the file: %v", err).Fix("check the folder, its permissions and its free space")
}
