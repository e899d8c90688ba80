package lint

import (
	"slices"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/register/patch"
)

const (
	codeUnmarkedFlags = "unmarked-flags"
	codeIncomplete    = "incomplete"
	// codeOther is for a reader's warning that names no kind.
	codeOther = "other"
)

// errorRules find contradictions, so that something in the generated code is wrong. generate only warns of them.
var errorRules = []string{
	"field-overlap", "register-overlap", "field-past-end", "value-too-wide", "reset-too-wide",
	"misaligned", "short-stride", "address-overflow", "interrupt-clash",
}

// Rules are the names of all the rules. docs/lint.md describes each.
var Rules = slices.Concat(errorRules, []string{
	codeUnmarkedFlags, "name-clash", "peripheral-overlap", "odd-size", "access-conflict",
	"leading-zeros", "misspelt-word", "unknown-word", "missing-name", "missing-value", "field-slip", "dim-slip",
	"ambiguous-base", "dangling-values", "misplaced-tag", "repeated-tag", "stray-tag", "address-unit",
	patch.CodeIgnored, patch.CodeNoMatch, patch.CodeNoEffect, patch.CodeConflict, patch.CodeLoss, patch.CodeDialect,
	codeIncomplete, "no-compatible", "other-version", "cell-count", "count-only", "plain-cell", "follows-master", "described-twice",
	"unplaced", "unplaced-bound", "dropped-lines", "binary-as-hex", "shifted-values", "values-as-flags",
	"encoding", codeOther,
})

// CheckDisabled returns an error, of type [diag.List], if a config turns off a rule that does not exist.
func CheckDisabled(disabled []gen.DisabledRule) error {
	var report diag.List
	for _, rule := range disabled {
		if !slices.Contains(Rules, rule.Name) {
			report.Errorf(rule.Pos, "unknown lint rule %q", rule.Name).Fix("%s", suggest.Remedy(rule.Name, Rules))
		}
	}
	return report.Err()
}
