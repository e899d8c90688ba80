package prose

import (
	"slices"
	"strings"
)

var (
	whenSet    = compile(`(?i)\b(?:when|if)\s+(?:(set|1)|unset|not\s+set|clear(?:ed)?|reset|0)\b`)
	defined    = compile(`(?i)#define\s+(\w+)\s+\(?(` + numberPattern + `)\b`)
	namedValue = compile(`\b[A-Z][A-Z0-9_]+\s*\(((?i:` + numberPattern + `))\)\s*(?::|-\s)`)
	leadsIn    = compile(`(?s)^.*(?:[:;,.]\s|\S[ \t]*\n)`)
)

// reversedEntries finds a list that gives each meaning before its value.
func (t text) reversedEntries(in span) (list []entry) {
	for _, m := range t.findAll(defined, in) {
		list = append(list, entry{number: m.group(2), head: m.span, meaning: m.groups[1]})
	}
	if len(list) > 0 {
		return list
	}
	for _, m := range t.findAll(namedValue, in) {
		list = append(list, entry{number: m.group(1), head: m.span, meaning: span{m.to, m.to}})
	}
	if len(list) > 1 {
		return untilNext(list, in)
	}
	if states := t.findAll(whenSet, in); len(states) == 2 && (states[0].group(1) == "") != (states[1].group(1) == "") {
		return t.bitStates(states, in)
	}
	list = t.namesFirst(in)
	if list == nil || slices.ContainsFunc(list, func(e entry) bool { return e.notation == withSpace && !t.endsEntry(e, in) }) {
		return t.namesOnLines(in)
	}
	return list
}

var (
	// numberAfterName is the end of "Urgent: 0" or "urgent (0)". The joiners outside its first group are weaker evidence.
	numberAfterName = compile(`(?i)(?:(\s*(?:=>|->|[:=])\s*|\s*\()|\s+(?:--?|is)[ \t]+|[ \t]*[\t|][ \t]*|  +)` +
		`[<"']?(` + numberPattern + `)\b[>"']?\)?`)
	// nameStart is all that comes before the name, and lastWords the name where nothing shows its start.
	nameStart     = compile(`(?s)^(?:.*(?:[:;,.|]\s|\n)[ \t]*([-*]\s)?|(?:.*\s)?([-*]\s))?\s*(?:(?:and|or)\s+)?`)
	lastWords     = compile(`\S+(?: \S+){0,2}$`)
	hasWord       = compile(`\b\pL`)
	conditionWord = compile(`(?i)^(if|when|unless)\b`)
	startsRange   = compile(`^(?:\s*(?:-|~|\.\.\.?|to)\s*\d|\.\d)`)
	isBound       = compile(`(?i)\b(min|max|minimum|maximum|default)$`)
	entryEnd      = compile(`^[ \t]*(?:$|[\n\x00,;.|(]|and\s|or\s|[-*]\s+[^\n:=]{1,40}\s-\s)`)
	remark        = compile(`^[ \t]*\([^()\n]*\)`)
)

// namesFirst finds a list such as "Urgent: 0, Normal: 1". Within a sentence, the numbers must be consecutive.
func (t text) namesFirst(in span) (list []entry) {
	from, consecutive, listed := in.from, true, true
	seen := map[uint64]bool{}
	for _, m := range t.findAll(numberAfterName, in) {
		name := span{max(from, m.from-2*reach), m.from}
		start := nameStart.FindStringSubmatch(t.slice(name))
		name.from += len(start[0])
		if !hasWord.MatchString(t.slice(name)) || conditionWord.MatchString(t.slice(name)) || !t.standsAlone(m.groups[2], in) {
			continue
		}
		if !t.startsLine(name.from) && start[1]+start[2] == "" {
			name.from, listed = name.to-len(lastWords.FindString(t.slice(name))), false
		}
		// A sentence may happen to start a line, so without a bullet or a colon the number must end it.
		listed = listed && (start[1]+start[2] != "" || strings.ContainsAny(m.group(1), ":=") || t.endsLine(m.to))
		e := entry{number: m.group(2), head: span{m.groups[2].from, m.to}, meaning: name, notation: withColon}
		if m.group(1) == "" {
			e.notation = withSpace
		}
		e.remark = strings.TrimSpace(remark.FindString(t.content[m.to:min(m.to+reach, in.to)]))
		if isBound.MatchString(t.slice(name)) || seen[value(e.number)] {
			return nil
		}
		consecutive = consecutive && (len(list) == 0 || value(e.number) == value(list[len(list)-1].number)+1)
		list, from, seen[value(e.number)] = append(list, e), m.to, true
	}
	if len(list) < 2 || !consecutive && !listed {
		return nil
	}
	return list
}

// standsAlone reports whether a number is neither a size, a reference nor the start of a range.
func (t text) standsAlone(number, in span) bool {
	after := t.content[number.to:min(number.to+reach, in.to)]
	line, _, _ := strings.Cut(after, "\n")
	return !notValueBefore.MatchString(t.before(number.from)) && !notValueAfter.MatchString(line) && !startsRange.MatchString(line)
}

// endsEntry reports whether no meaning follows a number.
func (t text) endsEntry(e entry, in span) bool {
	return entryEnd.MatchString(t.content[e.head.to:min(e.head.to+reach, in.to)])
}

// isMisreadingOf reports whether a list only pairs each number of a reversed one with the next line's name.
func (t text) isMisreadingOf(list, reversed []entry, in span) bool {
	if len(reversed) < len(list) || !slices.ContainsFunc(reversed, func(e entry) bool { return e.head.holds(list[0].head.from) }) {
		return false
	}
	return t.endsEntry(reversed[len(reversed)-1], in) || !slices.ContainsFunc(reversed, func(e entry) bool {
		return e.notation == withSpace
	})
}

var conjunctionLast = compile(`(?i)\b(and|or|but|while|whereas|else)\s+$`)

// startsClause distinguishes "; if set, fast" from "fast if set, as usual".
func (t text) startsClause(m match) bool {
	before := t.before(m.from)
	return !wordLast.MatchString(before) || conjunctionLast.MatchString(before) || capital.MatchString(" "+m.group(0))
}

// bitStates reads "slow when unset, fast when set" and "if set, fast; if clear, slow".
func (t text) bitStates(states []match, in span) (list []entry) {
	lead := span{in.from, states[0].from}
	lead.from += len(leadsIn.FindString(strings.TrimRight(t.slice(lead), " \t\n") + " "))
	meanings := []span{lead, {states[0].to, states[1].from}}
	if t.sentence(lead) == "" || strings.HasPrefix(t.after(states[0].to), ":") ||
		t.sentence(span{states[1].to, in.to}) != "" && strings.HasPrefix(t.after(states[1].to), ",") && t.startsClause(states[1]) {
		meanings = []span{meanings[1], {states[1].to, in.to}}
	}
	for i, state := range states {
		e := entry{number: "0", head: state.span, meaning: meanings[i]}
		if state.group(1) != "" {
			e.number = "1"
		}
		list = append(list, e)
	}
	return list
}
