package xmltree

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// MaxDim is the limit on the elements of one array.
const MaxDim = 1 << 16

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
			run = CountingFrom(min(first, last), min(max(first, last)-min(first, last), MaxDim)+1, min(len(m[1]), len(m[2])))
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
		if indices = append(indices, run...); len(indices) > MaxDim {
			break
		}
	}
	return indices
}

// CountingFrom returns count numbers, padded with zeros to a number of digits.
func CountingFrom(first, count, digits int) []string {
	numbers := make([]string, count)
	for i := range numbers {
		numbers[i] = fmt.Sprintf("%0*d", digits, first+i)
	}
	return numbers
}

// Indices returns what stands for %s in each element of an array of count, given its dimIndex.
// The result has another length if the two disagree.
func Indices(dimIndex string, count int) []string {
	if dimIndex == "" {
		return CountingFrom(0, min(count, MaxDim), 0)
	}
	indices := parseIndices(dimIndex)
	if len(indices) < count && strings.Count(dimIndex, ",") == count-1 { // R and R1 fold into the indices "" and "1"
		return strings.Split(strings.Join(strings.Fields(dimIndex), ""), ",")
	}
	return indices
}

// WithIndex returns a name or description with an index in place of %s or [%s].
func WithIndex(text, index string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "[%s]", index), "%s", index)
}
