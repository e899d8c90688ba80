package lint

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/config"
)

// errorRules find contradictions, so that something in the generated code is wrong. generate only warns of them.
var errorRules = []string{
	diag.CodeFieldOverlap, diag.CodeRegisterOverlap, diag.CodeFieldPastEnd,
	diag.CodeValueTooWide, diag.CodeResetTooWide,
	diag.CodeMisaligned, diag.CodeShortStride, diag.CodeAddressOverflow, diag.CodeInterruptClash,
}

// CheckDisabled returns an error, of type [diag.List], if a config turns off a rule that does not exist.
func CheckDisabled(disabled []config.DisabledRule) error {
	var report diag.List
	for _, rule := range disabled {
		if !slices.Contains(diag.Codes(), rule.Name) {
			report.Errorf(rule.Pos, "unknown lint rule %q", rule.Name).Fix("%s", suggest.Remedy(rule.Name, diag.Codes()))
		}
	}
	return report.Err()
}
