package prose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/dma/cells"
)

const ordinalPattern = `first|second|third|fourth|forth|fifth|sixth|seventh|eighth|1st|2nd|3rd|[4-9]th|last`

var (
	ordinalHead = compile(`(?i)(?:\b(?:the|an?)\s+)?(?:optional\s+)?\b(` +
		ordinalPattern + `)(?:\s+and\s+(?:the\s+)?(` + ordinalPattern + `))?` +
		`(?:\s+(` + countPattern + `)\s+(cells)|(?:\s+\(?(?:optional|dma|integer|specifier)\)?)*\s+(?:(cells?)|one|number|` +
		`integer|parameter|argument|value|field|entry|element|item|word))?\b` +
		`(?:\s+(?:of|in)\s+(?:the\s+|a\s+|each\s+)?(?:dmas?\s+)?(?:phandle|specifier|property))?`)
	indexedHead = compile(`(?i)\bcell\s*[#\[]?(\d{1,2})\b\]?`)
	introduces  = compile(`(?i)^\s*(?:[:=(]|-\s|,?\s*(?:which|if\s+present)\b|` +
		`(?:is|are|must|should|shall|can|may|will|has|contain|specify|hold|give|select|[a-z]{2,}s)\b)`)
	onlyCell = compile(`(?i)\b(?:(?:the|this|a|an|one)\s+(?:(?:single|only|one|number|integer|dma|` +
		`"[\w-]+"\s+integer)\s+)*(?:cell|specifier|integer|argument)|value\s+of\s+the\s+specifier)\b` +
		`[^.:\x00]{0,70}?\s(?:is|specifi\w+|specifying|represent\w*|contain\w*|hold\w*|refers\s+to|gives|giving|selects?|` +
		`selecting|identif(?:ies|ying)|indicat\w+|with|denotes)\s`)
	notMeaning = compile(`(?i)^\s*(the\s+)?(number\s+of\s+(integer\s+)?(cells|items)|length\s+of|format|described|required|` +
		`a\s+phandle|as\s+follows)`)
)

// pointedItems finds "the second cell is" and "cell 2:".
func (r *reader) pointedItems() []item {
	var items []item
	introduced := func(m match) bool {
		return introduces.MatchString(r.after(m.to)) && (!reference.MatchString(r.before(m.from)) || r.startsSentence(m))
	}
	for _, m := range r.findInProse(indexedHead) {
		if introduced(m) {
			items = append(items, item{number: count(m.group(1)), head: m.span, list: indexedCells})
		}
	}
	last := item{}
	for _, m := range r.findInProse(ordinalHead) {
		from, to := r.ordinal(m.group(1)), r.ordinal(cmp.Or(m.group(2), m.group(1)))
		if n := count(m.group(3)); n > 0 && strings.EqualFold(m.group(1), "last") {
			from = to - n + 1
		} else if n > 0 {
			to = from + n - 1
		}
		// Without the word "cell", an ordinal counts only in its turn, in the text on the specifier.
		inTurn := from == last.number+1 && (last.number > 0 && m.from-last.head.to < 16*reach || r.aboutSpecifier(m.from)) ||
			from == 2 && last.number == 0 && r.inCountProperty(m.from)
		saysCell := m.group(4)+m.group(5) != ""
		isHead := introduced(m) && (saysCell || inTurn) || inTurn && omittedVerb.MatchString(r.after(m.to))
		if !isHead && saysCell && from != last.number && clauseEnd.MatchString(r.before(m.from)) {
			// Whatever the verb, the text has turned to another cell, and must not be given to the one before.
			isHead = true
		}
		if !isHead || from < 1 {
			continue
		}
		for number := from; number <= min(to, cells.MaxCount); number++ {
			last = item{number: number, head: m.span, list: ordinalCells}
			items = append(items, last)
		}
	}
	return items
}

var (
	// omittedVerb follows the ordinal in "the first is the channel, and the second the request".
	omittedVerb = compile(`(?i)^\s+(the|an?|for)\s`)
	clauseEnd   = compile(`(?i)[.;]\s+(?:(?:and|in|for|as\s+for)\s+)?$`)
)

// startsSentence reports whether a capital letter shows that a match does not continue the words before it.
func (r *reader) startsSentence(m match) bool {
	return strings.HasPrefix(m.group(0), "The ") || strings.HasPrefix(m.group(0), "Cell")
}

func (r *reader) ordinal(word string) int {
	word = strings.ToLower(word)
	if word == "last" {
		return r.maxCount()
	}
	for i, prefix := range []string{"fir", "sec", "thi", "fo", "fif", "six", "sev", "eig"} {
		if strings.HasPrefix(word, prefix) {
			return i + 1
		}
	}
	return count(word[:1])
}

func (r *reader) aboutSpecifier(offset int) bool {
	return r.inCountProperty(offset) || listIntro.MatchString(r.content[max(offset-2*reach, 0):offset])
}

// onlyItem finds "the cell is ...", which is about the first cell if it comes before all else.
func (r *reader) onlyItem(items []item) (item, bool) {
	if r.minCount() > 1 || slices.ContainsFunc(items, func(it item) bool { return it.number <= 1 }) {
		return item{}, false
	}
	within := r.within
	if len(items) > 0 {
		within.to = items[0].head.from
	}
	for _, m := range r.findAll(onlyCell, within) {
		if !notMeaning.MatchString(r.after(m.to)) && !strings.Contains(m.group(0), "for each") {
			return item{number: 1, head: m.span, list: ordinalCells}, true
		}
	}
	if r.maxCount() > 1 && len(items) == 0 {
		return item{}, false
	}
	// Whatever else #dma-cells says is about its first cell.
	for _, p := range r.countProperties {
		rest := span{p.body.from, max(min(p.body.to, within.to), p.body.from)}
		if m, ok := r.find(proseCounts, span{rest.from, min(rest.to, rest.from+reach)}); ok {
			rest.from = m.to
		}
		if wording := r.sentence(rest); selects.MatchString(wording[:min(len(wording), reach)]) && !boilerplate.MatchString(wording) ||
			bitMention.MatchString(r.slice(rest)) {
			return item{number: 1, head: span{rest.from, rest.from}, list: ordinalCells}, true
		}
	}
	return item{}, false
}

var (
	selects     = compile(`(?i)\b(channel|request|id|line|index|slave|peripheral|port|event|slot|thread|handshake)\b`)
	boilerplate = compile(`(?i)^(\W*\w+){0,5}?\W*(number of (integer )?(cells|items)|controller.specific|dma\.txt|dma clients|see\b)`)
)
