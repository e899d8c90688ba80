package prose

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/cells"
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

const ordinalPattern = `first|second|third|fourth|forth|fifth|sixth|seventh|eighth|1st|2nd|3rd|[4-9]th|last`

var (
	listNumber  = regexp.MustCompile(`(?:^|[\s\x00])(\(?(\d{1,2})[.)]\)?)\s`)
	colonNumber = regexp.MustCompile(`(?:^|[\s\x00])(#?(\d{1,2})(?::|\s+-))\s+\pL`)
	listIntro   = regexp.MustCompile(`(?i)\b(cells?|specifiers?|phandle|dmas|arguments|parameters)\b`)
	takesNumber = regexp.MustCompile(`(?i)(\b(be|is|are|to|of|from|or|and|than|bits?|use|at|least|most|port|cell|version)|[-=+(]|\([^)]*)\s*$`)
	itemLabel   = regexp.MustCompile(`^\s*"?([A-Za-z][\w-]*(?: [\w-]+){0,2})"?\s*:\s`)
	exampleEnd  = regexp.MustCompile(`(?i)\bexamples?:?[\s\x00]*$`)

	ordinalHead = regexp.MustCompile(`(?i)(?:\b(?:the|an?)\s+)?(?:optional\s+)?\b(` + ordinalPattern + `)(?:\s+and\s+(?:the\s+)?(` + ordinalPattern + `))?` +
		`(?:\s+(` + countPattern + `)\s+(cells)|(?:\s+\(?(?:optional|dma|integer|specifier)\)?)*\s+(?:(cells?)|one|number|integer|parameter|argument|value|field|entry|element|item|word))?\b` +
		`(?:\s+(?:of|in)\s+(?:the\s+|a\s+|each\s+)?(?:dmas?\s+)?(?:phandle|specifier|property))?`)
	indexedHead = regexp.MustCompile(`(?i)\bcell\s*[#\[]?(\d{1,2})\b\]?`)
	introduces  = regexp.MustCompile(`(?i)^\s*(?:[:=(]|-\s|,?\s*(?:which|if\s+present)\b|(?:is|are|must|should|shall|can|may|will|has|contain|specify|hold|give|select|[a-z]{2,}s)\b)`)
	onlyCell    = regexp.MustCompile(`(?i)\b(?:(?:the|this|a|an|one)\s+(?:(?:single|only|one|number|integer|dma|"[\w-]+"\s+integer)\s+)*(?:cell|specifier|integer|argument)|value\s+of\s+the\s+specifier)\b` +
		`[^.:\x00]{0,70}?\s(?:is|specifi\w+|specifying|represent\w*|contain\w*|hold\w*|refers\s+to|gives|giving|selects?|selecting|identif(?:ies|ying)|indicat\w+|with|denotes)\s`)
	notMeaning = regexp.MustCompile(`(?i)^\s*(the\s+)?(number\s+of\s+(integer\s+)?(cells|items)|length\s+of|format|described|required|a\s+phandle|as\s+follows)`)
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

var bodyEnd = regexp.MustCompile(`\x00|(?i:` + strings.ReplaceAll(clientHeading, " ", `\s+`) + `)|\bExamples?\b|\bexamples?\s+(?:for|of)\b|` +
	`\bProperties\s+(?:\s{4}|Node|Top)|\b(?:Required|Optional)\s+[\w -]{1,30}:|\bSigned-off-by:|\s--\s+\d+\.\d`)

func (r *reader) withBodies(items []item) []item {
	var kept []item
	for _, it := range items {
		// "1. The first cell is" is one head, though two cells can share one.
		if n := len(kept) - 1; n >= 0 && it.head != kept[n].head && strings.TrimSpace(r.content[min(kept[n].head.to, it.head.from):it.head.from]) == "" {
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
		it.body = span{min(it.head.to, end), end}
		if m, ok := r.find(bodyEnd, it.body); ok {
			it.body.to = m.from
		}
		if m, ok := r.find(itemLabel, it.body); ok && r.isLabel(m.group(1), it.list) {
			it.label, it.body.from = m.group(1), m.to
		}
	}
	return kept
}

// isLabel tells "slot: the request" from "The priority level: 0 for low".
func (r *reader) isLabel(words string, list int) bool {
	first, _, several := strings.Cut(strings.ToLower(words), " ")
	if list == labelledList {
		return len(r.names) == 0
	}
	return !several && list == numberedList && !bitKey.MatchString(first)
}

// numberedItems finds the list "1. ... 2. ..." that follows a mention of cells, and the longest if there are several.
func (r *reader) numberedItems(pattern *regexp.Regexp) []item {
	var best, list []item
	marks := r.findInProse(pattern)
	for i, m := range marks {
		it := item{number: count(m.group(2)), head: m.groups[1], list: numberedList}
		switch {
		case len(list) > 0 && r.continuesNumbering(list, it, marks[i+1:]):
			list = append(list, it)
		case r.opensNumbering(it, len(list) > 0):
			list = []item{it}
		}
		if len(list) > len(best) {
			best = list
		}
	}
	// One item alone is a list only of one cell, or if it is all that a partial copy shows.
	if len(best) == 1 && r.most() > 1 && !r.startsLine(best[0].head.from) {
		return nil
	}
	return best
}

// inSentence reports whether a number may just end a sentence, as in "must be 2. The".
func (r *reader) inSentence(it item) bool {
	before := r.before(it.head.from)
	if r.startsLine(it.head.from) {
		return false
	}
	if open := strings.LastIndexByte(before, '('); open >= 0 && !strings.HasSuffix(r.slice(it.head), ")") {
		before = before[open+1:]
	}
	return takesNumber.MatchString(before) && !strings.HasSuffix(strings.TrimSpace(before), "cells are")
}

func (r *reader) opensNumbering(it item, inList bool) bool {
	lead := r.content[max(it.head.from-6*reach, r.within.from):it.head.from]
	if r.inSentence(it) || exampleEnd.MatchString(r.before(it.head.from)) || it.number > 1 && (inList || !r.startsLine(it.head.from) || !r.partial) {
		return false
	}
	lead = lead[strings.LastIndexByte(lead, hidden)+1:]
	return listIntro.MatchString(lead) || r.inCountProperty(it.head.from)
}

func (r *reader) continuesNumbering(list []item, it item, later []match) bool {
	last := list[len(list)-1]
	if it.number <= last.number || it.number > cells.MaxCount+1 {
		return false
	}
	if r.passageAt(last.head.from) != r.passageAt(it.head.from) && !r.startsLine(it.head.from) {
		return false
	}
	if it.number > last.number+1 {
		return r.startsLine(it.head.from) && it.number <= last.number+3
	}
	if !r.inSentence(it) {
		return true
	}
	// The number ends a sentence if it comes again before the next does.
	for _, m := range later[:min(len(later), cells.MaxCount)] {
		if n := count(m.group(2)); n == it.number {
			return false
		} else if n == it.number+1 {
			return true
		}
	}
	return it.number <= r.most() || it.number == r.most()+1 && aboutPhandle.MatchString(r.after(list[0].head.to))
}

// colonItems finds a list written "1: ... 2: ...". Values are written so too, so it must have exactly an item for each cell.
func (r *reader) colonItems() []item {
	items := r.numberedItems(colonNumber)
	if r.most() < 2 || len(items) != r.most() && len(items) != r.most()+1 || !cellListIntro.MatchString(r.before(items[0].head.from)) {
		return nil
	}
	return items
}

var (
	labelHead      = regexp.MustCompile(`(?:^|[\s\x00])(["']?([\w-]+)["']?[ \t]*(?::|-))\s`)
	aboutPhandle   = regexp.MustCompile(`(?i)^[\s:=-]*(?:(?:is|contains|holds|must be)\s+)?(?:(?:an?|the)\s+)?(?:[\w-]+\s+){0,2}phandle\b`)
	withinSentence = regexp.MustCompile(`(?i)\b(each|per|the|a|dma)\s+$`)
)

// namedItems finds the paragraphs that start with the names in Zephyr's dma-cells.
func (r *reader) namedItems() []item {
	found := map[int]item{}
	for _, m := range r.findInProse(labelHead) {
		number := 1 + slices.IndexFunc(r.names, func(l label) bool { return strings.EqualFold(l.name, m.group(2)) })
		if number == 0 || aboutPhandle.MatchString(r.after(m.to)) {
			continue
		}
		rank := func(head span) int {
			switch {
			case r.startsLine(head.from):
				return 2
			case withinSentence.MatchString(r.before(head.from)):
				return 0
			}
			return 1
		}
		if earlier, ok := found[number]; !ok || rank(m.groups[1]) > rank(earlier.head) {
			found[number] = item{number: number, head: m.groups[1], list: labelledList}
		}
	}
	var items []item
	for _, it := range found {
		items = append(items, it)
	}
	return items
}

var (
	bulletIntro = regexp.MustCompile(`(?i)(?:\b(?:cells?|specifiers?|arguments|parameters)\b[^.:\x00]{0,60}[:.]|\bbe\s+<?\d>?[:.]|consist\w*\s+of:?)\s+([-*])\s`)
	bullet      = regexp.MustCompile(`\s([-*])\s+["<]?\pL`)
	afterNumber = regexp.MustCompile(`[\d\])]\s*$`)
)

// bulletItems finds a list with a bullet for each cell.
func (r *reader) bulletItems() []item {
	intro, ok := r.find(bulletIntro, r.within)
	if !ok || r.most() < 2 {
		return nil
	}
	first := intro.groups[1].from
	list := span{first - 1, r.within.to}
	if end, ok := r.find(bodyEnd, list); ok {
		list.to = end.from
	}
	var items []item
	labelled := false
	for _, m := range r.findAll(bullet, list) {
		head := m.groups[1]
		hasLabel := itemLabel.MatchString(r.after(head.to))
		switch {
		case bitMention.MatchString(r.content[head.to:min(head.to+8, list.to)]), labelled && !hasLabel:
		case r.startsLine(first) && r.indent(head.from) != r.indent(first):
		case !hasLabel && !r.startsLine(head.from) && head.from != first && afterNumber.MatchString(r.before(head.from)):
		default:
			labelled = labelled || hasLabel && len(items) == 0
			items = append(items, item{number: len(items) + 1, head: head, list: labelledList})
		}
	}
	return items
}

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
		if !introduced(m) && !(inTurn && elided.MatchString(r.after(m.to))) || m.group(4)+m.group(5) == "" && !inTurn || from < 1 {
			continue
		}
		for number := from; number <= min(to, cells.MaxCount); number++ {
			last = item{number: number, head: m.span, list: ordinalCells}
			items = append(items, last)
		}
	}
	return items
}

