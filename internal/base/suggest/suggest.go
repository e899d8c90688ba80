// Package suggest finds the name that a user most likely meant.
package suggest

import (
	"fmt"
	"strings"
)

const (
	longestCompared = 100
	mostListed      = 12
)

// Closest returns the candidate nearest to a mistyped name, if one is near.
func Closest(name string, candidates []string) (string, bool) {
	if len(name) > longestCompared {
		return "", false
	}
	name = strings.ToLower(name)
	best, bestDistance := "", len(name)/3+2
	for _, candidate := range candidates {
		if len(candidate) > longestCompared {
			continue
		}
		lower := strings.ToLower(candidate)
		d := distance(name, lower)
		unfinished := d == bestDistance && best != "" && strings.HasPrefix(lower, name) && !strings.HasPrefix(strings.ToLower(best), name)
		if d < bestDistance && d < len(name) || unfinished {
			best, bestDistance = candidate, d
		}
	}
	return best, best != ""
}

// Remedy returns advice for a name that is not among the candidates: the nearest, or else the choices.
func Remedy(name string, candidates []string) string {
	if best, ok := Closest(name, candidates); ok {
		return fmt.Sprintf("did you mean %q?", best)
	}
	switch {
	case len(candidates) == 0:
		return "there is nothing to choose from"
	case len(candidates) > mostListed:
		return fmt.Sprintf("the choices are %s and %d more", strings.Join(candidates[:mostListed], ", "), len(candidates)-mostListed)
	}
	return "the choices are " + strings.Join(candidates, ", ")
}

// distance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func distance(a, b string) int {
	before, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := last[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(last[j]+1, row[j-1]+1, replace)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], before[j-2]+1)
			}
		}
		before, last, row = last, row, before
	}
	return last[len(b)]
}
