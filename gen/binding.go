package gen

import "github.com/regsmith/regsmith/templates/cellpkg"

func (j *job) emitBinding() ([]File, error) {
	if reasons := j.doc.Binding.Refusals(); len(reasons) > 0 {
		return nil, reasons
	}
	packages := cellpkg.Plan(j.doc.Binding.Layouts, j.pkg, j.Renames, j.report)
	for _, pkg := range packages[1:] {
		j.report.Notef(pkg.Spec.Layout.Pos, "further-layout", "the document has a further layout, which is in the subfolder %s", pkg.Dir)
	}
	return cellpkg.Emit(packages, j.origin)
}
