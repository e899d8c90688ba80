package validate

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/svd"
)

func (c *checker) block(s Subject, b *svd.Block) {
	for _, r := range b.Registers {
		within := s
		within.Register = r
		c.register(within)
	}
	for _, cluster := range b.Clusters {
		within := s
		within.Clusters = append(slices.Clip(s.Clusters), cluster)
		if end := span(cluster.Block); cluster.Dim.Len() > 1 && end > cluster.Dim.Increment {
			c.warn(within, cluster.Pos, diag.CodeShortStride, "the cluster's registers reach %#x bytes, and its elements are %#x apart",
				end, cluster.Dim.Increment).
				Fix("the addresses are as declared: check <dimIncrement>")
		}
		c.block(within, cluster.Block)
	}
}

// span returns the distance from the first byte of a block's registers to just past the last.
func span(b *svd.Block) uint64 {
	first, end := bounds(b)
	return end - min(first, end)
}

func bounds(b *svd.Block) (first, end uint64) {
	first = ^uint64(0)
	for _, r := range b.Registers {
		first, end = min(first, r.Offset), max(end, r.Offset+r.Dim.Offset(r.Dim.Len()-1)+uint64(r.Bytes()))
	}
	for _, c := range b.Clusters {
		if innerFirst, innerEnd := bounds(c.Block); innerEnd > 0 {
			first, end = min(first, c.Offset+innerFirst), max(end, c.Offset+c.Dim.Offset(c.Dim.Len()-1)+innerEnd)
		}
	}
	return first, end
}

func (c *checker) register(s Subject) {
	r := s.Register
	bits := 8 * r.Bytes()
	if r.Size != bits {
		c.warn(s, r.Pos, diag.CodeOddSize, "the register's size is %d bits", r.Size).Fix("it is accessed as %d bits", bits)
	}
	if r.Dim.Len() > 1 && r.Dim.Increment < uint64(r.Bytes()) {
		c.warn(s, r.Pos, diag.CodeShortStride, "the elements are %d bytes wide and %d apart", r.Bytes(), r.Dim.Increment).
			Fix("the addresses are as declared: check <dimIncrement>")
	}
	var readable, writable uint64
	for i, f := range r.Fields {
		s.Field = f
		c.field(s, bits)
		// A read-only and a write-only field may share bits.
		mask := f.AllBits()
		if f.Access.Readable() && readable&mask != 0 || f.Access.Writable() && writable&mask != 0 {
			other := r.Fields[slices.IndexFunc(r.Fields[:i], func(g *svd.Field) bool { return g.AllBits()&mask != 0 })]
			c.clash(s, other.Name, f.Pos, diag.CodeFieldOverlap, "the field shares bits with %s (%s)", other.Name, other.Bits()).
				Fix("both are generated: check their positions")
		}
		if f.Access.Readable() {
			readable |= mask
		}
		if f.Access.Writable() {
			writable |= mask
		}
	}
}

func (c *checker) field(s Subject, registerBits int) {
	f := s.Field
	if msb := f.MSB() + int(f.Dim.Offset(f.Dim.Len()-1)); msb >= registerBits {
		c.warn(s, f.Pos, diag.CodeFieldPastEnd, "the field reaches bit %d of a %d-bit register", msb, registerBits).
			Fix("the bits past the end are left out")
	}
	if f.Dim.Len() > 1 && f.Dim.Increment < uint64(f.Width) {
		c.warn(s, f.Pos, diag.CodeShortStride, "the elements are %d bits wide and %d apart", f.Width, f.Dim.Increment).
			Fix("the positions are as declared: check <dimIncrement>")
	}
	for i, v := range f.Values {
		if !v.Default && v.Value > f.Max() {
			s.Value = &f.Values[i]
			c.warn(s, v.Pos, diag.CodeValueTooWide, "the value %s is %#x, which does not fit in %s", v.Name, v.Value, f.Bits()).
				Fix("it gets no constant")
		}
	}
}
