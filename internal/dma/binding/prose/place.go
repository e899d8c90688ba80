package prose

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding/phrase"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

var aboutController = compile(`(?i)^[^.]{0,40}\b(controller|device|node|instance|reference)\b`)

// indexed turns each item's number into an index from 0 that leaves out the phandle, and drops the phandle's item.
func (r *reader) indexed(items []item) []item {
	var placed []item
	for list := range ordinalCells + 1 {
		own := slices.DeleteFunc(slices.Clone(items), func(it item) bool { return it.list != list })
		if len(own) == 0 {
			continue
		}
		byNumber := func(a, b item) int { return cmp.Compare(a.number, b.number) }
		first, last := slices.MinFunc(own, byNumber), slices.MaxFunc(own, byNumber)
		base := min(first.number, 1)
		switch {
		case first.number <= 1 && (aboutPhandle.MatchString(r.slice(first.body)) || strings.EqualFold(first.label, "phandle")):
			base++
		case first.number == 1 && last.number == r.maxCount()+1 && aboutController.MatchString(r.slice(first.body)):
			base++
		case first.number == 2 && last.number == r.maxCount()+1 && len(own) == r.maxCount():
			base++ // the phandle is counted and not listed
		}
		previous := -1
		for _, it := range own {
			it.number -= base
			if list == numberedList && it.number > previous+1 {
				r.missing(it.head.from, "the list of cells skips a number")
				if it.number == r.maxCount() {
					it.number = previous + 1
				}
			}
			if previous = it.number; it.number >= 0 && it.number < cells.MaxCount {
				placed = append(placed, it)
			}
		}
	}
	return placed
}

// describedCells reads the items. Where several are about one cell, the first gives its name and the fullest its contents.
func (r *reader) describedCells(items []item) []cells.Cell {
	var list []cells.Cell
	read := map[span]cells.Cell{}
	firstItem, disputed := map[int]item{}, map[int]diag.Pos{}
	for _, it := range items {
		for len(list) <= it.number {
			list = append(list, cells.PlainCell(len(list), r.pos(it.head.from)))
		}
		cell, shared := read[it.head]
		if first, repeated := firstItem[it.number]; repeated &&
			exampleWord.MatchString(r.whole.slice(span{first.head.from, max(it.head.from, first.head.from)})) {
			r.place(it.body) // its numbers are those of the example
		}
		if !shared {
			cell = r.cell(it)
			read[it.head] = cell
		}
		known := &list[it.number]
		if known.Plain {
			*known, firstItem[it.number] = cell, it
			continue
		}
		if len(r.names) == 0 && firstItem[it.number].list == it.list && areUnrelated(cell, *known) {
			disputed[it.number] = cell.Pos
			continue
		}
		if detail(cell) > detail(*known) {
			cell.Name, cell.Description = cmp.Or(known.Name, cell.Name), cmp.Or(known.Description, cell.Description)
			*known, cell = cell, *known
		}
		if detail(cell) > 1 && !within(cell, *known) {
			r.report.Warnf(cell.Pos, diag.CodeDescribedTwice,
				"this describes the same cell as line %d, differently, and is left out", known.Pos.Line).Fix(useLayoutFile)
		}
	}
	for _, index := range slices.Sorted(maps.Keys(disputed)) {
		r.report.Warnf(disputed[index], diag.CodeDescribedTwice,
			"this gives cell %d (from 0) another meaning than line %d, so it is a plain one",
			index, list[index].Pos.Line).Fix(useLayoutFile)
		list[index] = cells.PlainCell(index, list[index].Pos)
	}
	// "The first four cells are the master's" names none of them.
	for i, it := range items {
		if i > 0 && items[i-1].head == it.head {
			for _, index := range []int{items[i-1].number, it.number} {
				if list[index].Description == read[it.head].Description {
					list[index].Name = ""
				}
			}
		}
	}
	return list
}

// areUnrelated reports whether two passages each say what a cell is, and neither uses a word of the other's name.
func areUnrelated(a, b cells.Cell) bool {
	mentions := func(cell cells.Cell, name string) bool {
		text := strings.ToLower(cell.Name + " " + cell.Description)
		return slices.ContainsFunc(strings.Split(name, "-"), func(word string) bool { return strings.Contains(text, word) })
	}
	return detail(a) == 0 && !furtherRemark.MatchString(a.Description) && !mentions(a, b.Name) && !mentions(b, a.Name)
}

var exampleWord = compile(`\bExamples?\b`)

// furtherRemark starts a description that says more of a cell, and not what it is: "must be even", "is optional".
var furtherRemark = compile(`(?i)^(must|should|shall|can|may|will|has|only|not|optional|also|always|\w+ed|\w+s)\b`)

// detail measures how much is known of a cell's contents.
func detail(cell cells.Cell) int {
	n := 2 * len(cell.Values)
	for _, f := range cell.Fields {
		n += 2 + 2*len(f.Values)
	}
	if cell.Range() != "" {
		n++
	}
	return n
}

// within reports whether all that a says of a cell's bits and values is in b.
func within(a, b cells.Cell) bool {
	return len(a.Values) <= len(b.Values) && !slices.ContainsFunc(a.Fields, func(f cells.Field) bool {
		return !slices.ContainsFunc(b.Fields, func(g cells.Field) bool { return f.Mask() == g.Mask() })
	})
}

