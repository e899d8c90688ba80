package prose

import (
	"sort"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding/cleanup"
)

const (
	// hidden stands for each byte that is not about the cells. Nothing is read across it.
	hidden = 0
	// reach is how far the text around a match is looked at, which keeps the work linear.
	reach = 64
	// longestDescription bounds what is kept of a description.
	longestDescription = 400
)

// span is the text from one offset up to another.
type span struct{ from, to int }

func (s span) holds(offset int) bool { return s.from <= offset && offset < s.to }

// text is a document as one string. Line ends and indentation are used as hints
// but never required, since many copies have lost them.
type text struct {
	content string
	path    string
	lines   []cleanup.Line
	starts  []int
	// partial is set if lines are absent anywhere.
	partial bool
}

func newText(path string, lines []cleanup.Line) text {
	t := text{path: path, lines: lines}
	var b strings.Builder
	for _, line := range lines {
		t.starts = append(t.starts, b.Len())
		t.partial = t.partial || line.Gap != nil
		b.WriteString(line.Text)
		b.WriteByte('\n')
	}
	t.content = b.String()
	return t
}

func (t text) all() span           { return span{0, len(t.content)} }
func (t text) slice(s span) string { return t.content[s.from:s.to] }

func (t text) lineOf(offset int) int { return max(sort.SearchInts(t.starts, offset+1)-1, 0) }

func (t text) pos(offset int) diag.Pos {
	if len(t.lines) == 0 {
		return diag.Pos{File: t.path, Line: 1}
	}
	return diag.Pos{File: t.path, Line: t.lines[t.lineOf(offset)].Number}
}

func (t text) before(offset int) string { return t.content[max(offset-reach, 0):offset] }
func (t text) after(offset int) string  { return t.content[offset:min(offset+reach, len(t.content))] }

// beforeWithin is like before, but does not look past the start of a span.
func (t text) beforeWithin(offset int, in span) string {
	return t.content[max(offset-reach, in.from):offset]
}

// indent returns the column of an offset that only spaces and a bullet precede, and else -1.
func (t text) indent(offset int) int {
	start := t.starts[t.lineOf(offset)]
	if offset-start > 2*reach || strings.Trim(t.content[start:offset], " \t-*|") != "" {
		return -1
	}
	lead := t.content[start:offset]
	lead = lead[:len(lead)-len(strings.TrimLeft(lead, " \t"))]
	return len(lead) + 7*strings.Count(lead, "\t")
}

func (t text) startsLine(offset int) bool { return t.indent(offset) >= 0 }

var lineEnd = compile(`^[ \t|]*\n`)

func (t text) endsLine(offset int) bool { return lineEnd.MatchString(t.after(offset)) }

// visible returns the stretches of a span that are neither hidden nor blank.
func (t text) visible(in span) (stretches []span) {
	for in.from < in.to {
		in.from = in.to - len(strings.TrimLeft(t.slice(in), "\x00"))
		stretch, _, _ := strings.Cut(t.slice(in), "\x00")
		if strings.TrimSpace(stretch) != "" {
			stretches = append(stretches, span{in.from, in.from + len(stretch)})
		}
		in.from += len(stretch)
	}
	return stretches
}

// match is a regular expression's match, with offsets into the whole text.
type match struct {
	span
	groups []span
	text   string
}

// group returns the text of a group, from 1.
func (m match) group(n int) string { return m.text[m.groups[n].from:m.groups[n].to] }

func (t text) findAll(pattern lazyRegexp, in span) []match { return t.findUpTo(pattern, in, -1) }

func (t text) findUpTo(pattern lazyRegexp, in span, most int) []match {
	var matches []match
	for _, at := range pattern().FindAllStringSubmatchIndex(t.slice(in), most) {
		m := match{text: t.content}
		for i := 0; i < len(at); i += 2 {
			m.groups = append(m.groups, span{in.from + max(at[i], 0), in.from + max(at[i+1], 0)})
		}
		m.span = m.groups[0]
		matches = append(matches, m)
	}
	return matches
}

func (t text) find(pattern lazyRegexp, in span) (match, bool) {
	if matches := t.findUpTo(pattern, in, 1); len(matches) > 0 {
		return matches[0], true
	}
	return match{}, false
}

// paragraphEnd is a blank line, unless the sentence goes on after it, as in a double-spaced copy.
var paragraphEnd = compile(`\S[ \t]*\n[ \t]*\n\s*[^\s\p{Ll}]`)

func (t text) firstParagraph(s span) span {
	s.to = max(min(s.to, s.from+4*longestDescription), s.from)
	s.from = s.to - len(strings.TrimLeft(t.slice(s), " \t\n:=|,.->"))
	if end, ok := t.find(paragraphEnd, s); ok {
		s.to = end.from + 1
	}
	return s
}

// sentence returns the first paragraph of a span on one line, without the punctuation that leads in and out of it.
func (t text) sentence(s span) string {
	raw, _, _ := strings.Cut(t.slice(t.firstParagraph(s)), "\x00")
	joined := strings.Join(strings.Fields(raw), " ")
	if len(joined) > longestDescription {
		joined = joined[:max(strings.LastIndexByte(joined[:longestDescription], ' '), 0)]
	}
	return strings.ToValidUTF8(strings.TrimRight(joined, " :;,.|*-("), "")
}

const (
	numberPattern = `0x[0-9a-f]+|0b[01]+|\d+`
	countPattern  = `\d{1,3}|one|two|three|four|five|six|seven|eight|nine|ten`
)

var countWords = strings.Fields("zero one two three four five six seven eight nine ten")

// count reads a match of countPattern.
func count(word string) int {
	for n, spelt := range countWords {
		if strings.EqualFold(word, spelt) {
			return n
		}
	}
	n, _ := strconv.Atoi(word) // 0 where the group did not take part
	return n
}

// reference ends the text before a mention that points at a cell or bit and does not introduce it.
var reference = compile(`(?i)\b(in|of|on|to|at|by|for|from|with|if|when|unless|about|see|than|as|via|into|setting|clearing|` +
	`using)\s+(the\s+)?$`)
