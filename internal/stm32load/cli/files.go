package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/wholefile"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
)

// stream is the FILE that stands for standard input or output.
const stream = "-"

func openInput(path string, c *console) (*source.File, error) {
	switch {
	case path != stream:
		return source.Loader{}.OpenRaw(path)
	case c.stdinIsTerminal:
		return nil, diag.Failf("FILE is -, and standard input is a terminal").Fix("redirect it, as in - < app.bin")
	}
	read := func(string) ([]byte, error) { return io.ReadAll(io.LimitReader(c.stdin, source.MaxSize+1)) }
	return source.Loader{ReadFile: read}.OpenRaw("standard input")
}

func readImage(o *options, c *console) (*firmware.Image, error) {
	file, err := openInput(o.file, c)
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
func checkOutput(path string, format firmware.Format, c *console) error {
	if format == firmware.Detect {
		format = firmware.FormatByName(path)
	}
	if format != firmware.Binary {
		return diag.Errorf(diag.Pos{File: path}, "a read gives a raw binary, not %s", format).
			Fix("name the file .bin, or give --format bin")
	}
	switch existing, err := os.Stat(path); {
	case path == stream && c.stdoutIsTerminal:
		return diag.Failf("FILE is -, and standard output is a terminal").Fix("redirect it, as in - > backup.bin")
	case path == stream:
		return nil
	case err == nil && existing.IsDir():
		return outputError(path, errors.New("it is a folder"))
	case isSpecialFile(path):
		return nil
	}
	probe, err := os.CreateTemp(filepath.Dir(path), ".stm32load-")
	if err == nil {
		err = errors.Join(probe.Close(), os.Remove(probe.Name()))
	}
	return outputError(path, err)
}

// writeOutput replaces the file at path wholly or not at all.
func writeOutput(path string, data []byte, c *console) error {
	if path == stream {
		_, err := c.stdout.Write(data)
		return outputError("standard output", err)
	}
	if isSpecialFile(path) {
		return outputError(path, os.WriteFile(path, data, 0o666))
	}
	return outputError(path, wholefile.Write(path, data))
}

// isSpecialFile reports whether path is a pipe or a device, which is written to and not replaced.
func isSpecialFile(path string) bool {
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
