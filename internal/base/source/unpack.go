package source

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
)

// deflateRatio is the most that deflate can shrink data; it bounds the trust put in a stated size.
const deflateRatio = 1032

func splitMember(spec string) (archive, member string, ok bool) {
	i := strings.LastIndexByte(spec, '#')
	if i <= 0 {
		return "", "", false
	}
	return spec[:i], slashed(spec[i+1:]), true
}

// slashed lets a path that was written on Windows work everywhere.
func slashed(name string) string { return strings.ReplaceAll(name, `\`, "/") }

func (f *File) unpack() error {
	switch {
	case bytes.HasPrefix(f.Data, []byte("PK\x03\x04")), bytes.HasPrefix(f.Data, []byte("PK\x05\x06")):
		if err := f.unzip(); err != nil {
			return err
		}
	case f.member != "":
		return diag.Errorf(f.Pos(0), "the file before the # is not a zip archive or CMSIS pack").Fix("drop #%s", f.member)
	}
	if bytes.HasPrefix(f.Data, []byte("\x1f\x8b")) {
		return f.gunzip()
	}
	return nil
}

func (f *File) gunzip() error {
	r, err := gzip.NewReader(bytes.NewReader(f.Data))
	if err != nil {
		return f.unpackError(err)
	}
	stated := int64(binary.LittleEndian.Uint32(f.Data[len(f.Data)-4:]))
	f.Data, err = readBounded(r, min(stated, deflateRatio*int64(len(f.Data))))
	return f.unpackError(err)
}

func (f *File) unzip() error {
	archive, err := zip.NewReader(bytes.NewReader(f.Data), int64(len(f.Data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // members are only read, never extracted
		return f.unpackError(err)
	}
	member, err := f.chooseMember(archive.File)
	if err != nil {
		return err
	}
	r, err := member.Open()
	if err != nil {
		return f.unpackError(err)
	}
	f.member = slashed(member.Name)
	f.Data, err = readBounded(r, int64(min(member.UncompressedSize64, deflateRatio*uint64(len(f.Data)))))
	return f.unpackError(err)
}

// chooseMember takes the member with the wanted path, or else the only one whose path ends so, in any letter case.
func (f *File) chooseMember(members []*zip.File) (*zip.File, error) {
	var matches []*zip.File
	for _, m := range members {
		name := slashed(m.Name)
		if name == f.member {
			return m, nil
		}
		if f.member != "" && strings.HasSuffix("/"+strings.ToLower(name), "/"+strings.ToLower(f.member)) {
			matches = append(matches, m)
		}
	}
	choices := listChoices(members)
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1:
		return nil, diag.Errorf(f.Pos(0), "the archive has %d members named %s", len(matches), f.member).
			Fix("give the whole path of one: %s", strings.Join(listChoices(matches), ", "))
	case len(choices) == 0:
		return nil, diag.Errorf(f.Pos(0), "the archive is empty").Fix("download it again")
	case f.member == "":
		return nil, diag.Errorf(f.Pos(0), "the file is an archive").
			Fix("name a member, as in %s#%s: the choices are %s",
				strings.TrimSuffix(f.Path, "#"), path.Base(choices[0]), strings.Join(choices, ", "))
	}
	for i := range choices {
		choices[i] = path.Base(choices[i])
	}
	return nil, diag.Errorf(f.Pos(0), "the archive has no member %s", f.member).Fix("%s", suggest.Remedy(path.Base(f.member), choices))
}

// listChoices returns the SVDs among members or, where there is none, all the files.
func listChoices(members []*zip.File) []string {
	var svds, files []string
	for _, m := range members {
		if m.FileInfo().IsDir() || strings.HasPrefix(m.Name, "__MACOSX/") {
			continue
		}
		files = append(files, m.Name)
		if strings.EqualFold(path.Ext(m.Name), ".svd") {
			svds = append(svds, m.Name)
		}
	}
	if len(svds) > 0 {
		files = svds
	}
	slices.Sort(files)
	return files
}

func (f *File) unpackError(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errTooLarge):
		return readError(f.Path, err)
	}
	return diag.Errorf(f.Pos(0), "the compressed data is damaged or cut short (%v)", err).Fix("download the file again")
}
