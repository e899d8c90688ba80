// Package source opens input files: it unpacks them, bounds their size and decodes their text.
// Every reader gets its input from here, so that all of them take the same files.
package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// MaxSize is the most bytes that an input may have, after unpacking too.
const MaxSize = 128 << 20

// Loader opens files. The zero Loader reads the disk.
type Loader struct {
	// ReadFile, if set, stands in for the disk: a git revision, for example.
	ReadFile func(path string) ([]byte, error)
	// IncludeDirs are searched for the files that a device tree's source includes.
	IncludeDirs []string
}

// File is an input, unpacked and in memory.
type File struct {
	// Path is the name as the user gave it, for messages.
	Path string
	// Data is the content. Readers of text call Text instead.
	Data []byte

	loader Loader
	member string
}

// New returns a file that is already in memory.
func New(path string, data []byte) *File { return Loader{}.Adopt(path, data) }

// Adopt returns a file that is already in memory, and that opens its neighbours through l.
func (l Loader) Adopt(path string, data []byte) *File {
	return &File{Path: path, Data: data, loader: l}
}

// Open reads the file at path, which may be gzipped, or a member of a zip archive or
// CMSIS pack, written "archive#member". An error is a [*diag.Diagnostic].
func (l Loader) Open(path string) (*File, error) {
	file := &File{Path: path, loader: l}
	data, err := l.read(path)
	if archive, member, ok := splitMember(path); ok && errors.Is(err, fs.ErrNotExist) {
		file.member = member
		data, err = l.read(archive)
	}
	if err != nil {
		return nil, readError(path, err)
	}
	file.Data = data
	if err := file.unpack(); err != nil {
		return nil, err
	}
	return file, nil
}

// Resolve returns the path that f means by name, which is relative to f's folder.
func (f *File) Resolve(name string) string {
	name = filepath.FromSlash(slashed(name))
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(f.Path), name)
}

// OpenRelative opens the file that f names, from the same place that f came from.
func (f *File) OpenRelative(name string) (*File, error) { return f.loader.Open(f.Resolve(name)) }

// Loader returns the loader that f came from.
func (f *File) Loader() Loader { return f.loader }

// Name returns the file's name without any folder or archive.
func (f *File) Name() string {
	if f.member != "" {
		return filepath.Base(f.member)
	}
	return filepath.Base(f.Path)
}

// Pos returns the position of a line of f; line 0 stands for the whole file.
func (f *File) Pos(line int) diag.Pos { return diag.Pos{File: f.Path, Line: line} }

var errTooLarge = errors.New("too large")

func (l Loader) read(path string) ([]byte, error) {
	if l.ReadFile != nil {
		data, err := l.ReadFile(path)
		if len(data) > MaxSize {
			return nil, errTooLarge
		}
		return data, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > MaxSize {
		return nil, errTooLarge
	}
	return readBounded(file, info.Size())
}

// readBounded reads all of r, up to MaxSize. A true sizeHint saves growing the buffer.
func readBounded(r io.Reader, sizeHint int64) ([]byte, error) {
	data := make([]byte, 0, min(max(sizeHint, 0), MaxSize)+512)
	for {
		n, err := r.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		switch {
		case len(data) > MaxSize:
			return nil, errTooLarge
		case errors.Is(err, io.EOF):
			return data, nil
		case err != nil:
			return nil, err
		case len(data) == cap(data):
			data = append(make([]byte, 0, min(2*len(data), MaxSize+512)), data...)
		}
	}
}

// IsMissing reports whether an error from opening a file says that there is no such file.
func IsMissing(err error) bool {
	d, ok := errors.AsType[*diag.Diagnostic](err)
	return ok && d.Code == diag.CodeMissingFile
}

func readError(path string, err error) *diag.Diagnostic {
	pos := diag.Pos{File: path}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	switch {
	case errors.Is(err, errTooLarge):
		return diag.Errorf(pos, "the file is over the limit of %d MiB", MaxSize>>20).Fix("check that it is the file you meant")
	case errors.Is(err, fs.ErrNotExist):
		missing := diag.Errorf(pos, "no such file").Fix("check the path")
		missing.Code = diag.CodeMissingFile
		return missing
	}
	return diag.Errorf(pos, "cannot read the file: %v", err).Fix("check the path and its permissions")
}
