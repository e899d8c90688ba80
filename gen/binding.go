package gen

import (
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/cellnames"
	"github.com/regsmith/regsmith/internal/cells"
	"github.com/regsmith/regsmith/internal/naming"
	"github.com/regsmith/regsmith/templates/cellpkg"
)

// emitBinding puts a document's first layout in the output folder, and any others in folders beneath it.
func (j *job) emitBinding() ([]File, error) {
	if reasons := j.doc.Binding.Refusals(); len(reasons) > 0 {
		return nil, reasons
	}
	renamer := cellnames.NewRenamer(j.Renames, j.report)
	folders := naming.NewScope()
	var packages []cellpkg.Package
	layouts := j.doc.Binding.Layouts
	for i, layout := range layouts {
		pkg := cellpkg.Package{Name: j.pkg}
		if i > 0 {
			count := "cells" + strconv.Itoa(layout.Counts[0])
			name := count
			if len(layout.Compatibles) > 0 && layouts[0].Claims(layout.Compatibles[0]) == cells.NoClaim {
				name = controllerPackage(layout.Compatibles[0])
			}
			pkg.Name = folders.Claim(name, count)
			pkg.Dir = pkg.Name
			j.report.Notef(layout.Pos, "further-layout", "the document has a further layout, which is in the subfolder %s", pkg.Dir)
		}
		pkg.Spec = cellnames.Name(layout, renamer.In(pkg.Name))
		packages = append(packages, pkg)
	}
	renamer.Finish()
	return j.emitCellPackages(packages)
}

func (j *job) emitCellPackages(packages []cellpkg.Package) ([]File, error) {
	var files []File
	for _, pkg := range packages {
		own, err := pkg.Emit(j.origin)
		if err != nil {
			return nil, err
		}
		files = append(files, own...)
	}
	return files, nil
}

// controllerPackage names a package after a compatible, without its vendor: stm32dma for "st,stm32-dma".
func controllerPackage(compatible string) string {
	model := compatible[strings.IndexByte(compatible, ',')+1:]
	return naming.Package(strings.ReplaceAll(naming.Part(model), "_", ""))
}
