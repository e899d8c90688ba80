package svd

import (
	"cmp"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// properties are what a register inherits from its cluster, peripheral and device. A zero field is not given.
type properties struct {
	size             int
	access           Access
	reset, resetMask bitPattern
}

// over returns p, with what it does not give taken from outer.
func (p properties) over(outer properties) properties {
	return properties{
		cmp.Or(p.size, outer.size), cmp.Or(p.access, outer.access), cmp.Or(p.reset, outer.reset), cmp.Or(p.resetMask, outer.resetMask),
	}
}

// unlike returns the part of p that differs from other.
func (p properties) unlike(other properties) properties {
	return properties{
		unlessEqual(p.size, other.size), unlessEqual(p.access, other.access),
		unlessEqual(p.reset, other.reset), unlessEqual(p.resetMask, other.resetMask),
	}
}

func unlessEqual[T comparable](value, other T) (result T) {
	if value != other {
		result = value
	}
	return result
}

// properties returns inherited with n's own on top.
func (r *resolver) properties(n *node, inherited properties) properties {
	e := n.merged.Child("size")
	size, ok := r.optionalNumber(n, e, maxBits, "the inherited size is taken")
	if ok && size == 0 {
		r.warn(n, e, diag.CodeOddSize, "<size> is 0").Fix("the inherited size is taken")
	}
	own := properties{size: int(size), access: r.access(n)}
	if e := n.merged.Child("resetValue"); e != nil {
		own.reset = r.bitPattern(n, e)
	}
	if e := n.merged.Child("resetMask"); e != nil {
		own.resetMask = r.bitPattern(n, e)
	}
	return own.over(inherited)
}

// enclosing returns what the elements around n pass on to it, where it is written.
func (r *resolver) enclosing(n *node) properties {
	if r.spend(n, 1); n.parent == nil || !r.link(n.parent) {
		return properties{}
	}
	return r.properties(n.parent, r.enclosing(n.parent))
}

// inheritedBy returns the defaults of a register or cluster. If its base is elsewhere, those that hold there come first.
func (r *resolver) inheritedBy(n *node, inherited properties) properties {
	var there properties
	elsewhere := false
	for at := n; at.base != nil && !r.overLimit; at = at.base {
		if at.base.parent != at.parent {
			there.access = "" // to give none is a default too
			there, elsewhere = r.enclosing(at.base).over(there), true
		}
	}
	if !elsewhere {
		return inherited
	}
	here := r.enclosing(n)
	r.checkDefaults(n, here, there)
	if there.access != here.access {
		inherited.access = ""
	}
	return there.unlike(here).over(inherited)
}

// checkDefaults warns where n's surroundings and its base's both have a default for it. The schema does not say which holds.
func (r *resolver) checkDefaults(n *node, here, there properties) {
	if here.size != 0 && there.unlike(here).size != 0 && n.merged.Child("size") == nil {
		r.warn(n, n.Element, diag.CodeOddSize, "the default size is %d bits here, and %d where its base stands", here.size, there.size).
			Fix("%d bits are taken; give it a <size>", there.size)
	}
	device := n
	for device.parent != nil {
		device = device.parent
	}
	local := here.unlike(r.properties(device, properties{}))
	for _, conflict := range []struct {
		tag   string
		found bool
	}{
		{"access", local.access != "" && local.access != cmp.Or(there.access, ReadWrite)},
		{"resetValue", local.reset.given && there.unlike(here).reset.given},
	} {
		if conflict.found && n.merged.Child(conflict.tag) == nil {
			r.warn(n, n.Element, diag.CodeAmbiguousBase, "the default <%s> here differs from the one where its base stands", conflict.tag).
				Fix("the base's is taken; give it its own")
		}
	}
}
