package svd

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

type linkState uint8

const (
	unlinked linkState = iota
	linking
	linked
	// broken is a node whose base cannot be found. That is reported, and the node is skipped.
	broken
)

// notInherited are the properties that belong to one element alone.
var notInherited = []string{"name", "displayName", "interrupt", "alternatePeripheral", xmltree.ElementResets}

// link follows n's derivedFrom, and fills in what n inherits. It reports whether n can be used.
func (r *resolver) link(n *node) bool {
	switch {
	case n.state == linking:
		for _, member := range r.linking[slices.Index(r.linking, n):] {
			member.inCycle = true
		}
		return false
	case n.state != unlinked:
		return n.state == linked
	}
	n.merged, n.members = n.Element, n.own
	if n.DerivedFrom == "" || n.parent == nil {
		n.state = linked
		return true
	}
	if len(r.linking) >= maxDerivationChain {
		r.exceed(n, "derivedFrom is chained over the limit of %d steps", maxDerivationChain)
		return false
	}
	n.state, r.linking = linking, append(r.linking, n)
	base, usable := r.findBase(n)
	usable = usable && (base == nil || r.link(base))
	r.linking = r.linking[:len(r.linking)-1]
	if n.inCycle {
		base, usable = nil, r.lacksBase(n, "forms a cycle", "derive it from an element that does not depend on it")
	}
	if !usable {
		n.state = broken
		return false
	}
	if base != nil {
		r.inherit(n, base)
	}
	n.state = linked
	return true
}

// lacksBase reports a derivedFrom that cannot be followed, and returns whether n has its addresses without it.
func (r *resolver) lacksBase(n *node, cause, remedy string) bool {
	placed := n.Child("addressOffset") != nil || n.Child("baseAddress") != nil
	switch {
	case n.Tag == tagField, n.Tag == tagValues, n.Tag == tagRegister && placed, placed && len(n.own) > 0:
		r.warn(n, n.Element, diag.CodeDanglingBase, "nothing is inherited, since derivedFrom=%q %s", n.DerivedFrom, cause).Fix("%s", remedy)
		return true
	}
	r.fail(n, n.Element, "derivedFrom=%q %s", n.DerivedFrom, cause).Fix("%s", remedy)
	return false
}

func (r *resolver) inherit(n, base *node) {
	n.base = base
	n.merged = &xmltree.Element{Tag: n.Tag, Pos: n.Pos}
	overridden := map[string]bool{}
	for _, property := range n.Children {
		overridden[property.Tag] = true
	}
	for _, property := range base.merged.Children {
		if !overridden[property.Tag] && !slices.Contains(notInherited, property.Tag) {
			n.merged.Children = append(n.merged.Children, property)
		}
	}
	n.merged.Children = append(n.merged.Children, n.Children...)
	r.spend(n, len(n.merged.Children)/8)

	switch {
	case len(n.own) == 0:
		n.members = base.members
	case n.Tag != tagField: // a field's own documented values replace all of the inherited ones
		type identity struct{ name, group string }
		replaced := map[identity]bool{}
		for _, m := range n.own {
			replaced[identity{m.name, m.Value("alternateGroup")}] = true
		}
		n.members = slices.Clone(n.own)
		for _, m := range base.members {
			if !replaced[identity{m.name, m.Value("alternateGroup")}] {
				n.members = append(n.members, m)
			}
		}
		r.spend(n, len(n.members))
	}
}

// findBase looks for n's base beside n, and then in each enclosing scope.
func (r *resolver) findBase(n *node) (base *node, usable bool) {
	if n.Tag == tagValues {
		return r.findValues(n), true
	}
	errorsBefore := r.errors
	path := strings.Split(n.DerivedFrom, ".")
	for scope := n.parent; scope != nil; scope = scope.parent {
		found := r.follow(scope, []string{n.DerivedFrom}, n)
		if found == nil && len(path) > 1 {
			found = r.follow(scope, path, n)
		}
		if found == nil && len(path) > 1 && scope.parent == nil && path[0] == scope.name {
			found = r.follow(scope, path[1:], n)
		}
		if found != nil {
			return found, true
		}
	}
	switch {
	case r.errors > errorsBefore, n.inCycle: // the path led through another fault
		return nil, false
	case path[len(path)-1] == n.name && (len(path) == 1 || n.DerivedFrom == n.path()):
		return n, true // link reports the cycle
	}
	return nil, r.lacksBase(n, "names no "+n.Tag, r.suggestBase(n))
}

