package prose

import (
	"cmp"
	"slices"
	"strings"
)

// item is a passage about one cell.
type item struct {
	// number is the cell's place as the passage counts, which may take in the phandle.
	number int
	// head is "3." or "The third cell", and body what follows, up to the next item.
	head, body span
	label      string
	// list tells apart the ways of counting that one document may mix.
	list int
}

// The ways of counting, the most trusted first.
const (
	numberedList = iota
	labelledList
	indexedCells
	ordinalCells
)

var (
	listIntro = compile(`(?i)\b(cells?|specifiers?|phandle|dmas|arguments|parameters)\b`)
	itemLabel = compile(`^\s*"?([A-Za-z][\w-]*(?: [\w-]+){0,2})"?\s*:\s`)
)

// items finds the passages on each cell, in the order of the text.
func (r *reader) items() []item {
	items := r.numberedItems(listNumber)
	if len(items) == 0 {
		items = r.namedItems()
	}
	pointed := r.pointedItems()
	if len(items) == 0 && !slices.ContainsFunc(pointed, r.namesCell) {
		if items = r.bulletItems(); len(items) == 0 {
			items = r.colonItems()
		}
	}
	if len(items) > 0 {
		// Within a list, "the first one" is as likely to be about anything else.
		pointed = slices.DeleteFunc(pointed, func(it item) bool { return !r.namesCell(it) })
	}
	items = append(items, pointed...)
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(a.head.from, b.head.from) })
	if only, ok := r.onlyItem(items); ok {
		items = slices.Insert(items, 0, only)
	}
	return r.withBodies(items)
}

func (r *reader) namesCell(it item) bool {
	return strings.Contains(strings.ToLower(r.slice(it.head)), "cell")
}

var bodyEnd = compile(`\x00|(?i:` + strings.ReplaceAll(clientHeading, " ", `\s+`) + `)|\bExamples?\b|\bexamples?\s+(?:for|of)\b|` +
	`\bProperties\s+(?:\s{4}|Node|Top)|\b(?:Required|Optional)\s+[\w -]{1,30}:|\bSigned-off-by:|\s--\s+\d+\.\d`)

// sentenceContinues ends the words before "DMA clients must" or "for the client" where those start nothing new.
var sentenceContinues = compile(`\b(?:the|an?|of|by|to|for|that|which|each|when|where)\s+$`)

// untilTopicChanges cuts a span where the text turns from the cells to something else.
func (r *reader) untilTopicChanges(in span) span {
	for rest := in; ; {
		m, ok := r.find(bodyEnd, rest)
		if !ok {
			return in
		}
		if !r.isClientInSentence(m) {
			return span{in.from, m.from}
		}
		rest.from = m.to
	}
}

// isClientInSentence distinguishes a passing mention of the client from the start of a section on clients.
func (r *reader) isClientInSentence(m match) bool {
	words := m.group(0)
	isHeading, startsInLowerCase := strings.HasPrefix(words, "*"), strings.HasPrefix(words, "f") // as in "for the client"
	return strings.Contains(words, "client") && !isHeading && (startsInLowerCase || sentenceContinues.MatchString(r.before(m.from)))
}

func (r *reader) withBodies(items []item) []item {
	var kept []item
	for _, it := range items {
		// "1. The first cell is" is one head, though two cells can share one.
		if n := len(kept) - 1; n >= 0 && it.head != kept[n].head &&
			strings.TrimSpace(r.content[min(kept[n].head.to, it.head.from):it.head.from]) == "" {
			kept[n].head.to = max(kept[n].head.to, it.head.to)
			continue
		}
		kept = append(kept, it)
	}
	end := r.within.to
	for i := len(kept) - 1; i >= 0; i-- {
		it := &kept[i]
		if i+1 < len(kept) && kept[i+1].head != it.head {
			end = kept[i+1].head.from
		}
		it.body = r.untilTopicChanges(span{min(it.head.to, end), end})
		if m, ok := r.find(itemLabel, it.body); ok && r.isLabel(m.group(1), it.list) {
			it.label, it.body.from = m.group(1), m.to
		}
	}
	return kept
}

// isLabel distinguishes "slot: the request" from "The priority level: 0 for low".
func (r *reader) isLabel(words string, list int) bool {
	first, _, several := strings.Cut(strings.ToLower(words), " ")
	if list == labelledList {
		return len(r.names) == 0
	}
	return !several && list == numberedList && !bitKey.MatchString(first)
}

// findMarks finds the matches that a space follows. It is no part of them, since the next may start with it.
func (r *reader) findMarks(pattern lazyRegexp) []match {
	return slices.DeleteFunc(r.findInProse(pattern), func(m match) bool { return strings.IndexAny(r.after(m.to), " \t\n") != 0 })
}
