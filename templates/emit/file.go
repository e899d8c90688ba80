// Package emit holds what all emitters share: the header, comments that stay comments, and rendering.
package emit

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/base/numeral"
)

// File is a generated file in memory: its Path within the output folder, and its Content.
type File = generated.File

// Origin says where generated code comes from and where it goes.
type Origin struct {
	// Source is the input's file name, for the header.
	Source string
	// ImportPath is that of the output folder.
	ImportPath string
}

// Header returns the first line of every generated file, without its line end.
func (o Origin) Header() string { return generated.Header(o.Source) }

// HasHeader reports whether content starts with the header, and so is ours to replace.
func HasHeader(content []byte) bool { return generated.HasHeader(content) }

// NewFile starts a file of the named package. One file of each package gives the paragraphs of its doc comment.
func (o Origin) NewFile(pkg string, packageDoc ...string) *jen.File {
	f := jen.NewFile(pkg)
	f.HeaderComment(o.Header())
	if len(packageDoc) > 0 {
		f.PackageComment(Comment(packageDoc...))
	}
	return f
}

// Render formats f as the file at path.
func Render(path string, f *jen.File) (File, error) {
	var content bytes.Buffer
	if err := f.Render(&content); err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n") // jennifer appends the whole source
		return File{}, fmt.Errorf("regsmith made invalid Go for %s, which is a bug in regsmith: %s", path, cause)
	}
	return File{Path: path, Content: content.Bytes()}, nil
}

// Hex returns a hexadecimal literal.
func Hex(value uint64) *jen.Statement { return jen.Id(numeral.Hex(value)) }
