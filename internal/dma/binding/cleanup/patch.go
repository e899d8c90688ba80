package cleanup

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const hunkPattern = `@@ -\d+(?:,(\d+))? \+(\d+)(?:,(\d+))? @@`

var (
	hunkHeader = regexp.MustCompile(`^\s*` + hunkPattern + ` ?(.*)`)
	fileHeader = regexp.MustCompile(`^\s*(diff -|Index: |\+\+\+ \S)`)
	hunkEnd    = regexp.MustCompile(`^(--\s*$|--- (a/|/dev/null))`)
	// A code host heads each file of a commit with the lines added and removed, and drops the signs.
	commitPageHeader = regexp.MustCompile(`^\+(\d+) -(\d+)\s*$`)
	inlineHunk       = regexp.MustCompile(hunkPattern)
	inlineBreak      = regexp.MustCompile(hunkPattern + `|\s(diff --git |--- (a/|/dev/null)|\+)|\s--\s+\d+\.\d+\.\d`)
)

var (
	outsideHunks = &Gap{Why: "the patch shows only a part of the file"}
	trimmedHunk  = &Gap{Why: "the patch has fewer lines than its @@ line says"}
	unsignedHunk = &Gap{Why: "this copy of the patch does not tell removed lines from kept ones", Throughout: true}
)

// splitPatch restores what it can of a flattened patch: its headers and the start of each added line.
func splitPatch(text string) []Line {
	switch at := inlineHunk.FindStringIndex(text); {
	case at != nil && (len(text) > longestLine || !isBlank(text[:at[0]])):
	case len(text) > longestLine && strings.Count(text, " +") > len(text)/80:
	default:
		return nil
	}
	var lines []Line
	from := 0
	cut := func(to int) {
		lines = append(lines, Line{Text: strings.TrimLeft(text[from:to], " \t"), split: true})
		from = to
	}
	for _, at := range inlineBreak.FindAllStringIndex(text, -1) {
		cut(at[0])
		if token := text[at[0]:at[1]]; token[0] == '@' {
			cut(at[1])
		} else if strings.HasPrefix(token[1:], "-- ") {
			cut(at[0] + len(" --"))
		}
	}
	cut(len(text))
	return slices.DeleteFunc(lines, func(l Line) bool { return l.Text == "" })
}

// applyPatches returns each file that lines patch, as it is afterwards, and then the text outside the patches.
func applyPatches(lines []Line) []Text {
	var texts []Text
	var file, rest []Line
	endFile := func() {
		if len(file) > 0 {
			texts = append(texts, Text{Lines: file, Patched: true})
		}
		file = nil
	}
	for len(lines) > 0 {
		line, used := lines[0], 1
		if header := hunkHeader.FindStringSubmatch(line.Text); header != nil {
			h := newHunk(header, line.Number)
			used += h.take(lines[1:])
			file = append(file, h.after()...)
		} else if header := commitPageHeader.FindStringSubmatch(line.Text); header != nil {
			endFile()
			file, used = commitPageFile(header, lines)
		} else if fileHeader.MatchString(line.Text) {
			endFile()
		} else {
			rest = append(rest, line)
		}
		lines = lines[used:]
	}
	endFile()
	return append(texts, withoutSigns(rest))
}

func commitPageFile(header []string, lines []Line) (file []Line, used int) {
	used = 1
	for used < len(lines) && !commitPageHeader.MatchString(lines[used].Text) && !fileHeader.MatchString(lines[used].Text) {
		used++
	}
	if header[1] == "0" {
		return nil, used
	}
	file = slices.Clone(lines[1:used])
	if header[2] != "0" {
		for i := range file {
			file[i].Gap = unsignedHunk
		}
	}
	return file, used
}

