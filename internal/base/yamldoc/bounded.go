package yamldoc

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/suggest"
)

// AsChoice returns the index of the keyword that n is, in any letter case. It is -1 if n is absent or none of them.
func (n *Node) AsChoice(report *diag.List, choices ...string) int {
	i := slices.Index(choices, strings.ToLower(n.AsString(report)))
	if n != nil && i < 0 {
		report.Errorf(n.Pos, "%q is not possible here", n.Text).Fix("%s", suggest.Remedy(n.Text, choices))
	}
	return i
}

// AsUintIn returns a number from least to most, or the fallback if n is absent or wrong.
func (n *Node) AsUintIn(report *diag.List, least, most, fallback uint64) uint64 {
	if n == nil {
		return fallback
	}
	if value, ok := numeral.ParseUint(n.Text); ok && least <= value && value <= most {
		return value
	}
	report.Errorf(n.Pos, "%q is not possible here", n.Text).Fix("use a whole number from %d to %d", least, most)
	return fallback
}

// CountNested counts the entries of the lists that the items have under the given keys, at any depth.
// A reader checks its limits with it before it reads anything, since aliases let a short file say a great deal.
func CountNested(items []*Node, keys ...string) int {
	count := 0
	for _, item := range items {
		for _, key := range keys {
			entries := item.Get(key).OneOrMany()
			count += len(entries) + CountNested(entries, keys...)
		}
	}
	return count
}

// CheckCount reports an error at n, and returns false, if there are more than the most things of a kind.
func (n *Node) CheckCount(report *diag.List, count, most int, what string) bool {
	if count > most {
		report.Errorf(n.Pos, "there are more than the limit of %d %s", most, what).Fix("use fewer")
	}
	return count <= most
}
