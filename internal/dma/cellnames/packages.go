package cellnames

import (
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// Package is a layout and the place of its package.
type Package struct {
	Name string
	// Dir is the folder within the output, which is empty for the output folder itself.
	Dir  string
	Spec *Spec
}

// Packages names a document's layouts. The first is the package root, in the output folder, and any others are beneath it.
func Packages(layouts []*cells.Layout, root string, renames []naming.Rename, report *diag.List) []Package {
	renamer := NewRenamer(renames, report)
	folders := naming.NewScope()
	var packages []Package
	for i, layout := range layouts {
		pkg := Package{Name: root}
		if i > 0 {
			count := "cells" + strconv.Itoa(layout.Counts[0])
			name := count
			if len(layout.Compatibles) > 0 && layouts[0].Claims(layout.Compatibles[0]) == cells.NoClaim {
				name = PackageFor(layout.Compatibles[0])
			}
			pkg.Name = folders.Claim(name, count)
			pkg.Dir = pkg.Name
		}
		pkg.Spec = Name(layout, renamer.In(pkg.Name))
		packages = append(packages, pkg)
	}
	renamer.Finish()
	return packages
}

// PackageFor names a package after a compatible, without its vendor: stm32dma for "st,stm32-dma".
func PackageFor(compatible string) string {
	model := compatible[strings.IndexByte(compatible, ',')+1:]
	return naming.Package(strings.ReplaceAll(naming.Part(model), "_", ""))
}
