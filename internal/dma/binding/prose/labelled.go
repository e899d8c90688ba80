package prose

import (
	"slices"
	"strings"
)

var (
	labelHead      = compile(`(?:^|\s)(["']?(\w[\w-]*)["']?(?:[ \t]*:|[ \t]+-))`)
	namedCell      = compile("(?i)\\bthe\\s+[\"'`]*([\\w-]+)[\"'`]*\\s+cell\\b")
	lineNumbering  = compile(`\n[ \t]*\d{1,2}[.)][ \t]+$`)
	aboutPhandle   = compile(`(?i)^[\s:=-]*(?:(?:is|contains|holds|must be)\s+)?(?:(?:an?|the)\s+)?(?:[\w'’-]+\s+){0,3}phandle\b`)
	withinSentence = compile(`(?i)\b(each|per|the|a|dma)\s+$`)
)

// numberOf returns the place of a name in Zephyr's dma-cells, from 1, and else 0.
func (r *reader) numberOf(name string) int {
	return 1 + slices.IndexFunc(r.names, func(l label) bool { return strings.EqualFold(l.name, name) })
}

// namedItems finds the passages that start with one of those names: "slot:" or else "the slot cell is".
func (r *reader) namedItems() []item {
	found := map[int]item{}
	for _, m := range r.findMarks(labelHead) {
		number := r.numberOf(m.group(2))
		// Within a line, the hyphen is as likely to be the next item's bullet.
		if number == 0 || aboutPhandle.MatchString(r.after(m.to)) || strings.HasSuffix(m.group(1), "-") && !r.startsLine(m.groups[1].from) {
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
	for _, m := range r.findInProse(namedCell) {
		number := r.numberOf(m.group(1))
		if _, ok := found[number]; !ok && number > 0 && introduces.MatchString(r.after(m.to)) && !reference.MatchString(r.before(m.from)) {
			found[number] = item{number: number, head: m.span, list: labelledList}
		}
	}
	var items []item
	for _, it := range found {
		it.head.from -= len(strings.TrimLeft(lineNumbering.FindString(r.before(it.head.from)), "\n \t"))
		items = append(items, it)
	}
	return items
}

var (
	bulletIntro = compile(`(?i)(?:\b(?:cells?|specifiers?|arguments|parameters)\b[^.:\x00]{0,60}[:.]|\bbe\s+<?\d>?[:.]|` +
		`consist\w*\s+of:?)\s+([-*])\s`)
	bulletFirst   = compile(`^\s+([-*])\s`)
	bullet        = compile(`\s([-*])\s+["<]?\pL`)
	afterSentence = compile(`\. +$`)
	afterNumber   = compile(`[\d\])]\s*$`)
)

// bulletItems finds a list with a bullet for each cell.
func (r *reader) bulletItems() []item {
	intro, ok := r.find(bulletIntro, r.within)
	for _, p := range r.countProperties {
		if !ok {
			intro, ok = r.find(bulletFirst, p.body)
		}
	}
	if !ok || r.maxCount() < 2 {
		return nil
	}
	first := intro.groups[1].from
	list := r.untilTopicChanges(span{first - 1, r.within.to})
	var items []item
	labelled := false
	for _, m := range r.findAll(bullet, list) {
		head := m.groups[1]
		hasLabel := itemLabel.MatchString(r.after(head.to))
		switch {
		case bitMention.MatchString(r.content[head.to:min(head.to+8, list.to)]), labelled && !hasLabel:
		case r.startsLine(first) && r.indent(head.from) != r.indent(first) && !afterSentence.MatchString(r.before(head.from)):
		case !hasLabel && !r.startsLine(head.from) && head.from != first && afterNumber.MatchString(r.before(head.from)):
		default:
			labelled = labelled || hasLabel && len(items) == 0
			items = append(items, item{number: len(items) + 1, head: head, list: labelledList})
		}
	}
	return items
}
