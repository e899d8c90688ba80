package gen

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/regsmith/regsmith/internal/binding"
	"github.com/regsmith/regsmith/internal/cellnames"
	"github.com/regsmith/regsmith/internal/cells"
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/dmas"
	"github.com/regsmith/regsmith/internal/naming"
	"github.com/regsmith/regsmith/templates/board"
	"github.com/regsmith/regsmith/templates/cellpkg"
)

// emitBoard puts a tree's table of requests in the output folder, and a package for each kind of controller beneath it.
func (j *job) emitBoard() ([]File, error) {
	catalog := binding.LoadCatalog(j.Bindings, j.report)
	if catalog == nil {
		return nil, nil
	}
	requests, err := dmas.List(j.doc.Tree, catalog, j.report)
	if err != nil || j.report.Has(diag.Error) {
		return nil, err
	}
	requests = slices.DeleteFunc(requests, func(r *dmas.Request) bool { return r.Controller == nil })
	renamer := cellnames.NewRenamer(j.Renames, j.report)
	folders := naming.NewScope()
	var packages []cellpkg.Package
	var entries []board.Entry
	for _, kind := range controllerKinds(requests) {
		name := folders.Claim(controllerPackage(kind.compatible), fmt.Sprintf("cells%d", kind.layout.Counts[0]))
		pkg := cellpkg.Package{Name: name, Dir: name, Spec: cellnames.Name(kind.layout, renamer.In(name))}
		packages = append(packages, pkg)
		for _, r := range kind.requests {
			entries = append(entries, board.Entry{Request: r, Package: pkg})
		}
	}
	renamer.Finish()
	files, err := j.emitCellPackages(packages)
	if err != nil {
		return nil, err
	}
	table, err := board.Emit(j.pkg, entries, j.origin)
	return append(files, table), err
}

// controllerKind is the controllers that share a package.
type controllerKind struct {
	compatible string
	layout     *cells.Layout
	requests   []*dmas.Request
}

// controllerKinds groups requests by layout, in an order that is not the tree's. A controller with no binding gets plain cells.
func controllerKinds(requests []*dmas.Request) []*controllerKind {
	type identity struct {
		layout     *cells.Layout
		compatible string
		count      int
	}
	known := map[identity]*controllerKind{}
	var kinds []*controllerKind
	for _, r := range requests {
		match := r.Controller.Binding
		id := identity{layout: match.Layout}
		if match.Layout == nil {
			match.Compatible = cmp.Or(r.Controller.Compatible, "unknown")
			match.Layout = &cells.Layout{Compatibles: []string{match.Compatible}}
			id = identity{compatible: match.Compatible, count: len(r.Cells)}
		}
		kind := known[id]
		if kind == nil {
			kind = &controllerKind{compatible: match.Compatible, layout: match.Layout}
			known[id], kinds = kind, append(kinds, kind)
		}
		if len(kind.layout.Counts) == 0 || !slices.Contains(kind.layout.Lengths(), len(r.Cells)) {
			kind.layout = kind.layout.WithCount(len(r.Cells))
		}
		kind.compatible, kind.requests = min(kind.compatible, match.Compatible), append(kind.requests, r)
	}
	slices.SortStableFunc(kinds, func(a, b *controllerKind) int {
		return cmp.Or(naming.Compare(a.compatible, b.compatible), slices.Compare(a.layout.Counts, b.layout.Counts))
	})
	return kinds
}
