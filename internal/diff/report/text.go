// Package report writes a diff's result as text for a terminal, Markdown or annotations for a pull request,
// or JSON for scripts.
package report

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/diff"
)

// colours are the terminal's codes for each impact.
var colours = map[diff.Impact]string{diff.Silent: "1;31", diff.Breaking: "33", diff.Compatible: "32", diff.Docs: "2"}

// Text lists the changes that are shown, and ends with their numbers.
func Text(result *diff.Result, colour bool) []byte {
	const width = len("compatible")
	var b bytes.Buffer
	line := func(label, text string) { fmt.Fprintf(&b, "%s  %s\n", label, diag.Printable(text)) }
	indent := strings.Repeat(" ", width+2)
	for _, c := range result.Shown() {
		label := fmt.Sprintf("%-*s", width, c.Impact)
		if colour {
			label = "\x1b[" + colours[c.Impact] + "m" + label + "\x1b[0m"
		}
		line(label, location(c, c.Path())+": "+c.Sentence())
		if len(c.Instances) > 1 {
			line(indent, "also in "+strings.Join(c.Instances[1:], ", "))
		}
		// Beside the lines that use them, the names are needed only if they must be changed.
		if len(c.Go) > 0 && (!result.HasUses || c.Impact == diff.Breaking) {
			line(indent, "Go: "+plainGoNames(c.Go))
		}
		for _, text := range wrap(c.UseStrings()) {
			line(indent, text)
		}
	}
	if b.Len() > 0 {
		b.WriteByte('\n')
	}
	b.WriteString(summary(result) + "\n")
	return b.Bytes()
}

// wrap joins words into lines that fit a terminal.
func wrap(words []string) []string {
	const width = 100
	var lines []string
	for _, word := range words {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(word) < width {
			lines[last] += "  " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// summary counts the changes in one line.
func summary(result *diff.Result) string {
	switch {
	case len(result.Changes) == 0:
		return "no changes"
	case !result.HasUses:
		return countImpacts(result.Changes).String()
	}
	reached := len(result.Shown()) // these come first
	return "reached: " + cmp.Or(countImpacts(result.Changes[:reached]).String(), "nothing") +
		"; not reached: " + cmp.Or(countImpacts(result.Changes[reached:]).String(), "nothing")
}

func plainGoNames(names []diff.GoChange) string {
	const most = 4
	return goNames(names, most, " -> ", func(name string) string { return name })
}

// location puts a change's target, if it has one, before a path.
func location(c diff.Change, path string) string {
	if c.Target == "" || c.Target == path {
		return path
	}
	return c.Scope() + ": " + path
}

// goNames lists the first few of the Go names, each passed through quote.
func goNames(names []diff.GoChange, most int, arrow string, quote func(string) string) string {
	var texts []string
	for _, name := range names[:min(most, len(names))] {
		switch name.New {
		case name.Old:
			texts = append(texts, quote(name.Old))
		case "":
			texts = append(texts, quote(name.Old)+" (gone)")
		default:
			texts = append(texts, quote(name.Old)+arrow+quote(name.New))
		}
	}
	return andMore(texts, len(names))
}

// andMore joins the first items of a list that has count in all.
func andMore(first []string, count int) string {
	text := strings.Join(first, ", ")
	if count > len(first) {
		text += fmt.Sprintf(" and %d more", count-len(first))
	}
	return text
}

// impactCounts is a number of changes for each impact.
type impactCounts [diff.Silent + 1]int

func countImpacts(changes []diff.Change) (t impactCounts) {
	for i := range changes {
		t[changes[i].Impact]++
	}
	return t
}

// String returns "2 silent, 5 docs".
func (t impactCounts) String() string {
	var counts []string
	for _, impact := range diff.Impacts() {
		if t[impact] > 0 {
			counts = append(counts, fmt.Sprint(t[impact], " ", impact))
		}
	}
	return strings.Join(counts, ", ")
}
