package yamldoc

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// Claims reports whether f is meant to be in the format that a top-level key names, even if its YAML
// is broken. Prose can start a line with the same word, so the key must come first in the file,
// or one of the format's other keys must be there too.
func Claims(f *source.File, key string, others ...string) bool {
	head := f.Head(MaxSize)
	keyPattern := func(keys ...string) string { return `["']?(?i:` + strings.Join(keys, "|") + `)["']?[ \t]*:` }
	if regexp.MustCompile(`\A(\s|#.*\n|%.*\n|---|\{)*` + keyPattern(key)).Match(head) {
		return true
	}
	atTop := func(keys ...string) bool {
		pattern := regexp.MustCompile(`\A` + keyPattern(keys...))
		for line := range strings.Lines(string(head)) {
			if line[0] > ' ' && pattern.MatchString(line) {
				return true
			}
		}
		return false
	}
	return atTop(key) && atTop(others...)
}

// Read parses a file of a versioned format and passes it to read, which reports to a list of its own.
// The problems are then added to report, once each and by line. Read returns false if one is an error.
func Read(f *source.File, version string, report *diag.List, read func(root *Node, problems *diag.List)) bool {
	root := Parse(f, report)
	if root == nil {
		return false
	}
	var problems diag.List
	if root.CheckVersion(&problems, version) {
		read(root, &problems)
	}
	slices.SortStableFunc(problems, func(a, b *diag.Diagnostic) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) })
	*report = append(*report, problems.Distinct()...)
	return !problems.Has(diag.Error)
}

// CheckVersion reports an error unless the top-level key "version" has the one value that is known.
// It returns false for another version, whose other keys may mean anything.
func (n *Node) CheckVersion(report *diag.List, known string) bool {
	version := n.Require(report, "version")
	if version != nil && version.Text != known {
		report.Errorf(version.Pos, "this regsmith reads version %s of the format, and not %q", known, version.Text).
			Fix("write version: %s, or update regsmith; the key gives the version of the file's format", known)
		return false
	}
	return true
}
