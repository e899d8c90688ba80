// Package naming turns datasheet names into Go identifiers, package names and file names.
package naming

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// longestName bounds an identifier, which may also become a file's name.
const longestName = 120

// Part returns name as the tail of an identifier: ASCII letters, digits and underscores,
// with one underscore for each run of anything else between them. It may be empty or start with a digit.
func Part(name string) string {
	if !strings.ContainsFunc(name, isIllegal) {
		return name[:min(len(name), longestName)]
	}
	words := strings.FieldsFunc(strings.Map(withoutAccent, norm.NFKD.String(name)), isIllegal)
	return Part(strings.Join(words, "_"))
}

func isIllegal(r rune) bool {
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
// the first letter becomes a capital, and a name that starts with no letter gets an X in front.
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
func Camel(phrase string) string { return Exported(Words(phrase)) }

// Words is [Camel] for the end of an identifier, which may be empty or start with a digit.
// A word that is one of the initialisms, with or without a number after it, is written in capitals.
func Words(phrase string, initialisms ...string) string {
	var joined string
	for word := range strings.FieldsFuncSeq(Part(phrase), func(r rune) bool { return r == '_' }) {
		if slices.Contains(initialisms, word) || slices.Contains(initialisms, strings.TrimRight(word, Digits)) {
			word = strings.ToUpper(word)
		}
		joined = Join(joined, strings.ToUpper(word[:1])+word[1:])
	}
	return joined
}

// Tail is [Words] for text that follows a letter, cut so that the whole stays within the longest name.
func Tail(phrase string) string { return strings.TrimPrefix(Camel("x_"+phrase), "X") }

// Join joins two parts of an identifier. It keeps two numbers apart, so that 1 and 2 do not read as 12.
func Join(head, tail string) string {
	if head != "" && tail != "" && isDigit(head[len(head)-1]) && isDigit(tail[0]) {
		return head + "_" + tail
	}
	return head + tail
}

// Digits are the decimal digits, as a set for the functions of package strings.
const Digits = "0123456789"

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
