package diff

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/diff/uses"
)

// findUses returns the lines of the user's code that a change to f's element reaches.
func (c *comparer) findUses(f *frame, change Change) []uses.Line {
	if c.code == nil || change.Impact == Docs || change.Impact == Compatible && f.old == nil {
		return nil
	}
	before := place{index: c.code.Old, api: c.oldAPI, pkg: f.oldPackage}
	after := place{index: c.code.New, api: c.api, pkg: f.newPackage}
	for _, link := range f.chain() {
		if link.old != nil {
			before.path = append(before.path, link.old)
		}
		if link.new != nil {
			after.path = append(after.path, link.new)
		}
	}
	var names []string
	for _, name := range change.Go {
		names = append(names, f.oldName(name))
	}
	lines := before.reached(change, names)
	for _, pkg := range before.packages() {
		if change.What != outline.GoPackage || change.Old == pkg {
			lines = append(lines, before.lostNames(change, pkg, c.api)...)
		}
	}
	// Code that has already moved to new names has dealt with what broke, but not with what is silent.
	if change.Impact == Silent && f.new != nil {
		lines = append(lines, after.reached(change, f.newNames(names))...)
	}
	return lines
}

// isUsed reports whether the user's code has the old form of a name.
func (c *comparer) isUsed(f *frame, name GoChange) bool {
	return c.code != nil && len(c.code.Old.Name(f.oldPackage, f.oldName(name))) > 0
}

// oldName returns a changed name as its symbol has it, without package or type.
func (f *frame) oldName(name GoChange) string {
	withoutType, _, _ := strings.Cut(name.Old, " ")
	return strings.TrimPrefix(withoutType, qualified(f.oldPackage, ""))
}

// newNames returns the names that the element now has for those of its old names that are given.
func (f *frame) newNames(oldNames []string) []string {
	if len(oldNames) == 0 {
		return nil
	}
	roles := map[string]bool{}
	for _, s := range f.old.Symbols {
		roles[s.Role] = slices.Contains(oldNames, s.Name)
	}
	return symbolNames(f.new, func(s outline.Symbol) bool { return roles[s.Role] })
}

// place is an element on one side of the comparison, with the user's code as it is against that side.
type place struct {
	index uses.Index
	api   *api
	pkg   string
	// path leads from the root to the element or, if this side lacks it, to the one that would enclose it.
	path []*outline.Node
}

// packages returns the element's package, and its forwarder if it has one.
func (p place) packages() []string {
	if len(p.path) > 1 && p.path[1].Forwarder != "" {
		return []string{p.pkg, p.path[1].Forwarder}
	}
	return []string{p.pkg}
}

func (p place) element() *outline.Node { return p.path[len(p.path)-1] }

// reached returns the lines that use the Go names that a change lists, or that depend on the element without naming it.
func (p place) reached(change Change, names []string) []uses.Line {
	element := p.element()
	switch {
	case !p.instanceMayBeUsed():
		return p.usesOf(symbolNames(element, func(s outline.Symbol) bool { return s.PerInstance && slices.Contains(names, s.Name) }))
	case change.What == outline.GoPackage && len(p.path) > 1:
		return nil // lostNames has those that do not stay behind in the old package
	case change.Impact == Compatible:
		return p.usesOf(symbolNames(element, func(s outline.Symbol) bool { return s.DependsOn(change.What) }))
	case len(change.Go) == 0:
		return p.usesOfEnclosing(change)
	case change.What == outline.Resized || change.What == outline.Moved && element.Kind != outline.Register:
		names = slices.Concat(names, symbolNames(element, func(s outline.Symbol) bool { return s.Role != outline.BaseRole }))
	}
	lines := p.usesOf(names)
	// An indexed field has no bits of its own. Its elements report what happens to theirs.
	if slices.Contains(affectsNumbers, change.What) && element.Derived == "" {
		lines = append(lines, p.numbers()...)
	}
	if change.What == outline.Value && element.Kind == outline.NamedValue {
		// A field with no type of its own takes a plain number or a bool, which may stand for this value.
		if field := p.path[len(p.path)-2]; !slices.ContainsFunc(field.Symbols, outline.Symbol.IsType) {
			lines = append(lines, p.usesOf(symbolNames(field, nil))...)
		}
	}
	return lines
}

