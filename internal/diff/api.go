package diff

import (
	"cmp"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// api finds an outline's symbols by their Go names. A package is indexed when it is first asked for.
type api struct {
	// roots are the outermost nodes of each package.
	roots    map[string][]*outline.Node
	packages map[string]*packageIndex
	// forwarded gives the package for which a forwarder stands.
	forwarded map[string]string
}

// packageIndex leaves out the fields of a register until a name is asked for that starts with the register's type.
// Fields have most of the names, and indexing them all made a large peripheral slower than its size explains.
type packageIndex struct {
	name    string
	symbols map[string]declared
	// unindexed returns the fields of a register, by its type.
	unindexed map[string]func() []*outline.Node
}

// declared is what is needed of a symbol, and its element's title. It does not refer to the node, so that can be freed.
type declared struct {
	Type, owner string
	Lenient     bool
	Meaning     []outline.Term
}

func newAPI(root *outline.Node) *api {
	a := &api{roots: map[string][]*outline.Node{}, packages: map[string]*packageIndex{}, forwarded: map[string]string{}}
	if root == nil {
		return a
	}
	a.roots[root.Package] = []*outline.Node{root}
	for _, child := range root.Children() {
		if child.Package != "" {
			a.roots[child.Package] = append(a.roots[child.Package], child)
		}
		if child.Forwarder != "" {
			a.forwarded[child.Forwarder] = child.Package
		}
	}
	return a
}

func (a *api) has(pkg string) bool { return len(a.roots[a.resolve(pkg)]) > 0 }

func (a *api) resolve(pkg string) string { return cmp.Or(a.forwarded[pkg], pkg) }

func (a *api) lookup(pkg, name string) (declared, bool) {
	pkg = a.resolve(pkg)
	index := a.packages[pkg]
	if index == nil {
		index = &packageIndex{pkg, map[string]declared{}, map[string]func() []*outline.Node{}}
		for _, root := range a.roots[pkg] {
			index.add(root)
		}
		a.packages[pkg] = index
	}
	for i, c := range name {
		if c != '_' && c != '.' {
			continue
		}
		if fields := index.unindexed[name[:i]]; fields != nil {
			delete(index.unindexed, name[:i])
			index.add(fields()...)
		}
	}
	d, ok := index.symbols[name]
	return d, ok
}

func (index *packageIndex) add(nodes ...*outline.Node) {
	for _, n := range nodes {
		if cmp.Or(n.Package, index.name) != index.name {
			continue
		}
		n = n.Complete()
		owner := title(n)
		for _, s := range n.Symbols {
			index.symbols[s.Name] = declared{s.Type, owner, s.Lenient, s.Meaning}
		}
		if n.Kind == outline.Register {
			index.unindexed[n.Stems[0]] = n.MakeChildren
		} else {
			index.add(n.Children()...)
		}
	}
}

func qualified(pkg, name string) string {
	if pkg == "" {
		return name
	}
	return pkg + "." + name
}
