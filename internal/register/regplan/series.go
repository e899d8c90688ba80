package regplan

import (
	"iter"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/svd"
)

// series is a set of registers or fields whose names differ only in one number, in the order of their positions.
type series struct {
	// name has %s in place of the number.
	name string
	// items are indices into the list that was searched, and numbers are what their names have.
	items   []int
	numbers []string
}

// findSeries returns the series of two or more among names, in which the numbers count up or down by one.
// A name with several numbers can be in several series.
func findSeries(names []string) []series {
	type key struct{ before, after string }
	var all []series
	places := map[key]int{}
	for item, name := range names {
		if strings.Contains(name, "%") {
			continue // it would be taken for the place of the index
		}
		for start, end := range numbersIn(name) {
			k := key{name[:start], name[end:]}
			i, known := places[k]
			if !known {
				i, places[k] = len(all), len(all)
				all = append(all, series{name: k.before + "%s" + k.after})
			}
			all[i].items = append(all[i].items, item)
			all[i].numbers = append(all[i].numbers, name[start:end])
		}
	}
	return slices.DeleteFunc(all, func(s series) bool {
		_, _, consecutive := numbering(s.numbers)
		return len(s.items) < 2 || !consecutive
	})
}

// numbersIn yields the start and end of each run of digits in a name. The digit of I2C, I2S or I3C is no number.
func numbersIn(name string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for start := 0; start < len(name); start++ {
			end := len(name) - len(strings.TrimLeftFunc(name[start:], func(r rune) bool { return '0' <= r && r <= '9' }))
			if end == start {
				continue
			}
			around := name[max(start-1, 0):min(end+1, len(name))]
			isBus := strings.EqualFold(around, "I2C") || strings.EqualFold(around, "I2S") || strings.EqualFold(around, "I3C")
			if !isBus && !yield(start, end) {
				return
			}
			start = end
		}
	}
}

// dim returns the list that an SVD would have had for the series, and whether the positions are evenly spaced.
// It returns nil if two are the same.
func (s series) dim(positions []uint64) (dim *svd.Dim, even bool) {
	dim, even = &svd.Dim{Count: len(positions), Increment: positions[1] - positions[0], Indices: s.numbers}, true
	for i, position := range positions[1:] {
		step := position - positions[i]
		if step == 0 {
			return nil, false
		}
		even = even && step == dim.Increment
	}
	return dim, even
}

// accessors returns the names of the series' indexed form. Its elements have their own already.
func (s series) accessors() Accessors {
	first, descending, _ := numbering(s.numbers)
	return Accessors{Indexed: stem(s.name), First: first, Descending: descending, Count: len(s.items)}
}

// generalize returns the one text that stands for each element's, with a placeholder where each has its own number.
// It returns "" if they differ in anything else.
func (s series) generalize(placeholder string, text func(i int) string) string {
	parts := splitAtNumbers(text(0), text(1), s.numbers[0])
	for i, number := range s.numbers {
		if text(i) != strings.Join(parts, number) {
			return ""
		}
	}
	return strings.Join(parts, placeholder)
}

// splitAtNumbers splits a at each place where it has the given number, and b has another.
func splitAtNumbers(a, b, number string) []string {
	if a == b {
		return []string{a}
	}
	var others, parts []string
	for start, end := range numbersIn(b) {
		others = append(others, b[start:end])
	}
	from, nth := 0, 0
	for start, end := range numbersIn(a) {
		if a[start:end] == number && nth < len(others) && others[nth] != number {
			parts, from = append(parts, a[from:start]), end
		}
		nth++
	}
	return append(parts, a[from:])
}

// generalizeValues gives a merged field's values the descriptions that hold for every element.
func (s series) generalizeValues(merged *svd.Field, each []*svd.Field) {
	merged.Values = slices.Clone(merged.Values)
	for v := range merged.Values {
		merged.Values[v].Description = s.generalize("x", func(i int) string { return each[i].Values[v].Description })
	}
}

// pick returns the series' items from the list that was searched.
func pick[T any](s series, list []T) []T {
	return mapped(s.items, func(item int) T { return list[item] })
}

func mapped[T, U any](items []T, f func(T) U) []U {
	result := make([]U, len(items))
	for i, item := range items {
		result[i] = f(item)
	}
	return result
}