var (
	sampleSpecifier = compile(`<\s*&[\w-]+((?:\s+\w+)+)\s*>;?,?\s*(?:where|here)\b`)
	sampleCell      = compile(`<(\w+)>\s+is\s`)
	template        = compile(`(?i)<\s*(?:\[[^\]]*phandle[^\]]*\]|&[\w-]+|[\w-]*phandle[\w-]*)((?:\s+(?:\[[^\]]+\]|[a-z][\w-]*))+)\s*>`)
	templateCell    = compile(`\[[^\]]+\]|[\w-]+`)
	enumeration     = compile(`(?i)\b(?:cells?(?:\s+are)?(?:,?\s+in\s+order)?\s*:|cells\s+(?:are|specify|give|hold)|` +
		`phandle[^.:,\x00]{0,40}(?:followed\s+by|,))\s+([^.:;\x00]{6,160})`)
	enumerationItem = compile(`(?i),\s*(?:and\s+)?|\s+and\s+`)
	notAName        = compile(`(?i)\d|\bcells?\b|phandle|\bspecific\b`)
)

// cellsFromSummary reads the cells from a sample specifier or a run of nouns, where there is no passage on each.
func (r *reader) cellsFromSummary() []cells.Cell {
	var list []cells.Cell
	add := func(description string, at int) {
		description = strings.Join(strings.Fields(description), " ")
		list = append(list, cells.NewCell(phrase.Name(description), description, r.pos(at)))
	}
	if m, ok := r.find(sampleSpecifier, r.within); ok && len(strings.Fields(m.group(1))) == r.maxCount() {
		rest := span{m.to, min(m.to+16*reach, r.within.to)}
		r.place(m.span)
		explained := r.findAll(sampleCell, rest)
		for i, word := range strings.Fields(m.group(1)) {
			if i >= len(explained) || explained[i].group(1) != word {
				break
			}
			meaning := span{explained[i].to, rest.to}
			if i+1 < len(explained) {
				meaning.to = explained[i+1].from
			}
			wording, _, _ := strings.Cut(r.sentence(meaning), ". ")
			add(trailingConjunction.ReplaceAllString(wording, ""), explained[i].from)
		}
		return list
	}
	if m, ok := r.find(template, r.within); ok && len(templateCell.FindAllString(m.group(1), -1)) == r.maxCount() {
		for _, word := range templateCell.FindAllString(m.group(1), -1) {
			add(strings.Trim(word, "[]"), m.from)
		}
		r.explainTemplate(list, span{m.to, min(m.to+16*reach, r.within.to)})
		return list
	}
	for _, m := range r.findInProse(enumeration) {
		if nouns := enumerationItem().Split(r.sentence(m.groups[1]), -1); len(nouns) == r.maxCount() && !notAName.MatchString(m.group(1)) {
			for _, noun := range nouns {
				add(noun, m.groups[1].from)
			}
			break
		}
	}
	return list
}

// explainTemplate reads "where CHANNEL is ..." for each of a template's cells.
func (r *reader) explainTemplate(list []cells.Cell, rest span) {
	var items []item
	for i, cell := range list {
		name := strings.ReplaceAll(regexp.QuoteMeta(cell.Description), " ", `\s+`)
		if m, ok := r.find(compile(`(?i)\b`+strings.ToValidUTF8(name, "")+`\W?(\s+is\s|:\s|\t|  )`), rest); ok {
			items, rest.from = append(items, item{number: i, head: m.span, list: ordinalCells}), m.to
		}
	}
	for _, it := range r.withBodies(items) {
		cell := r.cell(it)
		cell.Name, cell.Description = list[it.number].Name, cmp.Or(cell.Description, list[it.number].Description)
		list[it.number] = cell
	}
}

var (
	widens  = compile(`(?i)dma-cells"?\s+is\s+<?(\d+)\b[^.]{0,80}?\b(two|three|four|[2-4])\s+cells\b`)
	acronym = compile(`\(([A-Z]{2,6})\)`)
)

// expandedCells returns the cells for a count at which one item takes several, as in
// "if #dma-cells is 3, the request has two cells; the first ...".
func (r *reader) expandedCells(items []item, list []cells.Cell) (wide []cells.Cell) {
	for _, it := range items {
		m, ok := r.find(widens, it.body)
		if !ok || len(list)-1+count(m.group(2)) != count(m.group(1)) || !slices.Contains(r.counts, count(m.group(1))) {
			continue
		}
		parts := make([]cells.Cell, count(m.group(2)))
		heads := r.findAll(ordinalHead, span{m.to, it.body.to})
		for i := range parts {
			parts[i] = list[it.number]
			parts[i].Name += "-" + strconv.Itoa(i+1)
			if len(heads) != len(parts) {
				continue
			}
			meaning := span{heads[i].to, it.body.to}
			if i+1 < len(heads) {
				meaning.to = heads[i+1].from
			}
			parts[i].Description, parts[i].Pos = leadingVerb.ReplaceAllString(r.sentence(meaning), ""), r.pos(heads[i].from)
			if tag := acronym.FindStringSubmatch(parts[i].Description); tag != nil {
				parts[i].Name = strings.ToLower(tag[1]) + "-" + list[it.number].Name
			}
		}
		return slices.Concat(list[:it.number], parts, list[it.number+1:])
	}
	return nil
}
