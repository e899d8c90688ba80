package cleanup

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	// minNumbered is the length of the shortest run that is taken for line numbers.
	minNumbered   = 4
	longestJump   = 500
	longestNumber = 6 // digits
)

// A numbered table of values looks just like numbered lines, but it does not span the document's properties.
var bindingKeyword = regexp.MustCompile(`(?i)dma[- ]cells|compatible"?\s*:`)

// numbered is a line that starts with its number.
type numbered struct {
	index, number int
	rest          string
}

// stripNumbers removes line numbers, and marks a gap where they skip.
func stripNumbers(lines []Line) []Line {
	for from := 0; from < len(lines); {
		run := numberedRun(lines, from)
		if len(run) >= minNumbered && slices.ContainsFunc(run, func(n numbered) bool { return bindingKeyword.MatchString(n.rest) }) {
			return withoutNumbers(lines, run)
		}
		from++
		if len(run) >= minNumbered {
			from = run[len(run)-1].index + 1
		}
	}
	return dropGutter(lines)
}

// numberedRun follows ascending numbers from a line. It steps over blank lines and a wrapped one.
func numberedRun(lines []Line, from int) (run []numbered) {
	strays := 0
	for i := from; i < len(lines) && strays < 2; i++ {
		text := strings.TrimLeft(lines[i].Text, " \t")
		digits := leadingDigits(text)
		number, _ := strconv.Atoi(digits) // 0 where there are none
		if len(run) > 0 {
			last := run[len(run)-1].number
			// The number may run into text that starts with a digit, as in "471. The channel".
			if next := strconv.Itoa(last + 1); strings.HasPrefix(digits, next) {
				digits, number = next, last+1
			}
			if number <= last || number > last+longestJump {
				number = 0
			}
		}
		switch {
		case number > 0 && len(digits) <= longestNumber:
			run, strays = append(run, numbered{i, number, text[len(digits):]}), 0
		case len(run) == 0:
			return nil
		case text != "":
			strays++
		}
	}
	return run
}

func leadingDigits(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
}

var separator = regexp.MustCompile(`^ *[:|.)\]\x{2502}\x{2192}]`)

func withoutNumbers(lines []Line, run []numbered) []Line {
	separated := !slices.ContainsFunc(run, func(n numbered) bool { return !isBlank(n.rest) && !separator.MatchString(n.rest) })
	keptBlanks := false
	for i := range run {
		if separated {
			run[i].rest = separator.ReplaceAllString(run[i].rest, "")
		}
		keptBlanks = keptBlanks || isBlank(run[i].rest)
	}
	padding := longestLine
	for _, n := range run {
		if !isBlank(n.rest) {
			padding = min(padding, len(n.rest)-len(strings.TrimLeft(n.rest, " \t")))
		}
	}
	stripped := slices.Clone(lines)
	for i, n := range run {
		line := &stripped[n.index]
		line.Text = n.rest[min(padding, len(n.rest)):]
		if i == 0 {
			continue
		}
		if before := run[i-1].number; n.number > before+1 {
			why := fmt.Sprintf("the copy's line numbers jump from %d to %d", before, n.number)
			line.Gap = &Gap{Why: why, MaybeBlank: !keptBlanks && n.number <= before+3}
		}
	}
	return stripped
}

// dropGutter removes line numbers that were copied as lines of their own.
func dropGutter(lines []Line) []Line {
	var kept []Line
	next := 1
	for _, line := range lines {
		if strings.TrimSpace(line.Text) == strconv.Itoa(next) {
			next++
		} else {
			kept = append(kept, line)
		}
	}
	if next <= minNumbered+1 {
		return lines
	}
	return kept
}

// link is a number in a flattened line, at the end of the best run of line numbers that leads to it.
type link struct {
	from, to     int
	length, cost int
	previous     *link
}

func (l *link) value(text string) int {
	n, _ := strconv.Atoi(text[l.from:l.to]) // it is a few digits
	return n
}

func (l *link) betterThan(other *link) bool {
	return other == nil || l.length > other.length || l.length == other.length && l.cost < other.cost
}

var (
	wordOfDigits = regexp.MustCompile(`(?:^|\s)\d+`)
	takesNumber  = regexp.MustCompile(`(?i)(\bbits?|\bcell|const:|imum:|items:|\bbe|\bto|\bfrom|\bor|=)\s*$`)
	endsNumber   = regexp.MustCompile(`^(-\d|[.:,>)]|\s+-\s)`)
)

// splitNumbered restores the lines of a flattened page with line numbers. Those are the longest
// ascending run, and of equally long runs the one that takes the fewest numbers out of their sentences.
func splitNumbered(text string) []Line {
	if len(text) < longestLine/3 || !bindingKeyword.MatchString(text) {
		return nil
	}
	var run []*link
	for l := longestRun(text); l != nil; l = l.previous {
		// Nothing follows the last line to keep the run from straying into that line's own numbers.
		strays := len(run) == 0 && l.previous != nil && numberCost(text, l.from, l.to) > 0 && l.value(text) > l.previous.value(text)+1
		if !strays {
			run = append(run, l)
		}
	}
	slices.Reverse(run)
	if !numbersLines(text, run) {
		return nil
	}
	lines := []Line{{Text: text[:run[0].from]}}
	for i, l := range run {
		end := len(text)
		if i+1 < len(run) {
			end = run[i+1].from - 1
		}
		lines = append(lines, Line{Text: text[l.from:end]})
	}
	return lines
}

func longestRun(text string) (longest *link) {
	best := map[int]*link{}
	for _, word := range wordOfDigits.FindAllStringIndex(text, -1) {
		from := word[1] - len(strings.TrimSpace(text[word[0]:word[1]]))
		// Longer prefixes come first, so that none follows another of the same word.
		for to := min(word[1], from+longestNumber); to > from; to-- {
			number, _ := strconv.Atoi(text[from:to])
			if number == 0 {
				break
			}
			cost := numberCost(text, from, to)
			l := &link{from: from, to: to, length: 1, cost: cost}
			for step := 1; step <= 3; step++ { // blank lines may have been dropped
				if p := best[number-step]; p != nil && p.from < from && from-p.from <= longestLine {
					if longer := (&link{from, to, p.length + 1, p.cost + cost + step - 1, p}); longer.betterThan(l) {
						l = longer
					}
				}
			}
			if other := best[number]; l.betterThan(other) || from-other.from > longestLine {
				best[number] = l
			}
			if l.betterThan(longest) {
				longest = l
			}
		}
	}
	return longest
}

// numberCost is how much a number looks like a part of the text.
func numberCost(text string, from, to int) (cost int) {
	if takesNumber.MatchString(text[max(from-12, 0):from]) {
		cost += 2
	}
	if endsNumber.MatchString(text[to:min(to+4, len(text))]) {
		cost += 2
	}
	if leadingDigits(text[to:min(to+1, len(text))]) != "" {
		cost += 3
	}
	return cost
}

// numbersLines reports whether a run is dense enough, and spans enough, to be line numbers.
func numbersLines(text string, run []*link) bool {
	if len(run) <= minNumbered {
		return false
	}
	first, last := run[0], run[len(run)-1]
	marks := bindingKeyword.FindAllStringIndex(text, -1)
	numbers := last.value(text) - first.value(text) + 1
	dense := len(run) == numbers && first.from == 0 || len(run) >= 2*minNumbered && 10*len(run) >= 6*numbers
	return dense && last.from-first.from <= 80*len(run) &&
		marks[0][0] > first.from && marks[len(marks)-1][0] < last.from+longestLine/3 && 2*(last.from-first.from) > len(text)
}
