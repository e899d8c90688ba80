package prose

import (
	"cmp"
	"slices"
	"strings"
)

// entry is a documented value as it is written.
type entry struct {
	// number is the value, and last the end of a run of values that share the meaning.
	number, last string
	// head holds the number, and meaning the words for it, which may come first.
	head, meaning span
	notation      notation
	// remark is what follows the number in a list that gives the meaning first: "(reserved)".
	remark string
}

func (e entry) from() int   { return min(e.head.from, e.meaning.from) }
func (e entry) isHex() bool { return strings.HasPrefix(strings.ToLower(e.number), "0x") }

// notation is what joins a value to its meaning. One list keeps to one.
type notation int

const (
	withColon notation = iota
	withEquals
	withDash
	withBar
	withWord
	withSpace
	notations
)

var (
	valueHead = compile(`(?i)['"<]?\b(` + numberPattern + `)(?:(?:-|\s*\.\.\.?\s*|\s+to\s+)(` + numberPattern + `))?\b['">]?`)
	joiners   = [notations]lazyRegexp{
		withColon:  compile(`^(?:\s*\([A-Z][A-Z0-9_]+\))?[ \t]*:`),
		withEquals: compile(`^\s*(?:=>?|->)`),
		withDash:   compile(`^\s+--?\s`),
		withBar:    compile(`^[ \t]*\|`),
		withWord:   compile(`(?i)^\s+(?:for|means|selects|indicates|is|if|when|to\s+(?:use|select))\s`),
		withSpace:  compile(`^\s+\(?\pL`),
	}
	valueStart          = compile(`(?:^|[\s\x00(,;|]|\s[-*]|[a-z]:)$`)
	countedThing        = compile(`(?i)\b(cell|(up|equal)\s+to|(?:^|[^\d\s-])\s*bits?|than)\s+$`)
	onlyNumber          = compile(`(?i)^\s*(?:` + numberPattern + `)(?:\s*$|\s*[\n).,;]|\s+(?:for|please)\b)`)
	continuation        = compile(`(?i)^\s+(or|to|and|of|in|bits?|bytes?|words?|cells?)\b`)
	lastWord            = compile(`(\S*)\s*$`)
	afterComma          = compile(`[,;]\s*$`)
	trailingConjunction = compile(`(?i)[\s,;]+(and|or|while)$`)
)

// entries finds the list of values in a span, and whatever else is written like a value.
func (t text) entries(in span) (list, leftover []entry) {
	var by [notations][]entry
	for _, m := range t.findAll(valueHead, in) {
		before := t.beforeWithin(m.from, in)
		if !valueStart.MatchString(before) || countedThing.MatchString(before) &&
			!t.startsLine(m.from) && !strings.HasPrefix(m.group(1), "0x") {
			continue
		}
		for n, joiner := range joiners {
			joint := joiner.FindString(t.content[m.to:min(m.to+reach, in.to)])
			if joint == "" {
				continue
			}
			e := entry{number: m.group(1), last: m.group(2), head: m.span, notation: notation(n)}
			if e.meaning.from = m.to; e.notation != withSpace {
				e.meaning.from += len(joint)
			}
			// "0 - 0x7fff" is a range.
			if e.notation != withDash || !onlyNumber.MatchString(t.content[e.meaning.from:min(e.meaning.from+reach, in.to)]) {
				by[n] = append(by[n], e)
			}
			break
		}
	}
	by[withWord] = t.withFormerAndLatter(by[withWord], in)
	for n := range by {
		if candidates := t.plausible(by[n]); len(candidates) > len(list) && (notation(n) < withWord || len(list) < 2) {
			list = candidates
		}
	}
	for _, e := range slices.Concat(by[:withWord]...) {
		if t.looksListed(e) && (len(list) == 0 || e.notation != list[0].notation) {
			leftover = append(leftover, e)
		}
	}
	if len(list) == 0 {
		list = t.reversedEntries(in)
	} else if reversed := t.namesFirst(in); t.isMisreadingOf(list, reversed, in) {
		list, leftover = reversed, nil
	} else if list = untilNext(list, in); t.mayBeNameFirst(list, in) {
		list, leftover = t.namesOnLines(in), nil
	}
	// Values are taken to be all that is allowed, which a few examples are not.
	if len(list) > 0 && examplesFollow.MatchString(t.before(list[0].from())) {
		list, leftover = nil, append(leftover, list[0])
	}
	return list, leftover
}

