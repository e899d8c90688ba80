package regplan

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// part is a cluster, register, field or value of a block, under the path that a reader would look for.
type part struct {
	path string
	// place tells namesakes apart.
	place uint64
}

// leftOut returns the paths of what the members have and the view's block does not, in natural order.
// It does not list what lies within something that is itself left out.
func leftOut(view *svd.Block, members []*svd.Block) []string {
	offered := map[part]bool{}
	walkParts(view, "", func(p part) bool {
		offered[p] = true
		return true
	})
	var paths []string
	for _, member := range members {
		walkParts(member, "", func(p part) bool {
			if !offered[p] {
				paths = append(paths, p.path)
			}
			return offered[p]
		})
	}
	slices.SortFunc(paths, naming.Compare)
	return slices.Compact(paths)
}

// walkParts visits every part of a block, and goes on into those for which visit returns true.
func walkParts(b *svd.Block, prefix string, visit func(part) bool) {
	for _, r := range b.Registers {
		for _, register := range visitSlot(prefix, registerSlot(r), visit) {
			for _, f := range namedFields(r) {
				for _, field := range visitSlot(register+".", fieldSlot(f), visit) {
					for _, v := range constants(f.Values, bitfield.Ones(f.Width)) {
						visit(part{field + "=" + v.Name, v.Value.Value})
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

// visitSlot visits each element of a slot, and returns the paths to go on into. One path, X[i], stands for all of an array's.
func visitSlot(prefix string, s slot, visit func(part) bool) (paths []string) {
	for i := range s.dim.Len() {
		path := prefix + s.dim.Expand(s.name, i)
		switch {
		case !visit(part{path, s.place + s.dim.Offset(i)}):
		case !s.dim.IsArray():
			paths = append(paths, path)
		case i == 0:
			paths = append(paths, prefix+strings.ReplaceAll(s.name, "%s", "i"))
		}
	}
	return paths
}
