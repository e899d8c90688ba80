package source

import (
	"archive/zip"
	"bytes"
	"path"
	"strings"
)

// OpenBeside takes the path of an archive's member, and opens the archive's outermost file that has the extension.
// It also returns the first member's path from that file's folder. It returns nil if there is no such archive or file.
func (l Loader) OpenBeside(memberPath, extension string) (beside *File, member string, err error) {
	archivePath, member, ok := splitMember(memberPath)
	if !ok {
		return nil, "", nil
	}
	data, _ := l.read(archivePath) // if this fails, the # is part of an ordinary file's name
	archive, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if archive == nil {
		return nil, "", nil
	}
	chosen, err := (&File{Path: memberPath, member: member}).chooseMember(archive.File)
	if err != nil {
		return nil, "", err
	}
	found := ""
	for _, m := range archive.File {
		name := slashed(m.Name)
		outer := found == "" || strings.Count(name, "/") < strings.Count(found, "/")
		if outer && strings.EqualFold(path.Ext(name), extension) && !strings.HasPrefix(name, "__MACOSX/") {
			found = name
		}
	}
	if found == "" {
		return nil, "", nil
	}
	beside = &File{Path: archivePath + "#" + found, Data: data, loader: l, member: found}
	folder, _ := path.Split(found)
	return beside, strings.TrimPrefix(slashed(chosen.Name), folder), beside.unpack()
}
