package source

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Text returns the content as UTF-8 with LF line ends, plain spaces for non-breaking ones and
// no byte-order marks. Lines keep their numbers. The result may share memory with f.Data.
// It reports an error and returns false if the file is not text.
func (f *File) Text(report *diag.List) ([]byte, bool) {
	text, ok := f.decode(report)
	if !ok {
		return nil, false
	}
	if i := bytes.IndexByte(text, 0); i >= 0 {
		report.Errorf(f.Pos(lineAt(text, i)), "the file holds a NUL byte, so it is not text").
			Fix("check that it is the file you meant, and not damaged")
		return nil, false
	}
	for _, r := range [...]struct{ old, new string }{
		{"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"}, {"\ufeff", ""}, {"\u200b", ""}, {"\u00a0", " "}, {"\u202f", " "},
	} {
		if bytes.Contains(text, []byte(r.old)) {
			text = bytes.ReplaceAll(text, []byte(r.old), []byte(r.new))
		}
	}
	return bytes.TrimSuffix(text, []byte("\x1a")), true // DOS tools end a file with Ctrl-Z
}

// Head returns up to about n bytes from the start of the text, for telling what kind of file f is.
// It is empty if the file is not text.
func (f *File) Head(n int) []byte {
	head := File{Data: f.Data[:min(len(f.Data), n&^3)]}
	text, _ := head.Text(new(diag.List))
	return text
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)["']`)

func (f *File) decode(report *diag.List) ([]byte, bool) {
	enc := wideEncoding(f.Data)
	if enc == nil {
		// Editors re-save as UTF-8 and leave the declaration, and legacy text is hardly ever valid UTF-8.
		if utf8.Valid(f.Data) {
			return f.Data, true
		}
		if enc = f.legacyEncoding(report); enc == nil {
			return nil, false
		}
	}
	text, err := enc.NewDecoder().Bytes(bytes.TrimPrefix(f.Data, []byte("\ufeff")))
	if err != nil {
		report.Errorf(f.Pos(0), "cannot decode the text: %v", err).Fix("save the file as UTF-8")
	}
	return text, err == nil
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark or, without one, by the zeros in ASCII text.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	zerosAt := func(i int) bool {
		return len(data) >= 4 && data[i] == 0 && data[i+2] == 0 && data[1-i] != 0 && data[3-i] != 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zerosAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zerosAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func (f *File) legacyEncoding(report *diag.List) encoding.Encoding {
	match := declaredEncoding.FindSubmatch(f.Data[:min(len(f.Data), 512)])
	if match != nil && !strings.HasPrefix(strings.ToLower(string(match[1])), "utf") {
		enc, err := htmlindex.Get(string(match[1]))
		if err != nil {
			report.Errorf(f.Pos(1), "the declared encoding %q is unknown", match[1]).Fix("save the file as UTF-8")
		}
		return enc
	}
	if bytes.IndexByte(f.Data, 0) < 0 {
		report.Notef(f.Pos(lineAt(f.Data, firstInvalid(f.Data))), diag.CodeEncoding, "the text is not UTF-8, and was read as Windows-1252").
			Fix("if it is in another code page, save it as UTF-8")
	}
	return charmap.Windows1252
}

func firstInvalid(data []byte) int {
	i := 0
	for i < len(data) {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		i += size
	}
	return i
}

func lineAt(text []byte, offset int) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }
