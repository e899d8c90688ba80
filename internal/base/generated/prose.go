package generated

import (
	"strings"
	"unicode"
)

// Prose returns text on one line, without control or invisible characters.
func Prose(text string) string {
	if isPlain(text) {
		return text
	}
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return -1
		}
		return r
	}, text)
	// gofmt turns these pairs into typographic quotes.
	text = strings.ReplaceAll(strings.ReplaceAll(text, "``", `"`), "''", `"`)
	return strings.Join(strings.Fields(text), " ")
}

// isPlain reports whether Prose has nothing to do, which is the common case.
func isPlain(text string) bool {
	previous := byte(' ')
	for i := range len(text) {
		c := text[i]
		if c < ' ' || c > '~' || c == previous && (c == ' ' || c == '`' || c == '\'') {
			return false
		}
		previous = c
	}
	return previous != ' '
}
