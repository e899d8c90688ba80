package cli

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/wholefile"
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
		return diag.Errorf(diag.Pos{File: path}, "a read gives a raw binary, not %s", format).
			Fix("name the file .bin, or give --format bin")
	}
	switch existing, err := os.Stat(path); {
	case err == nil && existing.IsDir():
		return outputError(path, errors.New("it is a folder"))
	case isStream(path):
		return nil
	}
	probe, err := os.CreateTemp(filepath.Dir(path), ".stm32load-")
	if err == nil {
		err = errors.Join(probe.Close(), os.Remove(probe.Name()))
	}
	return outputError(path, err)
}

// writeOutput replaces the file at path wholly or not at all.
func writeOutput(path string, data []byte) error {
	if isStream(path) {
		return outputError(path, os.WriteFile(path, data, 0o666))
	}
	return outputError(path, wholefile.Write(path, data))
}

// isStream reports whether path is a pipe or a device, which is written to and not replaced.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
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