// affectsNumbers are the changes to a field or a value that give a plain number another meaning.
var affectsNumbers = []outline.What{
	outline.Moved, outline.Resized, outline.Removed, outline.Value, outline.Encoding, outline.SideEffect,
	outline.Length, outline.Stride, outline.Indices,
}

// numbers returns the lines that treat the register or field around the element as a plain number.
func (p place) numbers() []uses.Line {
	var lines []uses.Line
	for _, enclosing := range p.path[:len(p.path)-1] {
		for _, name := range symbolNames(enclosing, outline.Symbol.IsType) {
			lines = append(lines, p.index.Number(p.pkg, name)...)
		}
	}
	return lines
}

// usesOfEnclosing is for a change that no Go name shows, such as a command's new encoding. It returns the uses of
// the element and of all that encloses it, up to a command. Past the outermost element, it returns the imports.
func (p place) usesOfEnclosing(change Change) []uses.Line {
	var lines []uses.Line
	for _, n := range slices.Backward(p.path) {
		lines = append(lines, p.usesOf(symbolNames(n, nil))...)
		if n.Kind == outline.Command {
			return lines
		}
		if n.Package != "" {
			for _, pkg := range p.packages() {
				lines = append(lines, p.index.Imports(pkg)...)
			}
			return lines
		}
	}
	var packages []string
	switch change.What {
	case outline.Host:
		packages = p.element().Fact(outline.Host).Allows.Items
	case outline.GoPackage, outline.TinyGo:
		packages = []string{""}
	default:
		packages = p.index.ImportedPackages()
	}
	for _, pkg := range packages {
		lines = append(lines, p.index.Imports(pkg)...)
	}
	return lines
}

// lostNames returns the uses of the names within an element that go or change along with it,
// as when it is removed, renamed or put in another package. The change itself lists only the first of them.
func (p place) lostNames(change Change, pkg string, now *api) []uses.Line {
	removed := change.What == outline.Removed
	renamed := change.What == outline.Renamed || change.What == outline.GoName || change.What == outline.GoPackage
	retyped := change.Impact == Breaking && p.element().Kind == outline.Field // the constants of its values follow its type
	vacated := removed || change.What == outline.GoPackage                    // another element may then take over a name
	if change.Impact < Breaking || !removed && !renamed && !retyped || !p.index.DependsOn(pkg) {
		return nil
	}
	var lines []uses.Line
	if pkg != "" && !now.has(pkg) {
		lines = p.index.Imports(pkg)
	}
	// A call of a method does not spell its type or package, so it needs no edit unless the method itself is another.
	checkMethods := removed || vacated && now.has(pkg)
	var visit func(n *outline.Node)
	visit = func(n *outline.Node) {
		for _, s := range n.Symbols {
			if !checkMethods && strings.Contains(s.Name, ".") {
				continue
			}
			found := p.index.Name(pkg, s.Name)
			if len(found) == 0 {
				continue
			}
			is, ok := now.lookup(pkg, s.Name)
			if !ok || is.Type != s.Type || vacated && alteredTerms("", s.Meaning, is.Meaning) != nil {
				lines = append(lines, found...)
			}
		}
		for _, child := range n.Children() {
			visit(child.Complete())
		}
	}
	visit(p.element())
	return lines
}

// instanceMayBeUsed reports false if the code names other peripherals of the element's package, but not the element's own.
// Code that names none, such as a driver that is handed a Block, may be used with any.
func (p place) instanceMayBeUsed() bool {
	siblings := p.api.roots[p.pkg]
	if len(p.path) < 2 || p.path[1].Kind != outline.Peripheral || !slices.Contains(siblings, p.path[1]) {
		return true
	}
	isNamed := func(n *outline.Node) bool {
		return len(p.usesOf(symbolNames(n, func(s outline.Symbol) bool { return s.Role != outline.BaseRole }))) > 0
	}
	return isNamed(p.path[1]) || !slices.ContainsFunc(siblings, isNamed)
}

func (p place) usesOf(names []string) []uses.Line {
	var lines []uses.Line
	for _, pkg := range p.packages() {
		for _, name := range names {
			lines = append(lines, p.index.Name(pkg, name)...)
		}
	}
	return lines
}

// symbolNames returns the names of a node's symbols that keep accepts, or of all if it is nil.
func symbolNames(n *outline.Node, keep func(outline.Symbol) bool) []string {
	var names []string
	for _, s := range n.Symbols {
		if keep == nil || keep(s) {
			names = append(names, s.Name)
		}
	}
	return names
}
