// Package support copies the fixed support packages, which live beneath it as
// ordinary tested Go, into an output tree.
package support

import (
	"bytes"
	"embed"
	"fmt"
	"go/format"
	"io/fs"
	"path"
	"strings"

	"github.com/regsmith/regsmith/templates/emit"
)

const ownImportPath = "github.com/regsmith/regsmith/templates/support"

//go:embed */*.go
var sources embed.FS

// Copy returns the files of a support package, such as "mmio", for the folder of that name in the
// output tree. They carry the header, and import the other support packages from that tree.
func Copy(pkg string, origin emit.Origin) ([]emit.File, error) {
	entries, err := fs.ReadDir(sources, pkg)
	if err != nil {
		return nil, err
	}
	var files []emit.File
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), "_test.go") {
			continue
		}
		name := path.Join(pkg, entry.Name())
		content, err := sources.ReadFile(name)
		if err != nil {
			return nil, err
		}
		content = bytes.ReplaceAll(content, []byte(`"`+ownImportPath+"/"), []byte(`"`+origin.ImportPath+"/"))
		// Formatting sorts the changed imports, and undoes a CRLF checkout of regsmith itself.
		content, err = format.Source(append([]byte(origin.Header()+"\n\n"), content...))
		if err != nil {
			return nil, fmt.Errorf("copying %s: %w", name, err)
		}
		files = append(files, emit.File{Path: name, Content: content})
	}
	return files, nil
}
