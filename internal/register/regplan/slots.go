package regplan

import (
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/svd"
)

// slot is the name and position of a register, cluster or field.
type slot struct {
	slotKey
	dim *svd.Dim
}

type slotKey struct {
	name, alternateGroup string
	// place is an offset or a bit number.
	place uint64
}

func registerSlot(r *svd.Register) slot {
	return slot{slotKey{r.Name, r.AlternateGroup, r.Offset}, r.Dim}
}
func clusterSlot(c *svd.Cluster) slot { return slot{slotKey{c.Name, "", c.Offset}, c.Dim} }
func fieldSlot(f *svd.Field) slot     { return slot{slotKey{f.Name, "", uint64(f.LSB)}, f.Dim} }

// elements returns the keys of a list's elements, or of an element that stands alone. An array's elements have no names.
func (s slot) elements() []slotKey {
	if s.dim.IsArray() {
		return nil
	}
	keys := make([]slotKey, s.dim.Len())
	for i := range keys {
		keys[i] = slotKey{s.dim.Expand(s.name, i), s.alternateGroup, s.place + s.dim.Offset(i)}
	}
	return keys
}

// match is a slot that every member has, with what each has in it.
type match[T any] struct {
	slot
	each []T
	// list is set if the slot is one element of a list in the first member, and index says which.
	list  *svd.Dim
	index int
}

func (m match[T]) describe(description string) string { return m.list.Expand(description, m.index) }

// matchSlots returns the slots that all the members have, by position. An array or list that all have is cut
// to the shortest. Other lists are matched element by element, so CCR%s in one member matches CCR1 in another.
func matchSlots[T any](members [][]T, slotOf func(T) slot) []match[T] {
	folded, single := slotIndex[T]{}, slotIndex[T]{}
	for member, items := range members {
		for _, item := range items {
			s := slotOf(item)
			if s.dim != nil {
				folded.add(s.slotKey, member, item)
			}
			for _, key := range s.elements() {
				single.add(key, member, item)
			}
		}
	}
	var matches []match[T]
	for _, item := range members[0] {
		s := slotOf(item)
		if each := folded.take(s.slotKey, len(members)); each != nil {
			if dim := commonDim(mapped(each, func(item T) *svd.Dim { return slotOf(item).dim })); dim != nil {
				matches = append(matches, match[T]{slot: slot{s.slotKey, dim}, each: each})
				for _, key := range (slot{s.slotKey, dim}).elements() {
					delete(single, key)
				}
			}
		}
		for i, key := range s.elements() {
			if each := single.take(key, len(members)); each != nil {
				matches = append(matches, match[T]{slot: slot{key, nil}, each: each, list: slotOf(each[0]).dim, index: i})
			}
		}
	}
	slices.SortStableFunc(matches, func(a, b match[T]) int { return cmp.Compare(a.place, b.place) })
	return matches
}

// slotIndex has, for each key, the first item with that key in each member, up to the first member that has none.
type slotIndex[T any] map[slotKey][]T

func (x slotIndex[T]) add(key slotKey, member int, item T) {
	if len(x[key]) == member {
		x[key] = append(x[key], item)
	}
}

// take removes a key, and returns its items if every member has one.
func (x slotIndex[T]) take(key slotKey, members int) []T {
	each := x[key]
	delete(x, key)
	if len(each) < members {
		return nil
	}
	return each
}

// commonDim returns the leading elements that all the arrays or lists have, or nil.
func commonDim(dims []*svd.Dim) *svd.Dim {
	common := *dims[0]
	for _, d := range dims[1:] {
		count := min(common.Count, d.Count)
		if d.Increment != common.Increment {
			count = 1
		}
		for i := range min(count, len(common.Indices), len(d.Indices)) {
			if d.Indices[i] != common.Indices[i] {
				count = min(count, i)
			}
		}
		if count == 0 || d.IsArray() != common.IsArray() {
			return nil
		}
		common.Count, common.IndexNames = count, commonValues(common.IndexNames, d.IndexNames)
	}
	if !common.IsArray() {
		common.Indices = common.Indices[:common.Count]
	}
	return &common
}
