package source

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
)

func zipped(t testing.TB, names ...string) []byte {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	for _, name := range names {
		w, err := archive.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(w, "in "+name)
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func gzipped(data []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write(data)
	_ = w.Close()
	return b.Bytes()
}

func TestOpen(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "données brutes")
	if err := os.Mkdir(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	for name, data := range map[string][]byte{
		"a#b.svd":  []byte("plain"),
		"a.svd.gz": gzipped([]byte("packed")),
		"cut.gz":   gzipped([]byte("packed"))[:15],
		"bomb.gz":  bytes.Repeat(gzipped(make([]byte, 1<<20)), 2000),
		"v.pack":   zipped(t, "v.pdsc", "SVD/A.svd", `SVD\B.svd`, "SVD/C.svd", "old/C.svd"),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{
		"a#b.svd":          "a#b.svd: plain",
		"a.svd.gz":         "a.svd.gz: packed",
		"v.pack#a.SVD":     "A.svd: in SVD/A.svd",
		"v.pack#B.svd":     `B.svd: in SVD\B.svd`,
		"v.pack#old/C.svd": "C.svd: in old/C.svd",
		"v.pack":           `the choices are SVD/A.svd, SVD/C.svd, SVD\B.svd, old/C.svd`,
		"v.pack#C.svd":     "give the whole path of one: SVD/C.svd, old/C.svd",
		"v.pack#AA.svd":    `did you mean "A.svd"?`,
		"a.svd.gz#A.svd":   "drop #A.svd",
		"cut.gz":           "download the file again",
		"bomb.gz":          "over the limit of 128 MiB; check that it is the file you meant",
		"none.svd":         "no such file; check the path",
		".":                "check the path and its permissions",
	} {
		file, err := Loader{}.Open(dir + string(filepath.Separator) + name)
		var got string
		if err != nil {
			got = err.Error()
		} else {
			got = "/" + file.Name() + ": " + string(file.Data)
			want = "/" + want
		}
		if !strings.HasSuffix(got, want) {
			t.Errorf("%s gives %s\nwant %s", name, got, want)
		}
	}
}

func TestText(t *testing.T) {
	for data, want := range map[string]string{
		"\xef\xbb\xbfa\r\nb\u00a0c\x1a": "a\nb c",
		"\xff\xfea\x00\xe9\x00":         "aé",
		"\x00\x00\xfe\xff\x00\x00\x00a": "a",
		"a\n\x80 \xe9": "a\n€ éf:2: note: the text is not UTF-8, and was read as Windows-1252; " +
			"if it is in another code page, save it as UTF-8",
		"<?xml encoding='KOI8-R'?>\xc4": "<?xml encoding='KOI8-R'?>д",
		"<?xml version='1.0' encoding='x-unknown'?>\xc4": `f:1: error: the declared encoding "x-unknown" is unknown; ` +
			"save the file as UTF-8",
		"a\nbc\x00": "f:2: error: the file holds a NUL byte, so it is not text; check that it is the file you meant, and not damaged",
	} {
		var report diag.List
		text, _ := New("f", []byte(data)).Text(&report)
		if got := string(text) + report.Error(); got != want {
			t.Errorf("%q gives %q, want %q", data, got, want)
		}
	}
}

func FuzzOpen(f *testing.F) {
	f.Add(zipped(f, "SVD/a.svd"))
	f.Add(gzipped([]byte("\xff\xfea\x00")))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, path := range []string{"f", "f#a.svd"} {
			file, err := Loader{ReadFile: func(name string) ([]byte, error) {
				if name != "f" {
					return nil, os.ErrNotExist
				}
				return data, nil
			}}.Open(path)
			if err != nil {
				continue
			}
			if text, _ := file.Text(new(diag.List)); !bytes.Equal(text, bytes.ToValidUTF8(text, nil)) || bytes.ContainsAny(text, "\r\x00") {
				t.Fatalf("unclean text %q", text)
			}
		}
	})
}
