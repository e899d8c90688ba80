package lint

import (
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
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
	writesZero   = regexp.MustCompile(`(?i)\b(writ(e|es|ing|ten)|programming)\b[^.1]{0,20}\b(0|zero)\b|\brc_w0\b`)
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

// likelyFlags returns the writable one-bit fields of a status register in which nothing has a side effect marked.
func likelyFlags(r *svd.Register) []*svd.Field {
	summary, _, _ := strings.Cut(r.Description[:min(len(r.Description), 80)], ". ")
	isStatus := statusName.MatchString(r.Name) || statusProse.MatchString(summary) && !commandWords.MatchString(summary)
	if !isStatus || slices.ContainsFunc(r.Fields, func(f *svd.Field) bool { return f.OnWrite != "" || f.OnRead != "" }) {
		return nil
	}
	mixed := controlWords.MatchString(r.Name + " " + summary)
	return slices.DeleteFunc(slices.Clone(r.Fields), func(f *svd.Field) bool {
		opening := f.Description[:min(len(f.Description), 60)]
		return f.Width != 1 || !f.Access.Readable() || !f.Access.Writable() ||
			settingName.MatchString(f.Name) || settingProse.MatchString(opening) || mixed && !flagProse.MatchString(opening)
	})
}

// markFlags guesses from the prose which value clears each flag.
func markFlags(f validate.Finding, at *site) (mapping, string) {
	var marks mapping
	for _, flag := range likelyFlags(f.Register) {
		directive := "_W1C"
		if writesZero.MatchString(flag.Description) {
			directive = "_W0C"
		}
		marks = append(marks, entry{literal(flag.Name), line("{" + directive + ": {}}")})
	}
	return at.within(marks), "This is a guess. Look each bit up: _W1C if writing 1 clears it, _W0C if writing 0 does, _WM if it is no flag."
}
