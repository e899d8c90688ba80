package phrase

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

const longestValueName = 6 // words

var (
	reserved = regexp.MustCompile(`(?i)^\W*(reserved|rsvd|not used|unused|invalid|do not use|n/a)\b`)
	// reservedMark ends a description. "(unused)" is not among them: that is said of requests that work and that no board needs.
	reservedMark = regexp.MustCompile(`(?i)([(\[,;:.-]|\bis)\s*(reserved( for future use)?|rsvd|invalid|illegal|forbidden|prohibited|` +
		`unsupported|not (supported|allowed|valid|implemented)( by the hardware)?|(do not|don't|must not be) used?)([,;][^()]*)?[\s.)\]]*$`)
	negative  = regexp.MustCompile(`(?i)^\W*(no|non|off|don't)\b|\b(not|disabled?)\b`)
	macro     = regexp.MustCompile(`^[A-Z][A-Z0-9]*(_[A-Z0-9]+)+\s*[:,-]\s*(\S)`)
	endpoints = regexp.MustCompile(`(?i)\b(mem|memory|periph|peripheral|per|device|dev|host|card|io)[ _-]to[ _-]`)
	fractions = strings.NewReplacer("1/4", "quarter", "1/2", "half", "3/4", "three quarters", "1/8", "eighth")
)

// word is a word of a value's description.
type word struct {
	text string
	// linksEnds is set for the "to" of "memory to device", which does not end a phrase as other prepositions do.
	linksEnds bool
}

func splitWords(text string) (words []word) {
	add := func(part string) {
		for _, text := range split(part) {
			words = append(words, word{text: text})
		}
	}
	from := 0
	for _, at := range endpoints.FindAllStringSubmatchIndex(text, -1) {
		add(text[from:at[3]])
		words, from = append(words, word{text: "to", linksEnds: true}), at[1]
	}
	add(text[from:])
	return words
}

// IsReserved reports whether a description says that a field or value is not to be used.
func IsReserved(description string) bool { return reserved.MatchString(description) }

// IsMarkedReserved reports whether a description gives a meaning, and then says that it is not to be used.
func IsMarkedReserved(description string) bool { return reservedMark.MatchString(description) }

// SharedSubject returns the word that each value's description ends with, or "": "pool" for "shared pool" and "private pool".
func SharedSubject(values []bitfield.Value) (subject string) {
	for _, v := range values {
		words := firstPhrase(splitWords(clauseEnd.Split(v.Description, 2)[0]))
		if len(words) < 2 || subject != "" && words[len(words)-1].text != subject {
			return ""
		}
		subject = words[len(words)-1].text
	}
	if fillers[subject] || isNumber(subject) {
		return ""
	}
	return subject
}

// NameValues names the values of a field by the words in which they differ. It returns the field's name, which
// changes only for a bit that turns something off when it is set: true must not read as "on" then.
func NameValues(field bitfield.Field) string {
	name := nameUsableValues(field)
	// These are named along with the others first, so that marking one reserved changes no other name.
	for i, value := range field.Values {
		if IsMarkedReserved(value.Description) {
			field.Values[i].Name = cells.Reserved
		}
	}
	return name
}

func nameUsableValues(field bitfield.Field) string {
	var usable []*bitfield.Value
	for i := range field.Values {
		if value := &field.Values[i]; IsReserved(value.Description) {
			value.Name = cells.Reserved
		} else {
			usable = append(usable, value)
		}
	}
	if field.Width == 1 && len(usable) == 2 {
		if off, on := negates(usable[0].Description), negates(usable[1].Description); off != on {
			usable[0].Name, usable[1].Name = "off", "on"
			if on && !negates(strings.ReplaceAll(field.Name, "-", " ")) {
				return field.Name + "-disabled"
			}
			return field.Name
		}
	}
	fieldWords := set(strings.ReplaceAll(field.Name, "-", " "))
	nameDistinctly(usable, fieldWords)
	// Where "direct mode" is either "FIFO" or "direct", it is simply off or on.
	if field.Width == 1 && len(usable) == 2 && fieldWords[usable[1].Name] && !fieldWords[usable[0].Name] {
		usable[0].Name, usable[1].Name = "off", "on"
	}
	return field.Name
}

// negates reports whether the first clause of a description says no.
func negates(description string) bool {
	return negative.MatchString(clauseEnd.Split(macro.ReplaceAllString(description, "$2"), 2)[0])
}

