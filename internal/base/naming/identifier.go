// Package naming turns datasheet names into Go identifiers, package names and file names.
package naming

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// longestName bounds an identifier, which may also become a file's name.
const longestName = 120

// Part returns name as the tail of an identifier: ASCII letters, digits and underscores,
// with one underscore for each run of anything else between them. It may be empty or start with a digit.
func Part(name string) string {
	if !strings.ContainsFunc(name, isForeign) {
		return name[:min(len(name), longestName)]
	}
	words := strings.FieldsFunc(strings.Map(withoutAccent, norm.NFKD.String(name)), isForeign)
	return Part(strings.Join(words, "_"))
}

func isForeign(r rune) bool {
	return r != '_' && (r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r))
}

func withoutAccent(r rune) rune {
	switch {
	case unicode.Is(unicode.Mn, r):
		return -1
	case r == 'μ':
		return 'u'
	}
	return r
}

// Exported returns name as an exported identifier, changed only as far as Go needs:
// the first letter is raised, and a name that starts with no letter gets an X in front.
func Exported(name string) string {
	name = Part(name)
	if name == "" || !unicode.IsLetter(rune(name[0])) {
		return "X" + name
	}
	if unicode.IsLower(rune(name[0])) {
		return strings.ToUpper(name[:1]) + name[1:]
	}
	return name
}

// Camel joins the words of a phrase into an exported identifier: "memory increment" and
// "memory_increment" give MemoryIncrement. Capitals within a word stay, as in FIFOThreshold.
func Camel(phrase string) string {
	var b strings.Builder
	for word := range strings.FieldsFuncSeq(Part(phrase), func(r rune) bool { return r == '_' }) {
		if b.Len() > 0 && isDigit(b.String()[b.Len()-1]) && isDigit(word[0]) {
			b.WriteByte('_') // "1/2" and "12" must differ
		}
		b.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return Exported(b.String())
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
