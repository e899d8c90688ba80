// Package phrase draws short names from a binding's wording: "memory-increment" from
// "Memory Increment Address", and "fixed" from "Source address pointer is fixed".
package phrase

import (
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/naming"
)

const (
	longestName = 5   // words
	longestText = 240 // bytes that are looked at
)

func set(words string) map[string]bool {
	members := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		members[word] = true
	}
	return members
}

var (
	articles = set(`a an the its this each`)
	// phraseEnders end the noun phrase that a name is made of.
	phraseEnders = set(`which that who whose where when whether while if unless for to from in on at by with without as after
		before between during via through throughout used using is are be must should shall can may will and or
		but not only see depending corresponding connected permitted allowed specifying specifies indicating
		selecting describing starting given associated assigned needed per i e ie eg so former latter`)
	// leadingWords lead up to that phrase.
	leadingWords = set(`is are be must should will specifies specify specifying contains contain containing holds hold holding
		gives give giving represents represent representing refers refer indicates indicate indicated indicating
		selects select selecting describes describing defines defining denotes identifies encodes encoding
		encoded corresponds provides sets set assigns means use used to for as optional unique single either
		always whether which it of with client clients`)
	// needsID are nouns that only read as a number with "id" after them.
	needsID = set(`peripheral slave client device`)
	units   = set(`bit bits byte bytes word words beat beats wire lane kb kib`)
	// fillers add nothing to a name.
	fillers = set(`dma id ids identifier number index line level selection signal setting hardware hw`)
)

var (
	bracketed   = regexp.MustCompile(`\([^()]*\)|\[[^\[\]]*\]|<[^<>]*>|'s\b`)
	clauseEnd   = regexp.MustCompile(`[.:;,!?(](\s|$)|\s-\s|\(`)
	alternative = regexp.MustCompile(`\b([a-z]{3,})/[A-Za-z]+\b`)
	// opposites say that a cell is for both, so neither belongs in its name. Nor does the start of a list.
	opposites = regexp.MustCompile(`(?i)\b(read/write|write/read|r/w|[rt]x(/| or | and )[rt]x|in/out|input/output|src/dst|` +
		`source(/| or )destination|(receive|transmit|send)(/| or | and )(receive|transmit))\s+|^one of the following\b`)
	wordPattern = regexp.MustCompile(`[a-z0-9]+`)
	// containerPhrase is the start of "A 32bit mask specifying the ...", which says nothing of the meaning.
	containerPhrase = regexp.MustCompile(`(?i)^.{0,24}?\b(mask|bit ?field|bitmap|value|integer|word|cell)( value)?,? ` +
		`(specifying|describing|giving|holding|containing|selecting|indicating|defining|` +
		`(that|which) (specifies|holds|gives|selects|contains))\b`)
	channelMask = regexp.MustCompile(`(?i)^(an? )?(bit ?)?(mask|map) \w+ing (\w+ )?which (dma )?channels\b`)
	width       = regexp.MustCompile(`(?i)\b(32[- ]?bits?|u32|bit ?field)\b`)
	// relative is a clause that lacks its "that", as in "the TC the channel is on".
	relative = regexp.MustCompile(`\b([Tt]he [A-Z]+)\s+the\s`)
	acronym  = regexp.MustCompile(`^[A-Z][A-Z0-9_]+[,:] +(\w+ \w+)`)
)

// rewrites shorten common phrases. They see lower-case words without articles.
var rewrites = []struct {
	from *regexp.Regexp
	to   string
}{
	{regexp.MustCompile(`^(register|value|mask|address|data) (?:to be|that is) \w+ to acknowledge\b.*`), "ack $1"},
	{regexp.MustCompile(`^(?:bit)?(?:mask|map) (?:of |to |for )?(?:which |allowed |permitted |usable )?(?:dma )?(channel|request)s\b`),
		"$1 mask that"},
	{regexp.MustCompile(`^number of (\w+?)s\b`), "$1 count that"},
	{regexp.MustCompile(`^value (?:for|of) (\w+(?: \w+)?) register\b`), "$1"},
	{regexp.MustCompile(`^(parameters?) for .*\bconfiguration\b.*`), "config"},
	{regexp.MustCompile(`\b(?:dma )?channel configuration(?: register| flags| parameters)?\b|\bconfiguration register\b`), "config"},
	{regexp.MustCompile(`\bconfiguration\b`), "config"},
	{regexp.MustCompile(`\b(?:increment address|address (?:increment|increase))\b`), "increment"},
	{regexp.MustCompile(`\b(?:line request|request (?:select|event))(?: value)?\b`), "request"},
	{regexp.MustCompile(`^channel as |\b[a-z]+dma `), ""},
}

// Name returns a name for what a description is about, or "" if it has no usable words.
func Name(description string) string {
	text := channelMask.ReplaceAllString(description[:min(len(description), longestText)], "channel mask:")
	text = opposites.ReplaceAllString(containerPhrase.ReplaceAllString(text, ""), "")
	text = acronym.ReplaceAllString(strings.TrimSpace(text), "$1")
	text = alternative.ReplaceAllString(width.ReplaceAllString(bracketed.ReplaceAllString(text, " "), " "), "$1")
	for _, clause := range clauseEnd.Split(text, 3) {
		words := trimLeadingWords(split(relative.ReplaceAllString(clause, "$1 that ")))
		joined := strings.Join(words, " ")
		for _, rewrite := range rewrites {
			joined = rewrite.from.ReplaceAllString(joined, rewrite.to)
		}
		if words = nounPhrase(strings.Fields(joined)); len(words) > 0 {
			return strings.Join(words, "-")
		}
	}
	return ""
}

// split returns the words of a text in lower case, without articles.
func split(text string) []string {
	words := wordPattern.FindAllString(strings.ToLower(naming.Part(text)), -1)
	return slices.DeleteFunc(words, func(word string) bool { return articles[word] })
}

func trimLeadingWords(words []string) []string {
	for len(words) > 0 && leadingWords[words[0]] {
		words = words[1:]
	}
	return words
}

// nounPhrase returns the significant words before the first phrase ender. "Type of request" gives "request type".
func nounPhrase(words []string) []string {
	if end := slices.IndexFunc(words, func(word string) bool { return phraseEnders[word] }); end >= 0 {
		words = words[:end]
	}
	if of := slices.Index(words, "of"); of >= 0 {
		head, owner := words[:of], words[of+1:]
		if next := slices.Index(owner, "of"); next >= 0 {
			owner = owner[:next]
		}
		if words = head; len(head) == 1 {
			words = append(slices.Clone(owner[max(len(owner)-2, 0):]), head...)
		}
	}
	significant := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return fillers[word] })
	if len(significant) == 0 {
		significant = words
	}
	if len(significant) == 1 && len(words) > 1 && needsID[significant[0]] {
		return []string{significant[0], "id"}
	}
	// A name cannot start with a number, so "64-byte bursts" gives "bursts-64-byte".
	if len(significant) > 2 && isNumber(significant[0]) {
		if units[significant[1]] {
			significant = slices.Concat(significant[2:], significant[:2])
		} else {
			significant = significant[1:]
		}
	}
	if len(significant) == 0 || isNumber(significant[0]) {
		return nil
	}
	// What a phrase is about comes last.
	return significant[max(len(significant)-longestName, 0):]
}

func isNumber(word string) bool { return strings.Trim(word, "0123456789") == "" }