// elided follows the ordinal in "the first is the channel, and the second the request".
var elided = regexp.MustCompile(`(?i)^\s+(the|an?|for)\s`)

// startsSentence reports whether a capital letter shows that a match does not continue the words before it.
func (r *reader) startsSentence(m match) bool {
	return strings.HasPrefix(m.group(0), "The ") || strings.HasPrefix(m.group(0), "Cell")
}

func (r *reader) ordinal(word string) int {
	word = strings.ToLower(word)
	if word == "last" {
		return r.most()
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
	if r.fewest() > 1 || slices.ContainsFunc(items, func(it item) bool { return it.number <= 1 }) {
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
	// Whatever else #dma-cells says is about its one cell.
	for _, p := range r.countProperties {
		rest := span{p.body.from, max(min(p.body.to, within.to), p.body.from)}
		if m, ok := r.find(proseCounts, span{rest.from, min(rest.to, rest.from+reach)}); ok {
			rest.from = m.to
		}
		if said := r.sentence(rest); selects.MatchString(said[:min(len(said), reach)]) && !boilerplate.MatchString(said) || bitMention.MatchString(r.slice(rest)) {
			return item{number: 1, head: span{rest.from, rest.from}, list: ordinalCells}, true
		}
	}
	return item{}, false
}

var (
	selects     = regexp.MustCompile(`(?i)\b(channel|request|id|line|index|slave|peripheral|port|event|slot|thread|handshake)\b`)
	boilerplate = regexp.MustCompile(`(?i)^(\W*\w+){0,5}?\W*(number of (integer )?(cells|items)|controller.specific|dma\.txt|dma clients|see\b)`)
)
