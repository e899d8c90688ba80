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
	Detect  Format = ""
	Binary  Format = "bin"
	HEX     Format = "hex"
	SRecord Format = "srec"
	ELF     Format = "elf"
	DFU     Format = "dfu"
)

// Read returns the image in f. A file that holds no addresses goes at base.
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
	case format == SRecord:
		err = readSRecords(f, &c)
	case format == DFU:
		err = readDFU(f, &c, base)
	case format == ELF:
		err = readELF(f, &c)
	default:
		err = c.addRaw(f.Pos(0), base, f.Data)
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
	return &Image{Raw: c.raw, Segments: segments}, nil
}

var (
	hexRecord = regexp.MustCompile(`(?m)^\s*:[[:xdigit:]]{10,}\s*$`)
	sRecord   = regexp.MustCompile(`^\s*[Ss][0-3][[:xdigit:]]{8}|(?m)^\s*[Ss][0-3][[:xdigit:]]{8,}\s*$`)
)

// detect never takes a container for a raw binary: the chip would accept it, and not start.
func detect(f *source.File) (Format, error) {
	if _, ok := findSuffix(f.Data); ok {
		return DFU, nil
	}
	switch format, description := sniff(f); {
	case description == "":
		return FormatByName(f.Path), nil
	case format == Detect:
		return "", diag.Errorf(f.Pos(0), "the file is %s", description).
			Fix("give a raw binary, Intel HEX, S-record, ELF or DFU file, or --format bin to write these bytes as they are")
	default:
		return format, nil
	}
}

// sniff describes a file by its start, unless that looks like a raw binary. The format is Detect for one that cannot be read.
func sniff(f *source.File) (format Format, description string) {
	starts := func(magic string) bool { return bytes.HasPrefix(f.Data, []byte(magic)) }
	switch text := f.Head(4096); {
	case starts(elfMagic):
		return ELF, "an ELF file"
	case starts(dfuSeMagic):
		return DFU, "a DfuSe file"
	case hexRecord.Match(text):
		return HEX, "an Intel HEX file"
	case sRecord.Match(text):
		return SRecord, "an S-record file"
	case starts("UF2\nWQ]\x9e"):
		return Detect, "a UF2 file"
	case starts("\x1f\x8b\x08"), starts("PK\x03\x04"):
		return Detect, "compressed"
	}
	return Detect, ""
}

// FormatByName returns the format that a file's extension stands for.
func FormatByName(path string) Format {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".hex", ".ihex", ".ihx":
		return HEX
	case ".srec", ".s19", ".s28", ".s37", ".mot":
		return SRecord
	case ".dfu":
		return DFU
	case ".elf", ".axf":
		return ELF
	}
	return Binary
}
