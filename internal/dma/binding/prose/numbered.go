package prose

import (
	"strings"

	"github.com/regsmith/regsmith/internal/dma/cells"
)

var (
	listNumber  = compile(`(?:^|\s)(\(?(\d{1,2})[.)]\)?)`)
	colonNumber = compile(`(?:^|\s)(#?(\d{1,2})(?::|\s+-))`)
	takesNumber = compile(`(?i)(\b(be|is|are|to|of|from|or|and|than|bits?|use|at|least|most|port|cell|version)|[-=+(]|\([^)]*)\s*$`)
	afterWord   = compile(`\pL\s+$`)
	listVerb    = compile(`(?i)\b(cells?|are|order|namely|specify|give|hold)\s+$`)
	exampleEnd  = compile(`(?i)\bexamples?:?[\s\x00]*$`)
)

// numberedItems finds the list "1. ... 2. ..." that follows a mention of cells, and the longest if there are several.
func (r *reader) numberedItems(pattern lazyRegexp) []item {
	var best, list []item
	marks := r.findMarks(pattern)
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
	if len(best) == 1 && !r.startsLine(best[0].head.from) && (r.maxCount() > 1 || afterWord.MatchString(r.before(best[0].head.from))) {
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
	if r.inSentence(it) || exampleEnd.MatchString(r.before(it.head.from)) ||
		it.number > 1 && (inList || !r.startsLine(it.head.from) || !r.partial) {
		return false
	}
	if strings.HasPrefix(r.slice(it.head), "(") && !r.startsLine(it.head.from) &&
		afterWord.MatchString(lead) && !listVerb.MatchString(lead) {
		return false // "low (0)" is a value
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
	return it.number <= r.maxCount() || it.number == r.maxCount()+1 && aboutPhandle.MatchString(r.after(list[0].head.to))
}

// colonItems finds a list written "1: ... 2: ...". Values are written so too, so it must have exactly an item for each cell.
func (r *reader) colonItems() []item {
	items := r.numberedItems(colonNumber)
	if r.maxCount() < 2 || len(items) != r.maxCount() && len(items) != r.maxCount()+1 ||
		!cellListIntro.MatchString(r.before(items[0].head.from)) {
		return nil
	}
	return items
}
