package lint

import (
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/patch"
	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/svd"
)

// An SVD that marks no flag behaviour gives only names and prose to go by.
var (
	statusName  = regexp.MustCompile(`(?i)(^|_)([IMC]?SR|IFR?|INTFLAGS?|FLAGS?|(INT)?(STAT(US)?|STS))(\d+|%s|\[%s\])?$`)
	statusProse = regexp.MustCompile(`(?i)\b(status|flags?|pending)\b`)
	// commandWords mark a register that acts on the flags of another, or configures them.
	commandWords = regexp.MustCompile(`(?i)\b(enable|disable|mask|select(ion)?|set|clear|force)\b`)
	controlWords = regexp.MustCompile(`(?i)\b(control|config(uration)?)\b|CSR`)
	settingName  = regexp.MustCompile(`(?i)(EN|IE|SEL|MASK|MSK)(\d+|%s)?$`)
	settingProse = regexp.MustCompile(`(?i)\b(enables?|disables?|mask|select(s|ion)?)\b`)
	flagProse    = regexp.MustCompile(`(?i)\b(flag|error|pending|overrun|underrun|overflow|occurred|detected)\b`)
)

// unmarkedFlags finds the status registers for which Set and Clear would write flags back as they were read.
func unmarkedFlags(peripherals []*svd.Peripheral) []validate.Finding {
	var findings []validate.Finding
	walk(peripherals, func(s validate.Subject) {
		if s.Register == nil || s.Field != nil {
			return
		}
		var names []string
		for _, f := range likelyFlags(s.Register) {
			names = append(names, f.Name)
		}
		if len(names) == 0 {
			return
		}
		const mostNamed = 6
		if len(names) > mostNamed {
			names = append(names[:mostNamed], "...")
		}
		d := new(diag.List).Warnf(s.Register.Pos, diag.CodeUnmarkedFlags, "the status register does not say what a write does to %s",
			strings.Join(names, ", ")).
			In(s.Path()).Fix("until it does, a read-modify-write may clear flags by accident")
		findings = append(findings, validate.Finding{Diagnostic: d, Subject: s})
	})
	return findings
}

// likelyFlags returns the writable fields that seem to be flags, if r is a status register with no side effect marked.
func likelyFlags(r *svd.Register) []*svd.Field {
	summary, _, _ := strings.Cut(r.Description[:min(len(r.Description), 80)], ". ")
	isStatus := statusName.MatchString(r.Name) || statusProse.MatchString(summary) && !commandWords.MatchString(summary)
	if !isStatus || r.Action.Bits != 0 ||
		slices.ContainsFunc(r.Fields, func(f *svd.Field) bool { return f.OnWrite != "" || f.OnRead != "" }) {
		return nil
	}
	mixed := controlWords.MatchString(r.Name + " " + summary)
	return slices.DeleteFunc(slices.Clone(r.Fields), func(f *svd.Field) bool {
		opening := f.Description[:min(len(f.Description), 60)]
		if !f.Access.Readable() || !f.Access.Writable() {
			return true
		}
		if _, isFlag := clearedBy(f); isFlag {
			return false
		}
		return f.Width != 1 || settingName.MatchString(f.Name) || settingProse.MatchString(opening) || mixed &&
			!flagProse.MatchString(opening)
	})
}

// markFlags marks each flag whose description says what clears it, and leaves the rest to be filled in.
// A guess could not be told from a fact later, and a wrong one makes NoEffect clear the flag.
func markFlags(f validate.Finding, at *site) (mapping, string) {
	var marks mapping
	comment := "Each mark follows from the description that is quoted beside it."
	for _, flag := range likelyFlags(f.Register) {
		mark := line("{" + patch.Placeholder + ": {}}")
		if e, ok := clearedBy(flag); ok {
			mark = line("{" + e.directive + ": {}}").commented(`"` + e.quote + `"`)
		} else {
			comment = fillIn + " Write _W1C if writing 1 clears the bit, _W0C if writing 0 does, and _WM if it is no flag."
		}
		marks = append(marks, entry{literal(flag.Name), mark})
	}
	return at.within(marks), comment
}
