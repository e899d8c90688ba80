package naming

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Strict is a Go scope for an input that its user writes. Two names that would be alike are
// an error, so adding one thing never renames another.
type Strict struct {
	taken  map[string]diag.Pos
	fixed  []string
	report *diag.List
}

// NewStrict returns a scope in which generated code always declares the fixed names.
func NewStrict(report *diag.List, fixed ...string) *Strict {
	return &Strict{taken: map[string]diag.Pos{}, fixed: fixed, report: report}
}

// Claim takes name, with the suffix if it is one of the fixed names, and returns what it took.
func (s *Strict) Claim(name string, pos diag.Pos, suffix string) string {
	if slices.Contains(s.fixed, name) {
		name += suffix
	}
	if other, clash := s.taken[name]; clash {
		s.report.Errorf(pos, "this would be called %s in Go, as what is on line %d is", name, other.Line).
			Fix("rename one of them").Code = diag.CodeNameClash
	} else if slices.Contains(s.fixed, name) {
		s.report.Errorf(pos, "this would be called %s in Go, which every generated package declares", name).
			Fix("rename it").Code = diag.CodeNameClash
	}
	s.taken[name] = pos
	return name
}
