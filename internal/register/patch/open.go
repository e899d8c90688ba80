package patch

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// openInput opens the file that the patch names with _svd. It returns nil after reporting an error.
func (p *patch) openInput(report *diag.List) *source.File {
	name := p.rules.Get("_svd")
	if name == nil || name.Text == "" {
		report.Errorf(p.root.Pos(1), "the file is a patch that names no SVD").
			Fix("give the SVD as INPUT and this file with --patch, or add the line _svd: FILE")
		return nil
	}
	file, err := p.openSVD(name.Text, name.Pos)
	if err != nil {
		report.Errorf(name.Pos, "cannot open the SVD: %s", describe(err)).
			Fix("put the vendor's file there (it may be gzipped), or give it as INPUT with --patch %s", p.root.Path)
	}
	return file
}

// openSVD opens an SVD that is named at pos, or its gzipped form. svdtools looks from the root
// file; the file that holds the name is tried next, so that a device file can be included.
func (p *patch) openSVD(name string, pos diag.Pos) (*source.File, error) {
	var first error
	for _, from := range []*source.File{p.root, p.files[pos.File]} {
		for _, suffix := range []string{"", ".gz"} {
			file, err := from.OpenRelative(name + suffix)
			if err == nil {
				return file, nil
			}
			if !source.IsMissing(err) {
				return nil, err
			}
			if first == nil {
				first = err
			}
		}
	}
	return nil, first
}

// describe returns the path and cause of an error from opening a file.
func describe(err error) string {
	d, ok := errors.AsType[*diag.Diagnostic](err)
	switch {
	case !ok:
		return err.Error()
	case source.IsMissing(err):
		return d.Pos.File + ": " + d.What
	}
	return d.Pos.File + ": " + d.What + " (" + d.Remedy + ")"
}

// baseNames returns the paths' last elements as a chain, for a message.
func baseNames(paths []string) string {
	names := make([]string, len(paths))
	for i, path := range paths {
		names[i] = filepath.Base(path)
	}
	return strings.Join(names, " -> ")
}
