package regplan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// part is a cluster, register, field or value of a block, under the path that a reader would look for.
type part struct {
	path string
	// place distinguishes elements with the same name.
	place uint64
}

// visitor is given a part and its number of elements, which is 1 unless it is an array. It returns whether to go on into it.
type visitor func(p part, count int) bool

// leftOut returns the paths of what the members have and the view's block does not, in natural order.
// It does not list what lies within something that is itself left out.
func leftOut(view *svd.Block, members []*svd.Block) []string {
	offered := map[part]int{}
	walkParts(view, "", func(p part, count int) bool {
		offered[p] = count
		return true
	})
	var paths []string
	for _, member := range members {
		walkParts(member, "", func(p part, count int) bool {
			if offered[p] == 0 {
				paths = append(paths, p.path)
			} else if offered[p] < count {
				paths = append(paths, fmt.Sprintf("%s from i=%d", p.path, offered[p]))
			}
			return offered[p] > 0
		})
	}
	slices.SortFunc(paths, naming.Compare)
	return slices.Compact(paths)
}

// walkParts visits every part of a block.
func walkParts(b *svd.Block, prefix string, visit visitor) {
	for _, r := range b.Registers {
		for _, register := range visitSlot(prefix, registerSlot(r), visit) {
			for _, f := range namedFields(r) {
				for _, field := range visitSlot(register+".", fieldSlot(f), visit) {
					for _, v := range constants(f.Values, bitfield.Ones(f.Width)) {
						visit(part{field + "=" + v.Name, v.Value.Value}, 1)
					}
				}
			}
		}
	}
	for _, c := range b.Clusters {
		for _, cluster := range visitSlot(prefix, clusterSlot(c), visit) {
			walkParts(c.Block, cluster+".", visit)
		}
	}
}

// visitSlot visits each element of a list, or an array as a whole, and returns the paths to go on into.
func visitSlot(prefix string, s slot, visit visitor) (paths []string) {
	keys, count := s.elements(), 1
	if s.dim.IsArray() {
		keys, count = []slotKey{{name: strings.ReplaceAll(s.name, "%s", "i"), place: s.place}}, s.dim.Count
	}
	for _, key := range keys {
		if visit(part{prefix + key.name, key.place}, count) {
			paths = append(paths, prefix+key.name)
		}
	}
	return paths
}
