package cells

import (
	"regexp"
	"slices"
	"strings"
)

// Claim is how closely a layout names a compatible. A greater one wins.
type Claim int

// The claims.
const (
	NoClaim Claim = iota
	ByPattern
	ByName
)

// generic compatibles stand in bindings as a last fallback, and say nothing about cells.
var generic = []string{"arm,primecell", "syscon", "simple-bus", "simple-mfd"}

var placeholder = regexp.MustCompile(`<[^<>]*>`)

// Claims says whether the layout is for a compatible. In the layout's own list, <chip> stands
// for any text, and an entry that starts with ^ is a regular expression.
func (l *Layout) Claims(compatible string) Claim {
	switch {
	case slices.Contains(generic, compatible):
		return NoClaim
	case slices.Contains(l.Compatibles, compatible):
		return ByName
	}
	for _, pattern := range l.Compatibles {
		if !strings.HasPrefix(pattern, "^") {
			if !placeholder.MatchString(pattern) {
				continue
			}
			pattern = "^" + placeholder.ReplaceAllString(regexp.QuoteMeta(pattern), ".+") + "$"
		}
		if matched, _ := regexp.MatchString(pattern, compatible); matched { // a broken pattern matches nothing
			return ByPattern
		}
	}
	return NoClaim
}
