// Package cells models a DMA specifier: the cells that follow the phandle in a dmas property,
// their bit fields and their documented values.
//
// Names are short and in lower case with hyphens, such as "memory-increment". Those of siblings differ.
package cells

import (
	"iter"
	"slices"
	"strconv"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
)

const (
	// Bits is the width of a cell.
	Bits = 32
	// MaxCount is the most cells that a layout may have. Linux itself stops at 16.
	MaxCount = 32
	// MaxValues is the most documented values that a cell or field may have.
	MaxValues = 4096
	// Reserved is the name of every value and field that is documented as not to be used.
	Reserved = "reserved"
)

// Layout is the meaning of one controller's cells.
type Layout struct {
	// Title is the document's own name for the controller. It may be empty.
	Title string
	// Compatibles may hold patterns: see [Layout.Claims].
	Compatibles []string
	// Counts are the values that the document allows for #dma-cells, ascending. There is at least one.
	Counts []int
	// FollowsMaster is set for a router that takes as many cells as the controller behind it.
	FollowsMaster bool
	// Cells never include the phandle. In a document that contradicts itself they are fewer or more
	// than the largest count, so code that encodes or decodes uses [Layout.Lengths] and [Layout.First].
	Cells []Cell
	// ClientsFallBack is set if clients work without the controller, so that a board may leave it disabled.
	ClientsFallBack bool
	// ChannelKey has the paths of the cells and fields that together identify a channel, which two clients cannot share.
	// If it is empty, the first with the role [Channel] does so alone.
	ChannelKey []string
	// Pos is where the count is stated.
	Pos diag.Pos
	// Missing, if set, says why a part of the layout may be absent from the document.
	Missing *diag.Diagnostic
}

// Cell is one word of a specifier. It has Fields or Values, or neither, but never both.
type Cell struct {
	// Field is the cell as a whole, 32 bits wide.
	Field
	// Fields do not overlap, and are in order of their bits.
	Fields []Field
	// ReservedFields are the bits that the document calls reserved. They count as undocumented.
	ReservedFields []Field
	// Hex is set for a mask or an address, which reads best in hexadecimal.
	Hex bool
	// Plain is set where the document says nothing of the cell, whose name is then its index.
	Plain bool
}

// Field is a cell, or a run of bits in one. Its values are in ascending order.
type Field struct {
	bitfield.Field
	// Minimum and Maximum are the stated bounds, inclusive, or nil.
	Minimum, Maximum *uint32
	// Limit, if it names a property, is an upper bound that depends on the controller's node.
	Limit Limit
	Role  Role
}

// Limit is the upper bound Property + Offset, inclusive.
type Limit struct {
	Property string
	Offset   int
}

// String returns "dma-channels - 1", for example.
func (l Limit) String() string {
	switch {
	case l.Offset < 0:
		return l.Property + " - " + strconv.Itoa(-l.Offset)
	case l.Offset > 0:
		return l.Property + " + " + strconv.Itoa(l.Offset)
	}
	return l.Property
}

// Role is what a number selects, where that matters to the checks on a device tree.
type Role string

// The roles. Most fields have none.
const (
	// Channel is a fixed channel, which two clients cannot share and dma-channels bounds.
	Channel Role = "channel"
	// Request is a request line, which dma-requests bounds.
	Request Role = "request"
	// Direction says which way the data goes, by the names of its values: see [FlowOf].
	Direction Role = "direction"
)

// Roles lists the roles.
var Roles = []Role{Channel, Request, Direction}

// NewCell returns a cell with no fields.
func NewCell(name, description string, pos diag.Pos) Cell {
	return Cell{Field: Field{Field: bitfield.Field{Name: name, Description: description, Width: Bits, Pos: pos}}}
}

// PlainCell returns the cell that stands at index, from 0, where nothing is known of it.
func PlainCell(index int, pos diag.Pos) Cell {
	cell := NewCell("cell"+strconv.Itoa(index), "", pos)
	cell.Plain = true
	return cell
}

