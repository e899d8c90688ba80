package firmware

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// Format is a file format, spelt as on the command line.
type Format string

// The formats. Detect stands for whichever the file's content and name show.
const (
	Detect Format = ""
	Binary Format = "bin"
	HEX    Format = "hex"
	ELF    Format = "elf"
)

// Read returns the image in f. A raw binary goes at base; the other formats hold their own addresses.
// An error is a [*diag.Diagnostic] or a [diag.List].
func Read(f *source.File, format Format, base uint32) (*Image, error) {
	var err error
	if format == Detect {
		if format, err = detect(f); err != nil {
			return nil, err
		}
	}
	var c collector
	switch {
	case len(f.Data) == 0:
	case format == HEX:
		err = readHEX(f, &c)
	case format == ELF:
		err = readELF(f, &c)
	default:
		err = c.add(f.Pos(0), uint64(base), f.Data)
	}
	if err != nil {
		return nil, err
	}
	if c.size == 0 {
		return nil, diag.Errorf(f.Pos(0), "the file holds nothing to write").Fix("check that the build succeeded")
	}
	segments, err := c.segments()
	if err != nil {
		return nil, err
	}
	return &Image{Format: format, Segments: segments}, nil
}

var (
	hexRecord = regexp.MustCompile(`(?m)^\s*:[[:xdigit:]]{10,}\s*$`)
	sRecord   = regexp.MustCompile(`^\s*[Ss][0-3][[:xdigit:]]{8}`)
)

// detect never takes a container for a raw binary: the chip would accept it, and not start.
func detect(f *source.File) (Format, error) {
	starts := func(magic string) bool { return bytes.HasPrefix(f.Data, []byte(magic)) }
	text := f.Head(4096)
	var container string
	switch {
	case starts(elfMagic):
		return ELF, nil
	case hexRecord.Match(text):
		return HEX, nil
	case sRecord.Match(text):
		container = "a Motorola S-record file"
	case starts("DfuSe"):
		container = "a DfuSe file"
	case starts("UF2\nWQ]\x9e"):
		container = "a UF2 file"
	case starts("\x1f\x8b\x08"), starts("PK\x03\x04"):
		container = "compressed"
	default:
		return FormatByName(f.Path), nil
	}
	return "", diag.Errorf(f.Pos(0), "the file is %s", container).
		Fix("give a raw binary, Intel HEX or ELF file, or --format bin to write these bytes as they are")
}

// FormatByName returns the format that a file's extension stands for.
func FormatByName(path string) Format {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".hex", ".ihex", ".ihx":
		return HEX
	case ".elf", ".axf":
		return ELF
	}
	return Binary
}
