package diff

import (
	"cmp"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// api finds an outline's symbols by their Go names. A package is indexed when it is first asked for.
type api struct {
	// roots are the outermost nodes of each package.
	roots    map[string][]*outline.Node
	packages map[string]map[string]declared
}

// declared is what is needed of a symbol, and its element's title. It does not refer to the node, so that can be freed.
type declared struct {
	Type, owner string
	Lenient     bool
	Meaning     []outline.Term
}

func newAPI(root *outline.Node) *api {
	a := &api{roots: map[string][]*outline.Node{}, packages: map[string]map[string]declared{}}
	if root == nil {
		return a
	}
	a.roots[root.Package] = []*outline.Node{root}
	for _, child := range root.Children() {
		if child.Package != "" {
			a.roots[child.Package] = append(a.roots[child.Package], child)
		}
	}
	return a
}

func (a *api) lookup(pkg, name string) (declared, bool) {
	symbols, indexed := a.packages[pkg]
	if !indexed {
		symbols = map[string]declared{}
		for _, root := range a.roots[pkg] {
			index(root, pkg, symbols)
		}
		a.packages[pkg] = symbols
	}
	d, ok := symbols[name]
	return d, ok
}

func index(n *outline.Node, pkg string, symbols map[string]declared) {
	if cmp.Or(n.Package, pkg) != pkg {
		return
	}
	owner := title(n)
	for _, s := range n.Symbols {
		symbols[s.Name] = declared{s.Type, owner, s.Lenient, s.Meaning}
	}
	for _, child := range n.Children() {
		index(child, pkg, symbols)
	}
}

func qualified(pkg, name string) string {
	if pkg == "" {
		return name
	}
	return pkg + "." + name
}
