package plan

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/dmas"
)

func (p *Plan) nameCells() {
	doc := p.Document
	for _, reason := range doc.Binding.Refusals() {
		problem := *reason
		problem.Code, problem.Severity = diag.CodeIncomplete, diag.Error
		p.Problems = append(p.Problems, &problem)
	}
	layouts := doc.Binding.Layouts
	if len(layouts) == 0 {
		return
	}
	subject := strings.TrimSuffix(doc.Name, filepath.Ext(doc.Name))
	if compatibles := layouts[0].Compatibles; len(compatibles) > 0 {
		subject = compatibles[0]
	}
	p.Package = cmp.Or(p.Package, cellnames.PackageFor(subject))
	p.Cells = cellnames.Packages(layouts, p.Package, p.Target.Renames, &p.Problems)
	for _, pkg := range p.Cells[1:] {
		p.Problems.Notef(pkg.Spec.Layout.Pos, diag.CodeFurtherLayout,
			"the document has a further layout, which is in the subfolder %s", pkg.Dir)
	}
}

func (p *Plan) nameBoard(files Files, report *diag.List) {
	catalog := binding.Files{Loader: files.Loader, ReadDir: files.ReadDir}.LoadCatalog(p.Target.Bindings, report)
	if catalog == nil {
		return
	}
	var err error
	p.Requests, err = dmas.List(p.Document.Tree, catalog, &p.Problems)
	if report.AddError(err); err != nil || p.Problems.Has(diag.Error) {
		return
	}
	board := cellnames.NameBoard(p.Requests, p.Target.Renames, &p.Problems)
	p.Board = &board
}
