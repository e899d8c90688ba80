//go:build !(tinygo && baremetal)

package sim

import (
	"strconv"
	"strings"
)

// table describes a device. Its bulk is text, which costs the compiler nothing
// and is parsed only for the peripherals that a program touches.
type table struct {
	bigEndian   bool
	peripherals []peripheral
	// layouts and resets hold each distinct text once. See parseLayout and parseResets.
	layouts, resets map[string]string
	// aliases are the chip's atomic aliases, which every peripheral has unless it is named in unaliased.
	aliases   []alias
	unaliased map[string]bool
}

// peripheral is an instance, whose registers and buffers all lie within size bytes of base.
type peripheral struct {
	name       string
	base, size uint64
	// layout and resets are keys in the table.
	layout, resets string
}

// span is a range of bytes.
type span struct{ start, size uint64 }

// overlaps and contains are written so that they do not overflow at the top of the address space.

func (s span) overlaps(o span) bool {
	return s.size > 0 && o.size > 0 && (o.start-s.start < s.size || s.start-o.start < o.size)
}

func (s span) contains(o span) bool {
	return o.start >= s.start && o.size <= s.size && o.start-s.start <= s.size-o.size
}

// shift returns where the byte at addr lies in a value that is stored at s.
func (t *table) shift(s span, addr uint64) uint64 {
	if t.bigEndian {
		return 8 * (s.size - 1 - (addr - s.start))
	}
	return 8 * (addr - s.start)
}

// move returns the bytes of a value at from as they appear in a value at to.
func (t *table) move(value uint64, from, to span) (moved uint64) {
	for i := uint64(0); i < from.size; i++ {
		if addr := from.start + i; to.contains(span{addr, 1}) {
			moved |= value >> t.shift(from, addr) & 0xff << t.shift(to, addr)
		}
	}
	return moved
}

// element is a register with some of its arrays' indices chosen.
type element struct {
	path string
	addr uint64
	// nth counts the elements, the outermost index changing slowest.
	nth uint64
}

// find calls found for each element of r that overlaps at, choosing the indices from depth on.
func (r *register) find(at span, depth int, e element, found func(element)) {
	if !(span{e.addr, r.extent(depth)}).overlaps(at) {
		return
	}
	if depth == len(r.dims) {
		found(e)
		return
	}
	d, inner := r.dims[depth], r.extent(depth+1)
	var first uint64
	if d.step > 0 && at.start > e.addr && at.start-e.addr > inner {
		first = (at.start - e.addr - inner) / d.step
	}
	for i := first; i < d.count && e.addr+i*d.step <= at.start+at.size-1; i++ {
		r.find(at, depth+1, element{d.expand(e.path, depth, i), e.addr + i*d.step, e.nth*d.count + i}, found)
	}
}

// extent returns how many bytes r covers within one element of its first depth arrays.
func (r *register) extent(depth int) uint64 {
	extent := r.bytes()
	for _, d := range r.dims[depth:] {
		extent += (d.count - 1) * d.step
	}
	return extent
}

// expand puts element i's index in place of {depth} in a name.
func (d dim) expand(name string, depth int, i uint64) string {
	index := strconv.FormatUint(i, 10)
	if i < uint64(len(d.indices)) {
		index = d.indices[i]
	}
	return strings.ReplaceAll(name, "{"+strconv.Itoa(depth)+"}", index)
}