// The limits on the work that is put into "did you mean".
const (
	maxCandidates  = 500
	maxSuggestions = 50
)

func (r *resolver) suggestBase(n *node) string {
	if r.suggestions++; r.suggestions <= maxSuggestions {
		var siblings []string
		for _, m := range n.parent.own[:min(len(n.parent.own), maxCandidates)] {
			if m != n && m.Tag == n.Tag {
				siblings = append(siblings, m.name)
			}
		}
		if near, ok := suggest.Closest(n.DerivedFrom, siblings); ok {
			return "did you mean " + near + "?"
		}
	}
	return "name one that exists, with a dotted path if it is elsewhere"
}

// follow returns the node of from's kind that path names within scope.
func (r *resolver) follow(scope *node, path []string, from *node) *node {
	if !r.link(scope) {
		return nil
	}
	candidates := r.membersNamed(scope, path[0])
	if len(path) > 1 {
		for _, c := range candidates {
			if found := r.follow(c, path[1:], from); found != nil {
				return found
			}
		}
		return nil
	}
	for i, c := range candidates {
		if c == from || c.Tag != from.Tag {
			continue
		}
		if i+1 < len(candidates) && candidates[i+1] != from {
			r.warn(from, from.Element, diag.CodeAmbiguousBase, "derivedFrom=%q names more than one %s", from.DerivedFrom, from.Tag).
				Fix("the one on line %d is taken", c.Pos.Line)
		}
		return c
	}
	return nil
}

// memberIndex finds a node's members by name.
type memberIndex struct {
	exact map[string][]*node
	// loose has arrays by their names without %s and by those of their elements. It is made on first need.
	loose map[string][]*node
}

func (r *resolver) membersNamed(scope *node, name string) []*node {
	index := r.indexes[scope]
	if index == nil {
		index = &memberIndex{exact: map[string][]*node{}}
		r.indexes[scope] = index
		r.spend(scope, len(scope.members))
		for _, m := range slices.SortedStableFunc(slices.Values(scope.members), compareNodes) {
			index.exact[m.name] = append(index.exact[m.name], m)
		}
	}
	if found := index.exact[name]; found != nil {
		return found
	}
	if index.loose == nil {
		index.loose = map[string][]*node{}
		for _, m := range slices.SortedStableFunc(slices.Values(scope.members), compareNodes) {
			for _, alias := range r.aliases(m) {
				index.loose[alias] = append(index.loose[alias], m)
			}
		}
	}
	return index.loose[name]
}

// aliases returns the other names by which an array can be meant: for JET[%s] they are JET, JET0, JET[0] and so on.
func (r *resolver) aliases(n *node) []string {
	if !strings.Contains(n.name, "%s") || r.overLimit {
		return nil
	}
	names := []string{withoutPlaceholder(n.name)}
	count, _ := xmltree.ParseNumber(n.Value("dim"))
	for _, index := range xmltree.Indices(n.Value("dimIndex"), int(min(count, xmltree.MaxDim))) {
		names = append(names, xmltree.WithIndex(n.name, index))
		if strings.Contains(n.name, "[%s]") {
			names = append(names, strings.ReplaceAll(n.name, "%s", index))
		}
	}
	r.spend(n, len(names))
	return names
}

// compareNodes orders elements with the same name independently of their order in the file.
func compareNodes(a, b *node) int {
	if a.name != b.name {
		return strings.Compare(a.name, b.name)
	}
	place := func(n *node) uint64 {
		value, _ := xmltree.ParseNumber(cmp.Or(n.Value("baseAddress"), n.Value("addressOffset"), n.Value("bitOffset"), n.Value("lsb")))
		return value
	}
	return cmp.Or(cmp.Compare(a.Value("alternateGroup"), b.Value("alternateGroup")), cmp.Compare(place(a), place(b)),
		naming.Compare(a.Value("bitRange"), b.Value("bitRange")), cmp.Compare(a.DerivedFrom, b.DerivedFrom))
}
