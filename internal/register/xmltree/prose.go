package xmltree

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// isProse reports whether an element holds text for people, in which any markup is part of the text.
func isProse(tag string) bool { return tag == "description" || tag == "licenseText" }

// inDescription reports whether the scanner is in prose, where the spaces between tags count.
func (s *scanner) inDescription() bool {
	return slices.ContainsFunc(s.open, func(tag openTag) bool { return isProse(string(tag.name)) })
}

// startsMarkup reports whether a < that c follows can start a tag, a comment or a CDATA section.
func startsMarkup(c byte) bool {
	return c == '!' || c == '_' || c >= 'A' && c <= 'Z' || c >= 'a' && c <= 'z' || c >= 0x80
}

func isControl(c byte) bool { return c < ' ' && !isSpace(c) }

// needsCare reports whether c may make text ill-formed.
func needsCare(c byte) bool { return c == '&' || c == '>' || isControl(c) }

var reference = regexp.MustCompile(`^&(lt|gt|amp|quot|apos|#\d{1,7}|#x[[:xdigit:]]{1,6});`)

// keepProse is keepText for a description. It escapes what the vendor should have, since no address depends on it.
func (s *scanner) keepProse(n int) *diag.Diagnostic {
	for end := s.at + n; s.at < end; {
		text, escaped := s.text[s.at:end], ""
		plain := slices.IndexFunc(text, func(c byte) bool { return c == '<' || needsCare(c) })
		switch c := text[0]; {
		case plain < 0:
			plain = len(text)
		case plain > 0:
		case c == '&' && (s.declaresEntities || reference.Match(text)), c == '>' && !bytes.HasSuffix(s.text[:s.at], []byte("]]")):
			plain = 1
		case isControl(c):
			escaped = " "
		default:
			escaped = escapeText(string(c))
		}
		if err := s.keepText(plain); err != nil {
			return err
		}
		if escaped != "" {
			s.reportUnescaped(text[0])
			s.current.add(s.line, []byte(escaped))
			s.take(1)
		}
	}
	return nil
}

const maxProseWarnings = 1000

func (s *scanner) reportUnescaped(c byte) {
	if len(s.repairs) < maxProseWarnings {
		s.repairs.Warnf(diag.Pos{File: s.path, Line: s.line}, diag.CodeUnescapedText, "XML does not allow this %q in text", c).
			Fix("it is read as plain text")
	}
}
