package cellnames

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/dmas"
)

// Board is a board's requests, and the packages for their cells.
type Board struct {
	// Entries are by device, and each device's in the order of its dmas. Empty ones are left out.
	Entries  []Entry
	Packages []Package
}

// Entry is a request that has a controller, and the package for its cells.
type Entry struct {
	Request *dmas.Request
	Package Package
}

// NameBoard names a package for each kind of controller. The requests must have been listed without an error.
func NameBoard(requests []*dmas.Request, renames []naming.Rename, report *diag.List) Board {
	requests = slices.DeleteFunc(slices.Clone(requests), func(r *dmas.Request) bool { return r.Controller == nil })
	renamer := NewRenamer(renames, report)
	folders := naming.NewScope()
	var board Board
	for _, kind := range controllerKinds(requests) {
		name := folders.Claim(PackageFor(kind.compatible), fmt.Sprintf("cells%d", kind.layout.Counts[0]))
		pkg := Package{Name: name, Dir: name, Spec: Name(kind.layout, renamer.In(name))}
		board.Packages = append(board.Packages, pkg)
		for _, r := range kind.requests {
			board.Entries = append(board.Entries, Entry{r, pkg})
		}
	}
	renamer.Finish()
	slices.SortStableFunc(board.Entries, func(a, b Entry) int {
		return cmp.Or(naming.Compare(a.Request.Client.Path(), b.Request.Client.Path()), cmp.Compare(a.Request.Index, b.Request.Index))
	})
	return board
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
