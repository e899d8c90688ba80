package diag

import "slices"

var codes []string

// newCode defines a diagnostic's code, which is also the name of its lint rule. A released one never changes.
func newCode(name string) string {
	codes = append(codes, name)
	return name
}

// Codes returns every code, in order.
func Codes() []string { return slices.Sorted(slices.Values(codes)) }
