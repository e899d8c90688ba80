package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/base/generated"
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
func Prose(text string) string { return generated.Prose(text) }

// Described returns the sentence "statement: description."
func Described(statement, description string) string {
	if description == "" {
		return statement + "."
	}
	return statement + ": " + strings.TrimSuffix(description, ".") + "."
}
