package regplan

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// resets returns one constant where all agree on a register's reset value, and else
// one for each peripheral, each array element, or each of both.
func (n *namer) resets(g registerGroup) []Reset {
	name := g.named.Type + "_Reset"
	first := g.each[0]
	agree := !slices.ContainsFunc(g.each, func(r *svd.Register) bool {
		return r.HasReset != first.HasReset || r.Reset != first.Reset || !slices.Equal(r.ElementResets, first.ElementResets)
	})
	if agree {
		defined := first.ResetMask
		for _, r := range g.each {
			defined &= r.ResetMask
		}
		return elementResets(g.clusters, first, Reset{Const: name, Mask: defined})
	}
	var resets []Reset
	for i, r := range g.each {
		p := n.group[i]
		reset := Reset{Const: name + "_" + stem(p.Name), Mask: r.ResetMask, Of: stem(p.Name), Peripheral: p}
		resets = append(resets, elementResets(g.clusters, r, reset)...)
	}
	return resets
}

// elementResets fills in the value of reset or, where the elements of r differ, of a copy for each.
func elementResets(clusters []*svd.Cluster, r *svd.Register, reset Reset) []Reset {
	if !r.HasReset {
		return nil
	}
	reset.Value = r.ResetOf(0)
	if !slices.ContainsFunc(r.ElementResets, func(value uint64) bool { return value != reset.Value }) {
		return []Reset{reset}
	}
	paths := []string{""}
	for _, c := range clusters {
		paths = extend(paths, c.Name, c.Dim)
	}
	var resets []Reset
	for i, path := range extend(paths, r.Name, r.Dim) {
		element := reset
		element.Const += "_" + naming.Part(path)
		element.Of = strings.TrimPrefix(reset.Of+path, ".")
		element.Value = r.ResetOf(i)
		resets = append(resets, element)
	}
	return resets
}

// extend returns each of the paths followed by each element's name, if there are several elements.
func extend(paths []string, name string, dim *svd.Dim) []string {
	if dim == nil {
		return paths
	}
	var longer []string
	for _, path := range paths {
		for i := range dim.Count {
			longer = append(longer, path+"."+dim.Expand(name, i))
		}
	}
	return longer
}

// withCommonReset returns a copy of a merged register with the reset value of the originals, or with none if they differ.
func withCommonReset(merged *svd.Register, originals []*svd.Register) *svd.Register {
	r := *merged
	r.HasReset, r.Reset, r.ResetMask, r.ElementResets = true, originals[0].ResetOf(0), originals[0].ResetMask, nil
	for _, original := range originals {
		varies := slices.ContainsFunc(original.ElementResets, func(value uint64) bool { return value != r.Reset })
		if varies || original.ResetOf(0) != r.Reset || !original.HasReset {
			r.HasReset, r.Reset = false, 0
			break
		}
		r.ResetMask &= original.ResetMask
	}
	return &r
}