// Lengths returns the numbers of cells that a specifier may have, ascending: the stated counts and,
// where the list of cells disagrees with them, the length of that list.
func (l *Layout) Lengths() []int {
	lengths := append(slices.Clone(l.Counts), len(l.Cells))
	slices.Sort(lengths)
	return slices.Compact(lengths)
}

// Accepts reports whether a specifier may have n cells.
func (l *Layout) Accepts(n int) bool {
	return slices.Contains(l.Lengths(), n) || l.FollowsMaster && n > len(l.Cells) && n <= MaxCount
}

// First returns the cells of a specifier of length n, with plain ones beyond those that are described.
func (l *Layout) First(n int) []Cell {
	first := slices.Clone(l.Cells[:min(n, len(l.Cells))])
	for len(first) < n {
		first = append(first, PlainCell(len(first), l.Pos))
	}
	return first
}

// Leaves yields each field, and each cell that has no fields, with its path: "config.priority" or "channel".
func (l *Layout) Leaves() iter.Seq2[string, *Field] {
	return func(yield func(string, *Field) bool) {
		for i := range l.Cells {
			cell := &l.Cells[i]
			if len(cell.Fields) == 0 && !yield(cell.Name, &cell.Field) {
				return
			}
			for j := range cell.Fields {
				if !yield(cell.Name+"."+cell.Fields[j].Name, &cell.Fields[j]) {
					return
				}
			}
		}
	}
}

// All returns the cells of the longest specifier.
func (l *Layout) All() []Cell { return l.First(slices.Max(l.Lengths())) }

// Optional reports whether a specifier may end before the cell at index.
func (l *Layout) Optional(index int) bool { return index >= l.Counts[0] }

// CountOnly reports whether nothing but the number of cells is known.
func (l *Layout) CountOnly() bool {
	return !slices.ContainsFunc(l.Cells, func(c Cell) bool { return !c.Plain })
}

// SameShape reports whether two layouts encode and check alike, whatever their names and wording.
func (l *Layout) SameShape(other *Layout) bool {
	return slices.Equal(l.Counts, other.Counts) && slices.EqualFunc(l.Cells, other.Cells, func(a, b Cell) bool {
		return sameShape(a.Field, b.Field) && slices.EqualFunc(a.Fields, b.Fields, sameShape)
	})
}

func sameShape(a, b Field) bool {
	sameBound := func(x, y *uint32) bool { return x == y || x != nil && y != nil && *x == *y }
	return a.Mask() == b.Mask() && a.Role == b.Role && a.Limit == b.Limit &&
		sameBound(a.Minimum, b.Minimum) && sameBound(a.Maximum, b.Maximum) &&
		slices.EqualFunc(a.Values, b.Values, func(x, y bitfield.Value) bool {
			return x.Value == y.Value && (x.Name == Reserved) == (y.Name == Reserved)
		})
}

// PrintsInHex reports whether a listing shows the cell in hexadecimal. One that is not described may well be a mask.
func (c Cell) PrintsInHex() bool { return c.Hex || c.Plain }

// Documented returns the bits of the cell that have a meaning.
func (c Cell) Documented() uint32 {
	if len(c.Fields) == 0 {
		return uint32(c.Mask())
	}
	var mask uint64
	for _, f := range c.Fields {
		mask |= f.Mask()
	}
	return uint32(mask)
}

// Enumerated reports whether the values are a list of all that is allowed.
// One value alone is a special case, and so are values beside a maximum.
func (f Field) Enumerated() bool { return len(f.Values) > 1 && f.Maximum == nil }

// AllFields returns the fields with the reserved ones among them, in order of their bits.
func (c Cell) AllFields() []Field {
	all := slices.Concat(c.Fields, c.ReservedFields)
	slices.SortFunc(all, func(a, b Field) int { return a.LSB - b.LSB })
	return all
}

// WithCount returns a copy of the layout that also takes n cells.
func (l *Layout) WithCount(n int) *Layout {
	wider := *l
	wider.Counts = append(slices.Clone(l.Counts), n)
	slices.Sort(wider.Counts)
	wider.Cells = l.First(max(n, len(l.Cells)))
	return &wider
}
