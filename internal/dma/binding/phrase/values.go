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
	reserved  = regexp.MustCompile(`(?i)^\W*(reserved|rsvd|not used|unused|invalid|do not use)\b`)
	negative  = regexp.MustCompile(`(?i)^\W*(no|non|off|don't)\b|\b(not|disabled?)\b`)
	macro     = regexp.MustCompile(`^[A-Z][A-Z0-9]*(_[A-Z0-9]+)+\s*[:,-]\s*(\S)`)
	endpoints = regexp.MustCompile(`(?i)\b(mem|memory|periph|peripheral|per|device|dev|host|card|io)[ _-]to[ _-]`)
	fractions = strings.NewReplacer("1/4", "quarter", "1/2", "half", "3/4", "three quarters", "1/8", "eighth")
)

// bound stands for a "to" that joins two ends of a transfer, and so does not end a phrase.
const bound = "0to0"

// IsReserved reports whether a description says that a field or value is not to be used.
func IsReserved(description string) bool { return reserved.MatchString(description) }

// NameValues names the values of a field by what tells them apart. It returns the field's name, which
// changes only for a bit that turns something off when it is set: true must not read as "on" then.
func NameValues(field bitfield.Field) string {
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
	nameApart(usable, fieldWords)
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

// nameApart gives each value the shortest wording that no other shares.
func nameApart(values []*bitfield.Value, fieldWords map[string]bool) {
	whole := make([][]string, len(values))
	clauses := make([][]string, len(values))
	for i, value := range values {
		text := macro.ReplaceAllString(value.Description[:min(len(value.Description), longestText)], "$2")
		text = endpoints.ReplaceAllString(fractions.Replace(text), "$1 "+bound+" ")
		whole[i] = split(text)
		clauses[i] = split(clauseEnd.Split(strings.TrimLeft(text, " (-"), 2)[0])
	}
	shared := sharedPrefix(clauses)
	phrases := make([][]string, len(values))
	for i := range values {
		whole[i], clauses[i] = whole[i][min(shared, len(whole[i])):], clauses[i][shared:]
		phrases[i] = beforeJoint(clauses[i])
	}
	trimSharedSuffix(phrases)
	pending := make([]int, len(values))
	for i := range pending {
		pending[i] = i
	}
	taken := map[string]int{cells.Reserved: 1, "": 1}
	for _, wordings := range [][][]string{phrases, clauses, whole} {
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

// sharedPrefix counts the words that all phrases start with, leaving each more than a number.
func sharedPrefix(phrases [][]string) int {
	for n := 0; len(phrases) > 1; n++ {
		if slices.ContainsFunc(phrases, func(p []string) bool { return len(p) <= n+1 || p[n] != phrases[0][n] || p[n+1] == bound }) {
			return n
		}
	}
	return 0
}

func trimSharedSuffix(phrases [][]string) {
	last := func(p []string) string { return p[len(p)-1] }
	for len(phrases) > 1 {
		// A unit stays with its number.
		if slices.ContainsFunc(phrases, func(p []string) bool {
			return len(p) < 2 || last(p) != last(phrases[0]) || isNumber(p[len(p)-2]) || p[len(p)-2] == bound
		}) {
			return
		}
		for i, p := range phrases {
			phrases[i] = p[:len(p)-1]
		}
	}
}

func beforeJoint(words []string) []string {
	for len(words) > 1 && words[0] != "not" && (joints[words[0]] || openers[words[0]]) {
		words = words[1:]
	}
	for i, word := range words {
		if i > 0 && joints[word] {
			return words[:i]
		}
	}
	return words
}

func valueName(words []string, fieldWords map[string]bool) string {
	telling := slices.Clone(words)
	if !slices.Contains(words, bound) {
		telling = slices.DeleteFunc(telling, func(word string) bool { return fieldWords[word] || word == "dma" })
	}
	if len(telling) > 1 && telling[0] == "of" {
		telling = telling[1:]
	}
	switch {
	case len(telling) == 0:
		telling = words
	case telling[0] == "no" && len(words) > 1 && fieldWords[words[1]]:
		return "none"
	}
	return strings.ReplaceAll(strings.Join(telling[:min(len(telling), longestValueName)], "-"), bound, "to")
}
