package svd

import (
	"fmt"
	"math/bits"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

var placeholders = strings.NewReplacer("[%s]", "", "%s", "")

func withoutPlaceholder(name string) string { return placeholders.Replace(name) }

// nameAndDim returns n's name, which has a %s if and only if the Dim is not nil.
// An element is natural units long, or 0 if that is not known.
func (r *resolver) nameAndDim(n *node, natural uint64) (string, *Dim) {
	name := n.name
	if name == "" {
		r.fail(n, n.Element, "a <%s> has no <name>", n.Tag).Fix("give it one")
		return "", nil
	}
	patterned := strings.Contains(name, "%s")
	source := n.merged
	if !patterned {
		source = n.Element // an element derived from an array is not one itself
	}
	count, given := r.smallNumber(n, source.Child("dim"), maxDim)
	switch {
	case !given && !patterned:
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
	numbered := indices == nil || slices.Equal(indices, countingFrom(0, count, 0))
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
		dim.Indices = countingFrom(0, count, 0)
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
	indices := parseIndices(e.Text)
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
	return append(indices, countingFrom(next, count-len(indices), 0)...)
}

var (
	numberRange = regexp.MustCompile(`^(\d{1,9})\s*-\s*(\d{1,9})$`)
	letterRange = regexp.MustCompile(`^(?:[A-Z]\s*-\s*[A-Z]|[a-z]\s*-\s*[a-z])$`)
)

// parseIndices reads a dimIndex: indices and ranges such as 1-6 or A-D, between commas.
// It stops just past the limit on dim.
func parseIndices(text string) []string {
	var indices []string
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		var run []string
		descending := false
		if m := numberRange.FindStringSubmatch(item); m != nil {
			first, _ := strconv.Atoi(m[1])
			last, _ := strconv.Atoi(m[2])
			descending = last < first
			run = countingFrom(min(first, last), min(max(first, last)-min(first, last), maxDim)+1, min(len(m[1]), len(m[2])))
		} else if letterRange.MatchString(item) {
			first, last := item[0], item[len(item)-1]
			descending = last < first
			for c := min(first, last); c <= max(first, last); c++ {
				run = append(run, string(c))
			}
		} else {
			run = strings.Fields(item)
		}
		if descending {
			slices.Reverse(run)
		}
		if indices = append(indices, run...); len(indices) > maxDim {
			break
		}
	}
	return indices
}

// countingFrom returns count numbers, padded with zeros to a number of digits.
func countingFrom(first, count, digits int) []string {
	numbers := make([]string, count)
	for i := range numbers {
		numbers[i] = fmt.Sprintf("%0*d", digits, first+i)
	}
	return numbers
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
