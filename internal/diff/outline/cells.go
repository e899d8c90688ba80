package outline

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// ofBinding outlines a binding's packages. The first is in the output folder itself, and is the root.
func ofBinding(packages []cellnames.Package) *Node {
	root := layout("binding", packages[0].Spec)
	for _, pkg := range packages[1:] {
		root.children = append(root.children, cellPackage(pkg))
	}
	return root
}

// cellPackage outlines a package beneath the output folder.
func cellPackage(pkg cellnames.Package) *Node {
	n := layout(pkg.Name, pkg.Spec)
	n.Package, n.IfRemoved = pkg.Name, Breaking
	return n
}

func layout(name string, spec *cellnames.Spec) *Node {
	l := spec.Layout
	compatibles := slices.Compact(slices.Sorted(slices.Values(l.Compatibles)))
	n := &Node{
		Kind: Binding, Name: name, Place: strings.Join(compatibles, " "), Summary: cells.Quantity(l.Lengths()...),
		Facts: []Fact{
			cellCount(l),
			allowing(Compatibles, orNone(strings.Join(compatibles, " ")), Allowance{Items: compatibles}),
			described(l.Title),
		},
		Symbols: []Symbol{{Role: "spec", Name: "Spec", Type: "struct"}},
		Mark:    func(subject *Subject) { subject.Layout = l },
	}
	if len(l.Lengths()) > 1 {
		n.Symbols = append(n.Symbols, Symbol{Role: "count", Name: "Spec." + cellnames.CellCount, Type: "int", Shape: []What{CellCount}})
	}
	for i := range spec.Cells {
		child := cell(i, &spec.Cells[i])
		if !l.Optional(i) { // it lengthens what existing code encodes
			child.IfAdded = Silent
		}
		n.children = append(n.children, child)
	}
	return n
}

// cellCount is a fact that may gain longer counts only, since a specifier is encoded in the fewest cells that hold it.
func cellCount(l *cells.Layout) Fact {
	var items []string
	for i := range l.Counts {
		items = append(items, fmt.Sprint(l.Counts[:i+1]))
	}
	for _, length := range l.Lengths() {
		items = append(items, strconv.Itoa(length))
	}
	count := allowing(CellCount, cells.Quantity(l.Lengths()...), Allowance{Items: items})
	if !slices.Equal(l.Counts, l.Lengths()) {
		count.Text += fmt.Sprint(", stated as ", cells.List(l.Counts, "or"))
		count.Key = count.Text
	}
	return count
}

func cell(index int, c *cellnames.Cell) *Node {
	place := "cell " + strconv.Itoa(index)
	n := &Node{
		Kind: Cell, Name: c.Model.Name, Place: place, Summary: place,
		Facts: []Fact{fact(Moved, Compatible, place), hasValues(c.Model.Values), described(c.Model.Description)},
		Mark:  func(subject *Subject) { subject.Cell = &c.Model },
	}
	member(n, "Spec", c.Member, c.Model.Field, []Term{{byPosition, uint64(index)}}, len(c.Fields) > 0)
	if len(c.Fields) > 0 && c.Model.Documented() != math.MaxUint32 {
		n.Symbols = append(n.Symbols, Symbol{Role: "spare bits", Name: c.Type + "." + cellnames.Undocumented, Type: "uint32"})
	}
	for i := range c.Fields {
		f := &c.Fields[i]
		child := field(Field, &f.Model.Field)
		member(child, c.Type, f.Member, f.Model, position(&f.Model.Field), false)
		n.children = append(n.children, child)
	}
	return n
}

// member gives n what a cell and a field have alike: bounds, values and a member of the struct called owner.
func member(n *Node, owner string, m cellnames.Member, model cells.Field, meaning []Term, isStruct bool) {
	n.Facts = append(n.Facts, bounds(model))
	n.Symbols = []Symbol{{
		Role: "member", Name: owner + "." + m.Name, Type: m.Type,
		Lenient: m.Type != "bool" && !isStruct, Meaning: meaning, Shape: byFieldType,
	}}
	n.Stems = []string{m.Type, m.Name}
	switch {
	case isStruct:
		n.Symbols = append(n.Symbols, Symbol{Role: "type", Name: m.Type, Type: "struct", Shape: byFieldType})
	case m.Type != "bool" && m.Type != "uint32":
		n.Symbols = append(n.Symbols, Symbol{Role: "type", Name: m.Type, Type: "uint32", Shape: byFieldType})
	}
	constants := map[uint64]string{}
	for _, c := range m.Constants {
		constants[c.Model.Value] = c.Name
	}
	n.children = values(model.Values, func(v *bitfield.Value) Symbol { return Symbol{Name: constants[v.Value], Type: m.Type} })
	// A plain switch has no constants, yet if off and on trade places, true does the opposite.
	for _, value := range n.children {
		if value.Symbols == nil && value.Name != cells.Reserved {
			value.Fact(Value).Least = Silent
		}
	}
}

// bounds returns the fact of what Validate lets through, beside the documented values.
func bounds(f cells.Field) Fact {
	allows := Allowance{Max: math.MaxUint32}
	if f.Minimum != nil {
		allows.Min = int64(*f.Minimum)
	}
	if f.Maximum != nil {
		allows.Max = int64(*f.Maximum)
	}
	return allowing(Range, orNone(f.Range()), allows)
}
