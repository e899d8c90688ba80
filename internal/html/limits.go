package html

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/svd"
)

// maxPathBytes bounds the paths of all of a device's registers, which a page spells out even for an array.
const maxPathBytes = 32 << 20

func checkPaths(d *svd.Device) error {
	var total paths
	for _, p := range d.Peripherals {
		if total.add(pathsIn(p.Block), p.Name, p.Dim); total.bytes > maxPathBytes {
			return diag.Errorf(p.Pos, "with arrays spelt out, the registers' paths are over the limit of %d MiB for a page",
				maxPathBytes>>20).
				Fix("look for a wrong <dim>, or an overlong name")
		}
	}
	return nil
}

// paths is a number of dotted paths, and their length in all.
type paths struct{ count, bytes int64 }

// add counts the inner paths once for each element, with the name in front. With none, the name is a path itself.
func (p *paths) add(inner paths, name string, dim *svd.Dim) {
	count := max(inner.count, 1) * int64(dim.Len())
	p.count += count
	p.bytes += inner.bytes*int64(dim.Len()) + count*int64(len(dim.Expand(name, 0)))
}

func pathsIn(b *svd.Block) (all paths) {
	for _, r := range b.Registers {
		all.add(paths{}, r.Name+r.AlternateGroup, r.Dim)
	}
	for _, c := range b.Clusters {
		all.add(pathsIn(c.Block), c.Name, c.Dim)
	}
	return all
}
