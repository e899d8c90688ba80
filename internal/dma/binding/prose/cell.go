package prose

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/dma/binding/phrase"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

var (
	leadingVerb = compile(`(?i)^(is|are|specif(y|ies)|contains?|holds?|gives?|represents?|indicates?|corresponds to)(\s+|$)`)
	packed      = compile(`(?i)\b(bit ?masks?|mask|bit ?fields?|flags|bitmap|or-?ed)\b`)
	address     = compile(`(?i)\b(address|register)\b`)
	// msbFirst says that bits are numbered from the top, as in PowerPC manuals.
	msbFirst = compile(`(?i)\bbit\s+0\s+(?:is|being|=)\s+(?:the\s+)?(?:msb|most\s+significant|highest|leftmost)|` +
		`\b(?:numbered|counted|counting)\s+from\s+the\s+(?:msb|most\s+significant|left|top)|\bmsb[ -]?0\b|` +
		`\b(?:big[ -]endian|ibm)\s+bit\s+(?:order|numbering)`)
	clauseStart = compile(`(?s)^.*(?:[:;,.=]\s|\s[-*]\s|\sand\s|\n\s*(\p{Lu}))`)
)

// cell reads the passage on one cell.
func (r *reader) cell(it item) cells.Cell {
	cell := cells.NewCell("", "", r.pos(it.head.from))
	heads := r.fieldHeads(it.body)
	own := it.body
	if len(heads) > 0 {
		own.to = heads[0].from
	}
	entries, leftover := r.entries(own)
	wording := own
	if len(entries) > 0 {
		wording.to = entries[0].from()
	}
	cell.Description = r.description(wording)
	cell.Name = cmp.Or(phrase.Name(cmp.Or(it.label, cell.Description)), strings.Join(strings.Fields(strings.ToLower(it.label)), "-"))
	cell.Hex = len(heads) > 0 || packed.MatchString(cell.Description) || address.MatchString(cell.Name)
	switch table, isTable := r.lostTable(own, cell.Description, len(entries) > 0); {
	case len(heads) > 0:
		leftover = append(leftover, entries...)
		r.readFields(&cell, heads, it.body)
	case isTable:
		r.unplaced(table, "a bit range", "it does not say \"bit\"")
		r.place(own)
	case len(entries) > 0:
		r.readValues(&cell.Field, entries)
		r.splitFlags(&cell)
		if cell.Name == "" {
			cell.Name = nameAfterValues(cell.Field)
		}
	default:
		r.readBounds(&cell.Field, own)
	}
	r.unplacedValues(leftover, "it is in no list of all the values of a cell or field")
	r.auditNumbers(&cell.Field, it.body)
	return cell
}

// nameAfterValues names a cell of which the text gives only the values, or returns "" if they suggest no name.
func nameAfterValues(f cells.Field) string {
	if !f.HasBothFlows() {
		return phrase.SharedSubject(f.Values)
	}
	for i, v := range f.Values {
		if word, _, _ := strings.Cut(v.Name, "-"); len(f.Values) == 2 && cells.FlowOf(word) != "" {
			f.Values[i].Name = word // "tx" for "tx-transfers"
		}
	}
	return "direction"
}

// description returns what a span says, without the words that join it to its neighbours.
func (t text) description(wording span) string {
	if heading, ok := t.find(bitColumn, wording); ok {
		wording.to = heading.from
	}
	return trailingConjunction.ReplaceAllString(leadingVerb.ReplaceAllString(t.sentence(wording), ""), "")
}

// fieldHead is a bit range that starts a field.
type fieldHead struct {
	bitRange
	// description is set where it comes before the range.
	description string
}

