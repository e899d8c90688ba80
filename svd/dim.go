package svd

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

func withoutPlaceholder(name string) string { return xmltree.WithIndex(name, "") }

// nameAndDim returns n's name, which has a %s if and only if the Dim is not nil.
// An element is natural units long, or 0 if that is not known.
func (r *resolver) nameAndDim(n *node, natural uint64) (string, *Dim) {
	name := n.name
	patterned := strings.Contains(name, "%s")
	source := n.merged
	if !patterned {
		source = n.Element // an element derived from an array is not one itself
	}
	count, given := r.smallNumber(n, source.Child("dim"), xmltree.MaxDim)
	switch {
	case n.faulty, !given && !patterned:
		return name, nil
	case count == 0:
		r.warn(n, n.Element, diag.CodeDimSlip, "the name or <dim> suggests an array, but there is no count above 0").
			Fix("it is taken as one element")
		return withoutPlaceholder(name), nil
	case count == 1 && !patterned:
		return name, nil
	}
	dim := &Dim{Count: count, Increment: r.increment(n, count, natural), TypeName: n.merged.Value("dimName")}
	indices := r.indices(n, count)
	numbered := indices == nil || slices.Equal(indices, xmltree.CountingFrom(0, count, 0))
	if !patterned {
		name += "[%s]"
		r.warn(n, n.Element, diag.CodeDimSlip, "the name has no %%s, although there is a <dim>").Fix("the index is put at its end")
	}
	if strings.HasSuffix(name, "[%s]") && strings.Count(name, "%s") == 1 {
		if numbered {
			dim.IndexNames = r.indexNames(n)
			return name, dim
		}
		r.warn(n, n.Element, diag.CodeDimSlip, "an array is numbered from 0, but <dimIndex> says otherwise").
			Fix("it is taken as a list with those indices")
	}
	if dim.Indices = indices; indices == nil {
		dim.Indices = xmltree.CountingFrom(0, count, 0)
	}
	return strings.ReplaceAll(name, "[%s]", "%s"), dim
}

func (r *resolver) increment(n *node, count int, natural uint64) uint64 {
	e := n.merged.Child("dimIncrement")
	increment, _ := r.wideNumber(n, e)
	switch {
	case e != nil || count == 1:
		return increment
	case natural == 0:
		r.fail(n, n.Element, "there is a <dim> but no <dimIncrement>").Fix("give the distance between the elements")
	default:
		r.warn(n, n.Element, diag.CodeDimSlip, "there is a <dim> but no <dimIncrement>").Fix("the elements are taken to be adjacent")
	}
	return natural
}

// indices returns count indices from n's dimIndex, or nil if it has none.
func (r *resolver) indices(n *node, count int) []string {
	e := n.merged.Child("dimIndex")
	if e == nil || e.Text == "" {
		return nil
	}
	indices := xmltree.Indices(e.Text, count)
	r.spend(n, len(indices)/2)
	switch {
	case len(indices) == count:
		return indices
	case n.Child("dimIndex") == nil: // they were the base's, and n has another count
		return nil
	}
	r.warn(n, e, diag.CodeDimSlip, "<dimIndex> has %d indices, and <dim> is %d", len(indices), count).Fix("<dim> is taken as the count")
	if len(indices) > count {
		return indices[:count]
	}
	next := len(indices)
	if len(indices) > 0 {
		if last, err := strconv.ParseUint(indices[len(indices)-1], 10, 31); err == nil {
			next = int(last) + 1
		}
	}
	return append(indices, xmltree.CountingFrom(next, count-len(indices), 0)...)
}

func (r *resolver) indexNames(n *node) []Value {
	var names []Value
	for _, entry := range n.merged.Child("dimArrayIndex").All("enumeratedValue") {
		if value, ok := r.documentedValue(n, entry); ok && !value.Default {
			names = append(names, value)
		}
	}
	r.spend(n, len(names))
	sortValues(names)
	return names
}

// checkSpan fails an element whose last byte, at start plus its array plus size, is beyond 64 bits.
// It returns the offset of that byte.
func (r *resolver) checkSpan(n *node, start uint64, dim *Dim, lastByte uint64) uint64 {
	var increment uint64
	if dim != nil {
		increment = dim.Increment
	}
	high, span := bits.Mul64(uint64(dim.Len()-1), increment)
	end, carry := bits.Add64(start, span, 0)
	end, carryAgain := bits.Add64(end, lastByte, 0)
	if high|carry|carryAgain != 0 {
		r.fail(n, n.Element, "the address does not fit in 64 bits").Fix("correct the address, offset or increment")
		return 0
	}
	return end
}
