package emit

import (
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"
)

const commentWidth = 100

// Doc returns a doc comment, to be added directly before a declaration. Text from an input is safe in it.
func Doc(paragraphs ...string) *jen.Statement { return jen.Comment(Comment(paragraphs...)) }

// Comment returns paragraphs as wrapped // lines. No text can leave the comment or become a directive,
// and gofmt leaves a comment of one paragraph as it is.
func Comment(paragraphs ...string) string {
	var b strings.Builder
	for _, paragraph := range paragraphs {
		if paragraph = Prose(paragraph); paragraph == "" {
			continue
		}
		if b.Len() > 0 {
			b.WriteString("\n//\n")
		}
		wrap(&b, paragraph)
	}
	if b.Len() == 0 {
		return "//"
	}
	return b.String()
}

func wrap(b *strings.Builder, paragraph string) {
	b.WriteString("//")
	if strings.HasPrefix(paragraph, "+build") {
		b.WriteString(" ...")
	}
	width := 0
	for word := range strings.SplitSeq(paragraph, " ") {
		// A line that starts with +build would be a build constraint.
		if width > 0 && width+len(word) >= commentWidth && !strings.HasPrefix(word, "+build") {
			b.WriteString("\n//")
			width = 0
		}
		b.WriteByte(' ')
		b.WriteString(word)
		width += 1 + len(word)
	}
}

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
