package chip

import (
	"cmp"
	"fmt"
	"slices"
)

const kib = 1024

// Range is the addresses from Start up to, and not including, End.
type Range struct{ Start, End uint64 }

// Span returns the range of size bytes at start.
func Span(start uint32, size int) Range { return Range{uint64(start), uint64(start) + uint64(size)} }

// Size returns the number of bytes in r.
func (r Range) Size() int { return int(r.End - r.Start) }

// Contains reports whether all of other lies in r.
func (r Range) Contains(other Range) bool { return r.Start <= other.Start && other.End <= r.End }

// Overlaps reports whether r and other have an address in common.
func (r Range) Overlaps(other Range) bool { return r.Start < other.End && other.Start < r.End }

// String returns the first and the last address.
func (r Range) String() string { return fmt.Sprintf("%#08x to %#08x", r.Start, r.End-1) }

// merge returns the addresses of some ranges as the fewest ranges, in order.
func merge(ranges []Range) []Range {
	var merged []Range
	for _, r := range slices.SortedFunc(slices.Values(ranges), func(a, b Range) int { return cmp.Compare(a.Start, b.Start) }) {
		if n := len(merged); n > 0 && r.Start <= merged[n-1].End {
			merged[n-1].End = max(merged[n-1].End, r.End)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// anyContains reports whether all of r lies in one of the ranges.
func anyContains(ranges []Range, r Range) bool {
	return slices.ContainsFunc(ranges, func(outer Range) bool { return outer.Contains(r) })
}

// FormatSize returns a number of bytes, in KiB if it is a whole number of them.
func FormatSize(bytes int) string {
	switch {
	case bytes == 1:
		return "1 byte"
	case bytes >= kib && bytes%kib == 0:
		return fmt.Sprintf("%d KiB", bytes/kib)
	}
	return fmt.Sprintf("%d bytes", bytes)
}
