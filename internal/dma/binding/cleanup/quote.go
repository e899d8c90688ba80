package cleanup

import (
	"regexp"
	"strings"
)

const (
	// minQuoted is the number of marks that distinguish quoting from a stray > sign.
	minQuoted     = 3
	maxQuoteDepth = 8
	// longestLine is more than any line that an author wrote. A longer one was flattened.
	longestLine = 300
)

var (
	quotePrefix = regexp.MustCompile(`^ {0,3}>( ?>)* ?`)
	inlineQuote = regexp.MustCompile(`(?:^|\s)>+(?:\s+>+)*(?:\s|$)`)
)

// splitQuoted restores the lines of a flattened reply. What the replier wrote stays at the
// end of the line before it, and all depths become one, since "> >" may be an empty line.
func splitQuoted(text string) []Line {
	if strings.Count(text, ">") < minQuoted {
		return nil
	}
	marks := inlineQuote.FindAllStringIndex(text, -1)
	if len(marks) < minQuoted || marks[len(marks)-1][0]-marks[0][0] > len(marks)*longestLine/3 {
		return nil
	}
	lines := []Line{{Text: text[:marks[0][0]]}}
	for i, mark := range marks {
		end := len(text)
		if i+1 < len(marks) {
			end = marks[i+1][0]
		}
		for range strings.Count(text[mark[0]:mark[1]], ">") - 1 {
			lines = append(lines, Line{Text: ">"})
		}
		lines = append(lines, Line{Text: "> " + text[mark[1]:end]})
	}
	return lines
}

// quoteLevels splits a thread into what each of its writers wrote.
func quoteLevels(lines []Line) [][]Line {
	var levels [maxQuoteDepth + 1][]Line
	previous := 0
	var gaps [maxQuoteDepth + 1]*Gap
	for _, line := range lines {
		prefix := quotePrefix.FindString(line.Text)
		depth := min(strings.Count(prefix, ">"), maxQuoteDepth)
		line.Text, line.resumed = line.Text[len(prefix):], depth != previous
		if line.Gap == nil {
			line.Gap = gaps[depth]
		}
		gaps[depth] = nil
		if snip.MatchString(line.Text) {
			gaps[min(depth+1, maxQuoteDepth)] = snipped // the replier cut what they quote
		}
		levels[depth], previous = append(levels[depth], line), depth
	}
	if len(lines)-len(levels[0]) < minQuoted {
		return [][]Line{lines}
	}
	var present [][]Line
	for depth, level := range levels {
		if len(level) == 0 {
			continue
		}
		if gaps[depth] != nil {
			level = append(level, Line{Number: level[len(level)-1].Number, Gap: gaps[depth]})
		}
		present = append(present, level)
	}
	return present
}