func (r *reader) fieldHeads(body span) []fieldHead {
	ranges := r.bitRanges(body)
	for _, b := range ranges {
		r.place(b.span)
	}
	if heads := r.namedRanges(ranges, body); heads != nil {
		return heads
	}
	use := leading
	if !slices.ContainsFunc(ranges, func(b bitRange) bool { return b.use == leading }) {
		use = trailing
	}
	var heads []fieldHead
	done := body.from
	for _, b := range ranges {
		if b.use != use {
			r.mentions = append(r.mentions, b)
			continue
		}
		head := fieldHead{bitRange: b}
		if use == trailing {
			clause := span{max(done, b.from-2*reach), b.from}
			if before := clauseStart.FindStringSubmatch(strings.TrimRight(r.slice(clause), " \t\n")); before != nil {
				clause.from += len(before[0]) - len(before[1])
			}
			head.description, head.from = leadingVerb.ReplaceAllString(r.sentence(clause), ""), clause.from
		}
		heads, done = append(heads, head), b.to
	}
	// In "request [7:0] master [11:8]", a name is left over at the start and lacking at the end.
	if use == leading && len(heads) > 1 && !r.startsLine(heads[0].from) && r.sentence(span{done, body.to}) == "" {
		for i := range heads {
			heads[i].problem = "its name may be the one before it or the one after"
		}
	}
	return heads
}

func (r *reader) readFields(cell *cells.Cell, heads []fieldHead, body span) {
	var used uint64
	for i, head := range heads {
		rest := span{head.to, body.to}
		if i+1 < len(heads) {
			rest.to = heads[i+1].from
		}
		f := cells.Field{Field: bitfield.Field{LSB: head.low, Width: head.high - head.low + 1, Pos: r.pos(head.to - 1)}}
		switch {
		case head.problem != "":
			r.unplaced(head.span, "a bit range", head.problem)
		case r.bitsFromTop:
			r.unplaced(head.span, "a bit range", "the document numbers bits from the most significant")
		case head.low < 0 || head.high >= cells.Bits:
			r.unplaced(head.span, "a bit range", "a cell has only bits 0 to 31")
		case used&f.Mask() != 0:
			r.unplaced(head.span, "a bit range", "it overlaps an earlier field of the cell")
		default:
			used |= f.Mask()
			r.readField(cell, f, head.description, rest)
		}
	}
	byBit := func(a, b cells.Field) int { return cmp.Compare(a.LSB, b.LSB) }
	slices.SortFunc(cell.Fields, byBit)
	slices.SortFunc(cell.ReservedFields, byBit)
	taken := map[string]bool{}
	for i := range cell.Fields {
		f := &cell.Fields[i]
		f.Name = unique(taken, f.Name, "bit"+strconv.Itoa(f.LSB))
	}
}

func (r *reader) readField(cell *cells.Cell, f cells.Field, description string, rest span) {
	entries, leftover := r.entries(rest)
	wording := rest
	if len(entries) > 0 {
		wording.to = entries[0].from()
	}
	f.Description = cmp.Or(description, r.description(wording))
	r.unplacedValues(leftover, "it is written unlike the other values of its field")
	if (phrase.IsReserved(f.Description) || phrase.IsMarkedReserved(f.Description)) && len(entries) == 0 {
		f.Name = cells.Reserved
		r.place(rest)
		cell.ReservedFields = append(cell.ReservedFields, f)
		return
	}
	if f.Name = phrase.Name(f.Description); f.Name == "" || f.Name == cells.Reserved {
		f.Name = "bit" + strconv.Itoa(f.LSB)
	}
	if len(entries) > 0 {
		r.readValues(&f, entries)
	} else if f.Width > 1 {
		r.readBounds(&f, rest)
	} else {
		r.placeBitStates(rest)
	}
	r.auditNumbers(&f, rest)
	cell.Fields = append(cell.Fields, f)
}

// unique returns name, with the suffix if a sibling has it already.
func unique(taken map[string]bool, name, suffix string) string {
	for name == "" || taken[name] {
		name = strings.TrimPrefix(name+"-"+suffix, "-")
	}
	taken[name] = true
	return name
}
