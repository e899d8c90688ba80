// Package cleanup recovers a document's own text from the form in which it was copied: a web page,
// a mail, a quoted reply, a patch, a copy with line numbers, or any of these flattened onto one line.
// It knows nothing of what the text means.
package cleanup

import (
	"html"
	"regexp"
	"strconv"
	"strings"
)

// Text is one document that the input may hold.
type Text struct {
	Lines []Line
	// Patched is set for a file that was taken from a patch.
	Patched bool
}

// Line is a line of a recovered document.
type Line struct {
	Text string
	// Number is the line of the input that it came from.
	Number int
	// Gap, if set, stands for lines that are absent before this one.
	Gap *Gap

	// resumed is set where a reply's own lines were taken out before this one.
	resumed bool
	// split is set where the line's start was guessed, in a flattened patch.
	split bool
}

// Gap is a place where a copy lacks lines.
type Gap struct {
	// Why completes "lines are missing: ...".
	Why string
	// MaybeBlank is set where the copy dropped all its blank lines, and this may be no more than that.
	MaybeBlank bool
	// Throughout is set where the fault may lie anywhere within the line, and not only before it.
	Throughout bool
}

// Recover returns the documents in an input: each file of a patch as it is afterwards, and the text
// around the patches, at each depth of quoting.
func Recover(input string) []Text {
	var lines []Line
	for i, text := range strings.Split(typography.Replace(colourCode.ReplaceAllString(stripMarkup(input), "")), "\n") {
		lines = append(lines, Line{Text: text, Number: i + 1})
	}
	lines = expand(decodeQuotedPrintable(lines), splitNumbered)
	lines = expand(stripNumbers(lines), splitQuoted)
	var texts []Text
	for _, level := range quoteLevels(lines) {
		for _, text := range applyPatches(expand(stripNumbers(level), splitPatch)) {
			markSnips(text.Lines)
			texts = append(texts, text)
		}
	}
	return texts
}

// colourCode matches the colours in a patch that was saved from a terminal.
var colourCode = regexp.MustCompile(`\x1b\[[\d;]*[mK]`)

// typography undoes what word processors and web pages do to punctuation.
var typography = strings.NewReplacer(
	"\u2010", "-", "\u2011", "-", "\u2012", "-", "\u2013", "-", "\u2014", "-", "\u2212", "-", "\u2022", "-", "\u00ad", "",
	"\u2018", "'", "\u2019", "'", "\u201c", `"`, "\u201d", `"`, "\u2026", "...", "\uff1a", ":",
	"\u2002", " ", "\u2003", " ", "\u2009", " ", "\u3000", " ", "\f", " ", "\v", " ",
)

var (
	pageStart = regexp.MustCompile(`(?i)^\s*<(!doctype html|html|pre)\b`)
	markup    = regexp.MustCompile(`(?is)<script\b.*?</script>|<style\b.*?</style>|<!--.*?-->|</?[a-z!][^<>]*>`)
	breakTag  = regexp.MustCompile(`(?i)^</?(br|p|div|tr|td|li|pre|h\d)\b`)
)

// stripMarkup returns the text of a saved web page, on the same lines.
func stripMarkup(input string) string {
	if !pageStart.MatchString(input) {
		return input
	}
	return strings.ReplaceAll(html.UnescapeString(markup.ReplaceAllStringFunc(input, func(tag string) string {
		kept := strings.Repeat("\n", strings.Count(tag, "\n"))
		if breakTag.MatchString(tag) {
			kept += " "
		}
		return kept
	})), "\u00a0", " ")
}

var (
	quotedPrintable = regexp.MustCompile(`(?i)^content-transfer-encoding:\s*quoted-printable`)
	escapedBytes    = regexp.MustCompile(`(=[0-9A-F]{2})+`)
)

// decodeQuotedPrintable decodes a raw mail that says it is so encoded. Unlike
// mime/quotedprintable, it keeps track of the line that each came from.
func decodeQuotedPrintable(lines []Line) []Line {
	var decoded []Line
	var pending strings.Builder
	active, first := false, 0
	for i, line := range lines {
		if !active {
			active = quotedPrintable.MatchString(line.Text)
			decoded = append(decoded, line)
			continue
		}
		if pending.Len() == 0 {
			first = line.Number
		}
		text, continued := strings.CutSuffix(line.Text, "=")
		pending.WriteString(text)
		if !continued || i == len(lines)-1 {
			decoded = append(decoded, Line{Text: escapedBytes.ReplaceAllStringFunc(pending.String(), unescape), Number: first})
			pending.Reset()
		}
	}
	return decoded
}

var unprintable = strings.NewReplacer("\n", " ", "\r", " ", "\x00", " ", "\u00a0", " ")

func unescape(escaped string) string {
	var raw []byte
	for pair := range strings.SplitSeq(escaped[1:], "=") {
		b, _ := strconv.ParseUint(pair, 16, 8) // the pattern admits only hexadecimal digits
		raw = append(raw, byte(b))
	}
	return typography.Replace(unprintable.Replace(string(raw)))
}

// expand replaces each line that split finds to be flattened with the lines that it was.
func expand(lines []Line, split func(text string) []Line) []Line {
	expanded := make([]Line, 0, len(lines))
	for _, line := range lines {
		parts := split(line.Text)
		if len(parts) == 0 {
			expanded = append(expanded, line)
			continue
		}
		parts[0].Gap, parts[0].resumed = line.Gap, line.resumed
		for _, part := range parts {
			part.Number = line.Number
			expanded = append(expanded, part)
		}
	}
	return expanded
}

var snip = regexp.MustCompile(`(?i)^[\s>]*[\[<(]+\s*(\.\.\.+|snip+(ed)?|cut|trimmed)\s*[\]>)]+\s*$`)

// markSnips turns the marks that people leave for what they cut into gaps.
func markSnips(lines []Line) {
	for i, line := range lines {
		if snip.MatchString(line.Text) {
			lines[i].Text, lines[i].Gap = "", snipped
		}
	}
}

var snipped = &Gap{Why: "the text was cut here"}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }
