package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// dialect is the version of svdtools whose reading of a patch is followed.
type dialect int

const (
	// current is the Rust tool.
	current dialect = iota
	// python is its deprecated predecessor. It is tried only where current fails.
	python
)

var modernDirectives = []string{"_prefix", "_suffix", "_clear_fields", "_expand_array", "_expand_cluster", "_clusters", "_name"}

// isModern reports whether an entry means nothing to the Python tool.
func isModern(entry yamldoc.Pair) bool {
	return strings.HasPrefix(entry.Key, optionalMark) ||
		slices.Contains(modernDirectives, entry.Key) ||
		directions[entry.Key].effect != "" ||
		entry.Key == "_include" && entry.Value.Kind == yamldoc.Scalar
}
