package diff

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// couple is an element on both sides, or on one if the other is nil.
type couple struct{ old, new *outline.Node }

// matcher pairs the children of one element, by ever weaker evidence.
type matcher struct {
	// old and new are those that are still alone.
	old, new []*outline.Node
	partner  map[*outline.Node]*outline.Node
}

// match returns the old nodes in order, each with its partner if it has one, and then the nodes that are new.
func match(before, after []*outline.Node) []couple {
	couples := make([]couple, 0, len(before))
	if slices.EqualFunc(before, after, func(a, b *outline.Node) bool { return byNameAndPlace(a) == byNameAndPlace(b) }) {
		for i := range before {
			couples = append(couples, couple{before[i], after[i]})
		}
		return couples
	}
	m := &matcher{old: slices.Clone(before), new: slices.Clone(after), partner: map[*outline.Node]*outline.Node{}}
	m.pairAll()
	// A vendor may fold CCR1 and CCR2 into an array, or the reverse. Then the single elements still match.
	parts := map[*outline.Node][]*outline.Node{}
	if len(m.old) > 0 && len(m.new) > 0 {
		m.old, m.new = takeApart(m.old, parts), takeApart(m.new, parts)
		m.pairAll()
	}
	for _, n := range m.finest(before, parts) {
		couples = append(couples, couple{n, m.partner[n]})
	}
	for _, n := range m.finest(after, parts) {
		if m.partner[n] == nil {
			couples = append(couples, couple{nil, n})
		}
	}
	return couples
}

// maxParts bounds the elements into which one side of a block is taken apart. Arrays past it are told as removed and added.
const maxParts = 16384

// takeApart returns the nodes with arrays and clusters replaced by their parts, which it also records.
func takeApart(nodes []*outline.Node, parts map[*outline.Node][]*outline.Node) []*outline.Node {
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

// finest returns the nodes, with each replaced by its parts if any of those has found a partner.
func (m *matcher) finest(nodes []*outline.Node, parts map[*outline.Node][]*outline.Node) []*outline.Node {
	var finest []*outline.Node
	for _, n := range nodes {
		if slices.ContainsFunc(parts[n], func(part *outline.Node) bool { return m.partner[part] != nil }) {
			finest = append(finest, parts[n]...)
		} else {
			finest = append(finest, n)
		}
	}
	return finest
}

type matchKey struct {
	kind        outline.Kind
	name, place string
}

func byNameAndPlace(n *outline.Node) matchKey { return matchKey{n.Kind, n.Name, n.Place} }
func byName(n *outline.Node) matchKey         { return matchKey{kind: n.Kind, name: n.Name} }
func byFoldedName(n *outline.Node) matchKey {
	return matchKey{kind: n.Kind, name: strings.ToLower(n.Name)}
}

func byPlace(n *outline.Node) matchKey {
	if n.Place == "" {
		return byName(n)
	}
	return matchKey{kind: n.Kind, place: n.Place}
}

func (m *matcher) pairAll() {
	for _, key := range []func(*outline.Node) matchKey{byNameAndPlace, byName, byFoldedName, byPlace} {
		if len(m.old) > 0 && len(m.new) > 0 {
			m.pairBy(key)
		}
	}
}

func (m *matcher) pairBy(key func(*outline.Node) matchKey) {
	type rivals struct{ old, new []*outline.Node }
	groups := make(map[matchKey]*rivals, len(m.old))
	for _, n := range m.old {
		k := key(n)
		if groups[k] == nil {
			groups[k] = &rivals{}
		}
		groups[k].old = append(groups[k].old, n)
	}
	for _, n := range m.new {
		if group := groups[key(n)]; group != nil {
			group.new = append(group.new, n)
		}
	}
	for _, group := range groups {
		m.pairRivals(group.old, group.new)
	}
	paired := func(n *outline.Node) bool { return m.partner[n] != nil }
	m.old, m.new = slices.DeleteFunc(m.old, paired), slices.DeleteFunc(m.new, paired)
}

// maxRivals bounds the pairs that are weighed against each other, which keeps the time linear. More are paired in order.
const maxRivals = 64

// pairRivals pairs nodes that have one key, such as the views of a register: the most alike first.
func (m *matcher) pairRivals(before, after []*outline.Node) {
	type candidate struct {
		couple
		likeness int
	}
	var candidates []candidate
	if pairs := len(before) * len(after); pairs > 1 && pairs <= maxRivals {
		for _, a := range before {
			for _, b := range after {
				candidates = append(candidates, candidate{couple{a, b}, likeness(a, b)})
			}
		}
		slices.SortStableFunc(candidates, func(x, y candidate) int { return y.likeness - x.likeness })
	} else {
		for i := range min(len(before), len(after)) {
			candidates = append(candidates, candidate{couple: couple{before[i], after[i]}})
		}
	}
	for _, c := range candidates {
		if m.partner[c.old] == nil && m.partner[c.new] == nil {
			m.partner[c.old], m.partner[c.new] = c.new, c.old
		}
	}
}

// likeness counts the facts and the children's names and places that two nodes share, and whether one's name holds the other's.
func likeness(a, b *outline.Node) int {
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