var examplesFollow = compile(`(?i)\b(?:e\.?g\.?|for\s+(?:example|instance)|such\s+as|including)[\s,:(*-]*$`)

var formerOrLatter = compile(`(?i)\bthe\s+(?:(former)|latter)\s+(?:one\s+)?(?:for|means|selects|indicates|is|to\s+(?:use|select))\s`)

// withFormerAndLatter adds the entries of "either 0 or 1, the former for ... and the latter for ...".
func (t text) withFormerAndLatter(entries []entry, in span) []entry {
	choices, ok := t.find(twoChoices, in)
	if !ok {
		return entries
	}
	for _, m := range t.findUpTo(formerOrLatter, span{choices.to, in.to}, 2) {
		e := entry{number: choices.group(2), head: m.span, meaning: span{m.to, m.to}, notation: withWord}
		if m.group(1) != "" {
			e.number = choices.group(1)
		}
		entries = append(entries, e)
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.head.from, b.head.from) })
	return entries
}

// untilNext lets each meaning run on to the next entry.
func untilNext(list []entry, in span) []entry {
	for i := range list {
		if list[i].meaning.to = in.to; i+1 < len(list) {
			list[i].meaning.to = max(list[i+1].head.from, list[i].meaning.from)
		}
	}
	return list
}

func (t text) looksListed(e entry) bool { return e.isHex() || t.startsLine(e.head.from) }

// plausible keeps those of one notation's entries that form a list.
func (t text) plausible(entries []entry) []entry {
	if len(entries) == 0 {
		return nil
	}
	listed := slices.DeleteFunc(slices.Clone(entries), func(e entry) bool { return !t.looksListed(e) })
	switch entries[0].notation {
	case withWord:
		entries = slices.DeleteFunc(slices.Clone(entries), func(e entry) bool { return e.last != "" })
		if len(entries) < 2 || !slices.ContainsFunc(entries, func(e entry) bool { return value(e.number) <= 1 }) || t.sameLead(entries) {
			return nil
		}
	case withSpace:
		if run := t.consecutive(entries); len(run) >= len(listed) {
			listed = run
		}
		if entries = listed; len(entries) < 2 {
			return nil
		}
	default:
		if 2*len(listed) > len(entries) {
			return slices.DeleteFunc(slices.Clone(entries), func(e entry) bool {
				return !t.looksListed(e) && !afterComma.MatchString(t.before(e.head.from))
			})
		}
		if len(entries) < 2 {
			return nil
		}
	}
	return entries
}

// consecutive finds 0, 1, 2 and so on with nothing but a space before each meaning, as in a table.
func (t text) consecutive(entries []entry) []entry {
	var run []entry
	for _, e := range entries {
		if value(e.number) == uint64(len(run)) && e.last == "" && !continuation.MatchString(t.after(e.head.to)) &&
			!reference.MatchString(t.before(e.head.from)) {
			run = append(run, e)
		}
	}
	if len(run) < 2 || t.sameLead(run) {
		return nil
	}
	return run
}

// sameLead reports whether the numbers belong to a noun, as in "port 0 is ..., port 1 is ...".
func (t text) sameLead(entries []entry) bool {
	first := t.wordBefore(entries[0])
	return first == t.wordBefore(entries[1]) && len(first) > 3 && first != "value" && !t.startsLine(entries[1].head.from)
}

func (t text) wordBefore(e entry) string {
	return strings.ToLower(lastWord.FindStringSubmatch(t.before(e.head.from))[1])
}
