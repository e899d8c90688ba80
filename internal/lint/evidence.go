package lint

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"github.com/regsmith/regsmith/svd"
)

// evidence is what a field's own text says about the value that clears it.
type evidence struct {
	// directive is _W0C or _W1C, and quote the words that say so.
	directive, quote string
}

// Parts of the sentences below. Each sentence has one group, which is the value.
const (
	// ST's files have broken quotation marks round some digits.
	bitValue = `(?:an? |the value |value )?(?:logic(?:al)? )?[^\w\s]{0,3}([01]|zero|one)(?:[^\w\s.,;:()]{1,3}|\b)`
	itself   = `(?:it|(?:this|the) (?:(?:bit|flag|location|field)(?: field| location)?|interrupt(?: request| flag)?|(?:pending )?status))`
	write    = `(?:writ(?:e|es|ing)|programming)`
	// A write that clears the field is followed by nothing that could name another bit or register.
	end = `(?: ?(?:[,;:)]|\.(?:\D|$)|$)| or (?:by|when)\b)`
)

var clearingSentences = []*regexp.Regexp{
	// It is cleared by software by writing it to 0. Software can clear this bit by writing a one to it.
	sentence(`(?:cleared|reset|clears? `, itself, `) (?:only )?(?:by|on) (?:(?:the )?software,? )?\(?(?:by |an? )?`, write,
		` (?:`, itself, ` )?(?:to |at |with |of )?`, bitValue, `(?: (?:to|into|in) `, itself, `)?`, end),
	// Writing 1 to this bit clears it. Write a 1 to clear.
	sentence(write, ` `, bitValue, ` (?:(?:to|into|in) `, itself, ` )?(?:clears|to clear|will clear)(?: `, itself, `)?`, end),
	// The codes of reference manuals.
	sentence(`rc_w([01])\b`), sentence(`w([01])c\b`),
}

func sentence(parts ...string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)\b` + strings.Join(parts, ""))
}

var (
	negation = regexp.MustCompile(`(?i)\b(not|cannot|never|no|unless|if|when)\b|n't`)
	// A field that a write can also set is no flag, or has more to it than one word can say.
	setByWrite = sentence(write, ` `, bitValue, ` (?:to `, itself, ` )?(?:to |will )?sets?\b`,
		`|\b(?:this (?:bit|flag)|it) is set (?:and (?:cleared|reset) )?by (?:software|writing)`)
	// namedSubject finds the "OVF is" before "cleared by ...".
	namedSubject = regexp.MustCompile(`\b([A-Z][A-Z\d_]+[a-z]?) (?:(?:bit|flag) )?(?:is|are|can be|must be) (?:also )?$`)
)

// clearedBy looks for the value that clears a field, in its description and those of its values.
// It reports false if they give none, or both.
func clearedBy(f *svd.Field) (evidence, bool) {
	texts := []string{f.Description}
	for _, v := range f.Values {
		texts = append(texts, v.Description)
	}
	var found evidence
	for _, text := range texts {
		text = strings.Join(strings.Fields(text), " ")
		if setByWrite.MatchString(text) {
			return evidence{}, false
		}
		for _, pattern := range clearingSentences {
			for _, match := range pattern.FindAllStringSubmatchIndex(text, -1) {
				if !isAbout(f, text[:match[0]]) {
					continue
				}
				e := evidence{"_W1C", sentenceAround(text, match[0], match[3])}
				if value := strings.ToLower(text[match[2]:match[3]]); value == "0" || value == "zero" {
					e.directive = "_W0C"
				}
				if found.directive != "" && found.directive != e.directive {
					return evidence{}, false
				}
				found = cmp.Or(found, e)
			}
		}
	}
	return found, found.directive != ""
}

// isAbout reports whether the words that follow before are a plain statement about the field itself.
func isAbout(f *svd.Field, before string) bool {
	clause := before[strings.LastIndexAny(before, ".,;:")+1:]
	if strings.HasSuffix(clause, " and ") || strings.HasSuffix(clause, " and is ") {
		return true // "It is set when a byte is lost and cleared by writing 1"
	}
	if subject := namedSubject.FindStringSubmatch(clause); subject != nil {
		stem := strings.TrimRight(subject[1], "0123456789xyn")
		if !strings.HasPrefix(strings.ToUpper(f.Name), stem) {
			return false
		}
	}
	return !negation.MatchString(clause)
}

// sentenceAround returns the sentence that holds text[start:end], less its start or its end if that is long.
func sentenceAround(text string, start, end int) string {
	const context = 40
	before, after := text[:start], text[end:]
	if i := strings.LastIndexAny(before, ".;"); i >= 0 {
		before = strings.TrimLeft(before[i+1:], " ")
	}
	if len(before) > context {
		before = ""
	}
	if i := strings.IndexFunc(after, func(r rune) bool { return r == '.' || r > unicode.MaxASCII }); i >= 0 {
		after = after[:i]
	}
	if len(after) > context {
		after = ""
	}
	return before + text[start:end] + after
}
