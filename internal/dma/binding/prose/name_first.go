package prose

import (
	"slices"
	"strings"
)

// A list that gives each name before its number can be read from the wrong end, which pairs every number
// with the next one's name. This file recognises such lists by their shape, whatever joins the two.

const (
	namePattern   = `[ \t*|-]*(\pL[\w/-]*(?: \pL[\w/-]*){0,4})`
	joinerPattern = `[ \t.,:_|~>=-]+`
)

var (
	// nameLine is a line of a few words and then a number: "Urgent 0", "- urgent ... 0 (default)".
	nameLine = compile(`(?im)^` + namePattern + joinerPattern + `(` + numberPattern + `)[ \t]*(\([^()\n]*\))?[ \t|.,;]*$`)
	nameLead = compile(`\n` + namePattern + joinerPattern + `$`)
	// introduction ends the line before a list: a colon, a full stop, or the rule under a table's heading.
	introduction = compile(`[:.|=-]\s*\n[ \t*|-]*$`)
	columnGap    = compile(`  |\t|\|`)
	// wordLast and numberLast are the two ends of a list on one line, such as "memory 0 FIFO 1".
	wordLast   = compile(`\w[ \t]+$`)
	numberLast = compile(`(?i)(?:^|\s)(?:` + numberPattern + `)$`)
	// unitAndNumber follows the size in "16 bits: 1".
	unitAndNumber = compile(`(?i)^(?:(?:bit|byte|word|beat)s?\W+)?(` + numberPattern + `)$`)
)

// nameBefore returns the few words that start the line and are all that precedes an offset.
func (t text) nameBefore(offset int) (span, bool) {
	m, ok := t.find(nameLead, span{max(offset-2*reach, 0), offset})
	if !ok || reference.MatchString(t.before(offset)) || strings.HasSuffix(t.before(offset), ". ") && !strings.Contains(m.group(0), "..") {
		return span{}, false
	}
	return m.groups[1], true
}

// startsList reports whether the name before an offset heads a list. Wrapped text puts a few words before a number too,
// but neither in a column nor right after an introduction.
func (t text) startsList(offset int, in span) bool {
	name, ok := t.nameBefore(offset)
	if !ok || name.from < in.from {
		return false
	}
	return columnGap.MatchString(t.slice(span{name.to, offset})) ||
		introduction.MatchString(t.before(name.from)) && t.sentence(span{in.from, name.from}) != ""
}

// namesOnLines finds a list of which each line has a name and then its number. A line of
// running text may end in a number too, so the lines must follow each other and name different things.
func (t text) namesOnLines(in span) (list []entry) {
	names, numbers := map[string]bool{}, map[uint64]bool{}
	for _, m := range t.findUpTo(nameLine, in, maxMatches) {
		if !t.startsLine(m.groups[1].from) {
			continue
		}
		name, number := strings.ToLower(m.group(1)), value(m.group(2))
		follows := len(list) == 0 || strings.TrimSpace(t.slice(span{list[len(list)-1].head.to, m.from})) == ""
		if !follows || names[name] || numbers[number] || isBound.MatchString(name) || reference.MatchString(name+" ") ||
			!t.standsAlone(m.groups[2], in) {
			return nil
		}
		names[name], numbers[number] = true, true
		list = append(list, entry{
			number: m.group(2), head: span{m.groups[2].from, m.to}, meaning: m.groups[1], notation: withSpace, remark: m.group(3),
		})
	}
	if len(list) < 2 {
		return nil
	}
	return list
}

// namedRanges finds a list of which each line has a name and then its bits: "cyclic: bit 0", "master [11:8] the bus port".
func (t text) namedRanges(ranges []bitRange, in span) (heads []fieldHead) {
	for _, r := range ranges {
		name, ok := t.nameBefore(r.from)
		if !ok || name.from < in.from || r.use == trailing {
			return nil
		}
		r.from = name.from
		heads = append(heads, fieldHead{bitRange: r, description: t.slice(name)})
	}
	if len(heads) == 0 {
		return nil
	}
	endsLine := t.endsLine(heads[0].to) && !strings.HasPrefix(strings.TrimSpace(t.after(heads[0].to)), ":")
	if !endsLine && (len(heads) == 1 || !t.startsList(ranges[0].from, in)) {
		return nil
	}
	return heads
}

// mayBeNameFirst reports whether the numbers of a list could as well belong to what precedes them.
func (t text) mayBeNameFirst(list []entry, in span) bool {
	if len(list) < 2 {
		return false
	}
	first, second := list[0], list[1]
	isNamed := func(e entry) bool {
		_, ok := t.nameBefore(e.head.from)
		return ok && (e.notation != withWord || t.endsLine(e.head.to))
	}
	switch word := t.wordBefore(first); {
	case t.startsWithSizes(list):
		return true
	case word == "value" && word == t.wordBefore(second):
		return false
	case t.endsLine(first.head.to) && t.endsLine(second.head.to) && !t.startsLine(first.head.from):
		return true
	case isNamed(first) && isNamed(second):
		// "Port 0: near" is a value and its meaning, but "Port 0: 4" is a name and its value.
		return word != t.wordBefore(second) && t.startsList(first.head.from, in) || unitAndNumber.MatchString(t.firstLine(first.meaning))
	}
	last, _, _ := strings.Cut(t.sentence(list[len(list)-1].meaning), ". ")
	return first.notation == withSpace && numberLast.MatchString(last) &&
		(t.endsLine(first.head.to) || wordLast.MatchString(t.before(first.head.from)))
}

// startsWithSizes reports whether a list is like "8 bits: 0, 16 bits: 1", in which the second column counts from 0.
func (t text) startsWithSizes(list []entry) bool {
	for i, e := range list {
		m := unitAndNumber.FindStringSubmatch(t.firstLine(e.meaning))
		if m == nil || value(m[1]) != uint64(i) {
			return false
		}
	}
	return slices.ContainsFunc(list, func(e entry) bool { return value(e.number) >= uint64(len(list)) })
}

func (t text) firstLine(s span) string {
	line, _, _ := strings.Cut(t.slice(t.firstParagraph(s)), "\n")
	return strings.TrimRight(line, " \t,;.|*-")
}
