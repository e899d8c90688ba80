package diff

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// pair is an element on both sides, or on one if the other is nil.
type pair struct{ old, new *outline.Node }

// matcher pairs the children of one element, trying the strongest evidence first.
type matcher struct {
	// old and new are those that have no partner yet.
	old, new []*outline.Node
	partner  map[*outline.Node]*outline.Node
}

// match returns the old nodes in order, each with its partner if it has one, and then the nodes that are new.
func match(before, after []*outline.Node) []pair {
	pairs := make([]pair, 0, len(before))
	if slices.EqualFunc(before, after, func(a, b *outline.Node) bool { return byNameAndPlace(a) == byNameAndPlace(b) }) {
		for i := range before {
			pairs = append(pairs, pair{before[i], after[i]})
		}
		return pairs
	}
	m := &matcher{old: slices.Clone(before), new: slices.Clone(after), partner: map[*outline.Node]*outline.Node{}}
	m.pairAll()
	// A vendor may fold CCR1 and CCR2 into an array, or the reverse. Then the single elements still match.
	parts := map[*outline.Node][]*outline.Node{}
	if len(m.old) > 0 && len(m.new) > 0 {
		m.old, m.new = expand(m.old, parts), expand(m.new, parts)
		m.pairAll()
	}
	for _, n := range m.matchedLevel(before, parts) {
		pairs = append(pairs, pair{n, m.partner[n]})
	}
	for _, n := range m.matchedLevel(after, parts) {
		if m.partner[n] == nil {
			pairs = append(pairs, pair{nil, n})
		}
	}
	return pairs
}

// maxParts bounds the elements into which one side of a block is expanded. Larger arrays are reported as removed and added.
const maxParts = 16384

// expand returns the nodes with arrays and clusters replaced by their parts, which it also records.
func expand(nodes []*outline.Node, parts map[*outline.Node][]*outline.Node) []*outline.Node {
	var single []*outline.Node
	room := maxParts
	for _, n := range nodes {
		if n.Parts == nil || n.PartCount > room {
			single = append(single, n)
			continue
		}
		parts[n], room = n.Parts(), room-n.PartCount
		single = append(single, parts[n]...)
	}
	return single
}

// matchedLevel returns the nodes, with each replaced by its parts if any of those has found a partner.
func (m *matcher) matchedLevel(nodes []*outline.Node, parts map[*outline.Node][]*outline.Node) []*outline.Node {
	var result []*outline.Node
	for _, n := range nodes {
		if slices.ContainsFunc(parts[n], func(part *outline.Node) bool { return m.partner[part] != nil }) {
			result = append(result, parts[n]...)
		} else {
			result = append(result, n)
		}
	}
	return result
}

type matchKey struct {
	kind, derived outline.Kind
	name, place   string
}

func byNameAndPlace(n *outline.Node) matchKey { return matchKey{n.Kind, n.Derived, n.Name, n.Place} }
func byName(n *outline.Node) matchKey {
	return matchKey{kind: n.Kind, derived: n.Derived, name: n.Name}
}
func byFoldedName(n *outline.Node) matchKey {
	return matchKey{kind: n.Kind, derived: n.Derived, name: strings.ToLower(n.Name)}
}

func byPlace(n *outline.Node) matchKey {
	if n.Place == "" {
		return byName(n)
	}
	return matchKey{kind: n.Kind, derived: n.Derived, place: n.Place}
}

func (m *matcher) pairAll() {
	for _, key := range []func(*outline.Node) matchKey{byNameAndPlace, byName, byFoldedName, byPlace} {
		if len(m.old) > 0 && len(m.new) > 0 {
			m.pairBy(key)
		}
	}
}

func (m *matcher) pairBy(key func(*outline.Node) matchKey) {
	type sameKey struct{ old, new []*outline.Node }
	groups := make(map[matchKey]*sameKey, len(m.old))
	for _, n := range m.old {
		k := key(n)
		if groups[k] == nil {
			groups[k] = &sameKey{}
		}
		groups[k].old = append(groups[k].old, n)
	}
	for _, n := range m.new {
		if group := groups[key(n)]; group != nil {
			group.new = append(group.new, n)
		}
	}
	for _, group := range groups {
		m.pairGroup(group.old, group.new)
	}
	paired := func(n *outline.Node) bool { return m.partner[n] != nil }
	m.old, m.new = slices.DeleteFunc(m.old, paired), slices.DeleteFunc(m.new, paired)
}

// maxCandidates bounds the candidate pairs that are scored, which keeps the time linear. More are paired in order.
const maxCandidates = 64

// pairGroup pairs nodes that have one key, such as the views of a register: the most alike first.
func (m *matcher) pairGroup(before, after []*outline.Node) {
	type candidate struct {
		pair
		similarity int
	}
	var candidates []candidate
	if n := len(before) * len(after); n > 1 && n <= maxCandidates {
		for _, a := range before {
			for _, b := range after {
				candidates = append(candidates, candidate{pair{a, b}, similarity(a.Complete(), b.Complete())})
			}
		}
		slices.SortStableFunc(candidates, func(x, y candidate) int { return y.similarity - x.similarity })
	} else {
		for i := range min(len(before), len(after)) {
			candidates = append(candidates, candidate{pair: pair{before[i], after[i]}})
		}
	}
	for _, c := range candidates {
		if m.partner[c.old] == nil && m.partner[c.new] == nil {
			m.partner[c.old], m.partner[c.new] = c.new, c.old
		}
	}
}

// similarity counts the facts and the children's names and places that two nodes share, and whether one's name holds the other's.
func similarity(a, b *outline.Node) int {
	known := map[matchKey]bool{}
	for _, child := range a.Children() {
		known[byName(child)], known[byPlace(child)] = true, true
	}
	evidence := []bool{strings.Contains(a.Name, b.Name) || strings.Contains(b.Name, a.Name)}
	for _, child := range b.Children() {
		evidence = append(evidence, known[byName(child)], known[byPlace(child)])
	}
	for _, f := range a.Facts {
		other := b.Fact(f.What)
		evidence = append(evidence, other != nil && other.Key == f.Key)
	}
	return len(slices.DeleteFunc(evidence, func(shared bool) bool { return !shared }))
}
