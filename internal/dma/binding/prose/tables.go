package prose

import (
	"cmp"
	"slices"
)

const columnTitle = `meaning|description|name|field|function|purpose|use|contents?`

var (
	// bitColumn heads a table whose rows start with bit numbers. Only a column's spacing distinguishes it from "a bit field".
	bitColumn = compile(`(?im)(?:^[ \t]*|\|[ \t]*)bit(?:s|\(s\))?(?:[ \t]*\||(?:\t|  )\s*(?:` + columnTitle + `)\b)`)
	// lostColumn is that heading once its spacing is gone.
	lostColumn = compile(`\bBits?\s+(?:(?i:` + columnTitle + `)\s+)+[-=\s]*(\d+)`)
	bitRow     = compile(`(?m)(^[ \t|*-]*|\|\s+\|\s*)((\d{1,2})(?:(?::|-|\.\.)(\d{1,2}))?)(?:[ \t|]|:[ \t])`)
	citation   = compile(`(?i)\b(table|figure|section|chapter|page)\s+$`)
	bareRange  = compile(`(?:^|[\s|])((\d{1,2})(?::|-|\.\.)(\d{1,2}))[\s|:]`)
)

// tableRows finds the rows of a table of bits, which do not say "bit". Rows of values look the same,
// so it takes a heading that says so, or a range that runs downwards, as no run of values does.
func (t text) tableRows(in span) (rows []bitRange) {
	heading, headed := t.find(bitColumn, in)
	if headed {
		in.from = heading.to
	}
	column := -1
	for _, m := range t.findAll(bitRow, in) {
		row := bitRange{span: m.groups[2], high: count(m.group(3)), low: count(cmp.Or(m.group(4), m.group(3))), use: leading}
		switch indent := t.indent(row.from); {
		case indent < 0 && len(m.group(1)) < len("| |"): // the span starts within a line
		case column >= 0 && indent > column+1: // a value of the row above; numbers may be set flush right
		default:
			if rows = append(rows, row); column < 0 {
				column = indent
			}
		}
	}
	if !headed && (len(rows) < 2 || !slices.ContainsFunc(rows, func(r bitRange) bool { return r.high > r.low })) {
		return nil
	}
	return rows
}

// lostTable finds a sign of a table of bits that tableRows could not read, so that its rows are not taken for values.
func (t text) lostTable(in span, description string, hasValues bool) (span, bool) {
	if m, ok := t.find(lostColumn, in); ok {
		return m.groups[1], true
	}
	isPacked := packed.MatchString(description)
	for _, m := range t.findAll(bareRange, in) {
		downwards := count(m.group(2)) > count(m.group(3))
		if citation.MatchString(t.before(m.groups[1].from)) {
			continue
		}
		_, isNamed := t.nameBefore(m.groups[1].from)
		if downwards && (isPacked || isNamed || !hasValues) || isPacked && t.startsLine(m.groups[1].from) {
			return m.groups[1], true
		}
	}
	return span{}, false
}
