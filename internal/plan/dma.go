package plan

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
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
	catalog := files.loadCatalog(p.Document.Tree, p.Target.Bindings, report)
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

// CheckTree lists a tree's requests and adds their problems to report. Unlike a plan, it falls back on the built-in catalogue:
// generated names must not change when the catalogue grows. It returns false after reporting why nothing can be listed.
func CheckTree(files Files, tree *devicetree.Tree, bindings []string, report *diag.List) ([]*dmas.Request, bool) {
	var loading, problems diag.List
	defer func() { *report = slices.Concat(*report, loading, problems) }()

	catalog := files.loadCatalog(tree, bindings, &loading)
	if catalog == nil {
		return nil, false
	}
	if !tree.IsZephyr() { // Zephyr gives some of Linux's compatibles other cells
		catalog.FallBackOnLinux()
	}
	requests, err := dmas.List(tree, catalog, &problems)
	if loading.AddError(err); loading.Has(diag.Error) {
		problems = nil
		return nil, false
	}
	return requests, true
}

func (files Files) loadCatalog(tree *devicetree.Tree, bindings []string, report *diag.List) *binding.Catalog {
	return binding.Files{Loader: files.Loader, ReadDir: files.ReadDir}.LoadCatalog(bindings, dmas.Compatibles(tree), report)
}