// withoutSigns takes lines that nearly all start with + for a new file whose headers were not copied.
func withoutSigns(lines []Line) Text {
	var added []Line
	written := 0
	for _, line := range lines {
		if !isBlank(line.Text) {
			written++
		}
		if text, ok := strings.CutPrefix(line.Text, "+"); ok {
			line.Text = text
			added = append(added, line)
		}
	}
	if 10*len(added) > 7*written {
		return Text{Lines: added}
	}
	return Text{Lines: lines}
}

// hunk is one @@ section of a patch.
type hunk struct {
	// heading is the earlier line of the file that follows the @@.
	heading                   Line
	oldCount, start, newCount int
	lines                     []Line
	added, removed, kept      int
}

func newHunk(header []string, number int) *hunk {
	count := func(text string) int {
		if n, err := strconv.Atoi(text); err == nil {
			return n
		}
		return 1
	}
	return &hunk{heading: Line{Text: header[4], Number: number}, oldCount: count(header[1]),
		start: count(header[2]), newCount: count(header[3])}
}

// take reads the hunk's lines, and returns how many there were.
func (h *hunk) take(lines []Line) int {
	for i, line := range lines {
		complete := h.added+h.kept >= h.newCount && h.removed+h.kept >= h.oldCount
		// A flattened patch is also split at each + in its text, so it may seem complete too early.
		if complete && !line.split || hunkHeader.MatchString(line.Text) || fileHeader.MatchString(line.Text) ||
			hunkEnd.MatchString(line.Text) && h.newCount > 0 {
			return i
		}
		switch {
		case strings.HasPrefix(line.Text, `\ No newline`):
			continue
		case strings.HasPrefix(line.Text, "+"):
			h.added++
		case h.oldCount == 0: // a mailer wrapped the line before
		case strings.HasPrefix(line.Text, "-"):
			h.removed++
		default:
			h.kept++
		}
		h.lines = append(h.lines, line)
	}
	return len(lines)
}

// after returns the hunk's lines as they are once it is applied.
func (h *hunk) after() []Line {
	if h.newCount == 0 || len(h.lines) == 0 {
		return nil
	}
	var lines []Line
	if h.start > 1 {
		h.heading.Gap = outsideHunks
		lines = append(lines, h.heading, Line{Number: h.heading.Number, Gap: outsideHunks})
	}
	// Where spaces were squeezed out, a kept line that starts with a hyphen looks removed.
	onlyAdds := h.newCount-h.added == h.oldCount
	exact := h.added+h.kept == h.newCount && h.removed+h.kept == h.oldCount
	flattened := h.lines[0].split
	short := h.added+h.kept+h.removed < h.newCount && (!flattened || h.oldCount == 0)
	unsigned := !exact && !onlyAdds && h.oldCount > 0
	for _, line := range h.lines {
		switch {
		case unsigned && (strings.HasPrefix(line.Text, "-") || flattened):
			if line.Gap = unsignedHunk; !flattened {
				line.Text = ""
			}
		case strings.HasPrefix(line.Text, "-") && exact:
			continue
		case (short || unsigned) && line.resumed:
			line.Gap = trimmedHunk
		}
		if line.Text != "" && (line.Text[0] == '+' || line.Text[0] == ' ') {
			line.Text = line.Text[1:]
		}
		lines = append(lines, line)
	}
	end := Line{Number: h.lines[len(h.lines)-1].Number}
	if short {
		end.Gap = trimmedHunk
	} else if !h.reachesEnd() {
		end.Gap = outsideHunks
	}
	return append(lines, end)
}

// reachesEnd reports whether the file ends with the hunk, which then has other than the usual three lines of context.
func (h *hunk) reachesEnd() bool {
	const usualContext = 3
	context := 0
	for _, line := range slices.Backward(h.lines) {
		if strings.HasPrefix(line.Text, "+") || strings.HasPrefix(line.Text, "-") {
			break
		}
		context++
	}
	wholeFile := h.start <= 1 && (h.oldCount == 0 || context > usualContext)
	return wholeFile || context < usualContext && h.kept > 0 && !h.lines[0].split
}
