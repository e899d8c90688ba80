package outline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
)

// whole stands for an index where all the elements are meant.
const whole = -1

// span is a peripheral, cluster, register or field as a whole, or one element of an array of them.
type span struct {
	dim *svd.Dim
	// base is the first element's address, offset or bit.
	base uint64
	// element is an index from 0, or whole.
	element int
	// width and end are set for a field, whose last elements the register's end may cut short.
	width, end uint64
	// positions has the lowest bit of each element of a series of fields that are not evenly spaced.
	positions uint64
}

var (
	byStride  = []What{Stride}
	byIndices = []What{Indices}
	byLength  = []What{Length, Indices}
)

func (s span) isArray() bool { return s.dim != nil && s.element == whole }

// start returns the position of the span's first element.
func (s span) start() uint64 { return s.base + s.dim.Offset(max(s.element, 0)) }

// extent returns the meaning of a name that reaches element i.
func (s span) extent(i int) []Term {
	start := s.base + s.dim.Offset(i)
	return []Term{{byPosition, start}, {bySize, min(s.width, s.end-start)}}
}

func (s span) expand(text string) string {
	if s.element == whole {
		return text
	}
	return s.dim.Expand(text, s.element)
}

// describe adds an array's length, stride and elements to its node.
func (s span) describe(n *Node, part func(element int) []*Node) {
	if !s.isArray() {
		return
	}
	array := fmt.Sprintf(", %d elements %s apart", s.dim.Count, Number(s.dim.Increment))
	n.Place += array
	n.Summary += array
	n.Facts = append(n.Facts, fact(Length, Compatible, strconv.Itoa(s.dim.Count)), fact(Stride, Compatible, Number(s.dim.Increment)))
	if !s.dim.IsArray() {
		n.Facts = append(n.Facts, fact(Indices, Compatible, strings.Join(s.dim.Indices, ",")))
	}
	n.PartCount = max(n.PartCount, 1) * s.dim.Count
	n.Parts = func() []*Node {
		var parts []*Node
		for i := range s.dim.Count {
			parts = append(parts, part(i)...)
		}
		return parts
	}
}

// appendAccessors appends a symbol like the model for each of the names that reach the span. The model's name is their prefix.
func (s span) appendAccessors(symbols []Symbol, names regplan.Accessors, model Symbol) []Symbol {
	add := func(role, name, typePrefix string, terms ...Term) {
		symbol := model
		symbol.Role, symbol.Name, symbol.Type = model.Role+role, model.Name+name, typePrefix+model.Type
		symbol.Meaning = slices.Concat(terms, model.Meaning)
		symbols = append(symbols, symbol)
	}
	if s.dim != nil {
		model.Shape = append([]What{Length, Indices}, model.Shape...)
	}
	switch {
	case s.isArray():
		for i, name := range names.Elements {
			add(" "+s.dim.Indices[i], name, "", s.extent(i)...)
		}
	case max(s.element, 0) < len(names.Elements):
		add("", names.Elements[max(s.element, 0)], "", s.extent(max(s.element, 0))...)
	}
	// In an expanded array, the first element holds the indexed accessor.
	if names.Indexed != "" && s.element <= 0 {
		add("(i)", names.Indexed, "(i int) ", Term{byPosition[:1], s.base}, Term{byStride, s.dim.Increment}, Term{bySize, s.width},
			Term{byIndices, uint64(names.First)}, Term{byIndices, truth(names.Descending)}, Term{byLength, uint64(names.Count)},
			Term{byStride, s.positions})
	}
	return symbols
}

// constants returns the symbols for an array's length and its named indices.
func (s span) constants(array regplan.Array, names regplan.Accessors) []Symbol {
	if array.Len == "" || s.element > 0 {
		return nil
	}
	symbols := []Symbol{{Role: "length", Name: array.Len, Meaning: []Term{{byLength, uint64(names.Count)}}, Shape: byLength}}
	repeats := map[string]int{}
	for _, index := range array.Indices {
		repeats[index.Name]++
		role := fmt.Sprint("index ", index.Name, " ", repeats[index.Name])
		symbols = append(symbols, Symbol{Role: role, Name: index.Const, Meaning: []Term{{byIndices, index.Value.Value}}, Shape: byLength})
	}
	return symbols
}