// nameDistinctly gives each value the shortest wording that no other shares.
func nameDistinctly(values []*bitfield.Value, fieldWords map[string]bool) {
	whole := make([][]word, len(values))
	clauses := make([][]word, len(values))
	for i, value := range values {
		text := macro.ReplaceAllString(value.Description[:min(len(value.Description), longestText)], "$2")
		text = fractions.Replace(text)
		whole[i] = splitWords(text)
		clauses[i] = splitWords(clauseEnd.Split(strings.TrimLeft(text, " (-"), 2)[0])
	}
	shared := sharedPrefix(clauses)
	phrases := make([][]word, len(values))
	for i := range values {
		whole[i], clauses[i] = whole[i][min(shared, len(whole[i])):], clauses[i][shared:]
		phrases[i] = firstPhrase(clauses[i])
	}
	trimSharedSuffix(phrases)
	dropSharedObject(phrases, fieldWords)
	pending := make([]int, len(values))
	for i := range pending {
		pending[i] = i
	}
	taken := map[string]int{cells.Reserved: 1, "": 1}
	for _, wordings := range [][][]word{phrases, clauses, whole} {
		for _, i := range pending {
			values[i].Name = valueName(wordings[i], fieldWords)
			taken[values[i].Name]++
		}
		pending = slices.DeleteFunc(pending, func(i int) bool { return taken[values[i].Name] == 1 })
		for _, i := range pending {
			taken[values[i].Name]--
		}
	}
	for _, i := range pending {
		name := strings.TrimPrefix(valueName(phrases[i], fieldWords)+"-"+strconv.FormatUint(values[i].Value, 10), "-")
		for taken[name] > 0 {
			name += "-value"
		}
		values[i].Name = name
		taken[name]++
	}
}

// dropSharedObject shortens "increment address" and "decrement address" to their verbs, if the field is called "increment".
// Leaving the field's word out as usual would call the first value "address".
func dropSharedObject(phrases [][]word, fieldWords map[string]bool) {
	const mostValues = 16 // a longer list is one of names, and the search would be slow
	for _, phrase := range phrases[:min(len(phrases), mostValues)] {
		if len(phrase) < 2 || !fieldWords[phrase[0].text] || phrase[1].linksEnds {
			continue
		}
		object := phrase[1:]
		if !slices.ContainsFunc(phrases, func(p []word) bool { return len(p) > 1 && p[0] != phrase[0] && slices.Equal(p[1:], object) }) {
			continue
		}
		for i, p := range phrases {
			if rest := slices.DeleteFunc(slices.Clone(p), func(w word) bool { return slices.Contains(object, w) }); len(rest) > 0 {
				phrases[i] = rest
			}
		}
		return
	}
}

// sharedPrefix counts the words that all phrases start with, leaving each more than a number.
func sharedPrefix(phrases [][]word) int {
	for n := 0; len(phrases) > 1; n++ {
		if slices.ContainsFunc(phrases, func(p []word) bool { return len(p) <= n+1 || p[n] != phrases[0][n] || p[n+1].linksEnds }) {
			return n
		}
	}
	return 0
}

func trimSharedSuffix(phrases [][]word) {
	last := func(p []word) word { return p[len(p)-1] }
	for len(phrases) > 1 {
		// A unit stays with its number.
		if slices.ContainsFunc(phrases, func(p []word) bool {
			return len(p) < 2 || last(p) != last(phrases[0]) || isNumber(p[len(p)-2].text) || p[len(p)-2].linksEnds
		}) {
			return
		}
		for i, p := range phrases {
			phrases[i] = p[:len(p)-1]
		}
	}
}

func (w word) endsPhrase() bool { return phraseEnders[w.text] && !w.linksEnds }

func firstPhrase(words []word) []word {
	if len(words) > 2 && words[1].text == "not" && (words[0].text == "do" || words[0].text == "does") {
		return append([]word{{text: "no"}}, firstPhrase(words[2:])...)
	}
	for len(words) > 1 && words[0].text != "not" && !words[0].linksEnds && (words[0].endsPhrase() || leadingWords[words[0].text]) {
		words = words[1:]
	}
	for i, w := range words {
		if i > 0 && w.endsPhrase() {
			return words[:i]
		}
	}
	return words
}

func valueName(phrase []word, fieldWords map[string]bool) string {
	var words []string
	isDirection := false
	for _, w := range phrase {
		words, isDirection = append(words, w.text), isDirection || w.linksEnds
	}
	significant := slices.Clone(words)
	if !isDirection {
		significant = slices.DeleteFunc(significant, func(word string) bool { return fieldWords[word] || word == "dma" })
	}
	if len(significant) > 1 && significant[0] == "of" {
		significant = significant[1:]
	}
	switch {
	case len(significant) == 0:
		significant = words
	case significant[0] == "no" && len(words) > 1 && fieldWords[words[1]]:
		return "none"
	}
	return strings.Join(significant[:min(len(significant), longestValueName)], "-")
}
