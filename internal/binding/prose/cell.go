package prose

import (
	"cmp"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/binding/phrase"
	"github.com/regsmith/regsmith/internal/bitfield"
	"github.com/regsmith/regsmith/internal/cells"
)

var (
	leadingVerb = compile(`(?i)^(is|are|specif(y|ies)|contains?|holds?|gives?|represents?|indicates?|corresponds to)\s+`)
	packed      = compile(`(?i)\b(bit ?masks?|mask|bit ?fields?|flags|bitmap|or-?ed)\b`)
	address     = compile(`(?i)\b(address|register)\b`)
	clauseStart = compile(`(?s)^.*(?:[:;,.=]\s|\s[-*]\s|\sand\s|\n\s*(\p{Lu}))`)
	bareRange   = compile(`(?m)^[\s|*-]*\d{1,2}(?::|-|\.\.)\d{1,2}\b`)
)

// cell reads the passage on one cell.
func (r *reader) cell(it item) cells.Cell {
	cell := cells.NewCell("", "", r.pos(it.head.from))
	heads := r.fieldHeads(it.body)
	own := it.body
	if len(heads) > 0 {
		own.to = heads[0].from
	}
	entries, strays := r.entries(own)
	said := own
	if len(entries) > 0 {
		said.to = entries[0].from()
	}
	cell.Description = leadingVerb.ReplaceAllString(r.sentence(said), "")
	cell.Name = phrase.Name(cmp.Or(it.label, cell.Description))
	cell.Hex = len(heads) > 0 || packed.MatchString(cell.Description) || address.MatchString(cell.Name)
	switch table, isTable := r.find(bareRange, own); {
	case len(heads) > 0:
		strays = append(strays, entries...)
		r.readFields(&cell, heads, it.body)
	case isTable && packed.MatchString(cell.Description):
		r.unplaced(table.span, "a bit range", "it does not say \"bit\"")
	case len(entries) > 0:
		r.readValues(&cell.Field, entries)
		r.splitFlags(&cell)
	default:
		r.readBounds(&cell.Field, own)
	}
	r.unplacedValues(strays, "it is not in the list of a field")
	return cell
}

// fieldHead is a bit range that starts a field.
type fieldHead struct {
	bitRange
	// description is set where it comes before the range.
	description string
}

func (r *reader) fieldHeads(body span) []fieldHead {
	ranges := r.bitRanges(body)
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
		case head.flaw != "":
			r.unplaced(head.span, "a bit range", head.flaw)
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
	entries, strays := r.entries(rest)
	said := rest
	if len(entries) > 0 {
		said.to = entries[0].from()
	}
	f.Description = cmp.Or(description, trailingJoint.ReplaceAllString(leadingVerb.ReplaceAllString(r.sentence(said), ""), ""))
	r.unplacedValues(strays, "it is written unlike the other values of its field")
	if phrase.IsReserved(f.Description) && len(entries) == 0 {
		f.Name = cells.Reserved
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
	}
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

// longestRun is the most values that one entry such as "4-7: reserved" may stand for.
const longestRun = 256

func (r *reader) readValues(f *cells.Field, entries []entry) {
	read := r.numberReader(*f, entries)
	seen := map[uint64]bool{}
	for _, e := range entries {
		first, last := read(e.number), read(cmp.Or(e.last, e.number))
		description := trailingJoint.ReplaceAllString(r.sentence(e.meaning), "")
		if strings.Count(description, ")") > strings.Count(description, "(") {
			description = description[:strings.LastIndexByte(description, ')')]
		}
		switch {
		case last > f.Max() || first > last:
			r.unplaced(e.head, "a value", "it does not fit in "+f.Bits())
		case seen[first] || seen[last]:
			r.unplaced(e.head, "a value", "the list has that value already")
		case last-first >= longestRun && phrase.IsReserved(description): // what is not listed is refused anyway
		case last-first >= longestRun || len(f.Values) >= cells.MaxValues-longestRun:
			r.unplaced(e.head, "a value", "it stands for too many to list, so that none is checked")
			f.Values = nil
			return
		default:
			for v := first; v <= last; v++ {
				if !seen[v] {
					f.Values = append(f.Values, bitfield.Value{Value: v, Description: description, Pos: r.pos(e.head.from)})
				}
				seen[v] = true
			}
		}
	}
	slices.SortFunc(f.Values, func(a, b bitfield.Value) int { return cmp.Compare(a.Value, b.Value) })
	f.Name = phrase.NameValues(f.Field)
}

var binaryDigits = compile(`(?i)^(?:0x)?([01]{2,})$`)

// numberReader returns the way to read one list's numbers, which may be binary in disguise or already shifted.
func (r *reader) numberReader(f cells.Field, entries []entry) func(string) uint64 {
	binary := func(number string) uint64 {
		if digits := binaryDigits.FindStringSubmatch(number); digits != nil {
			return value("0b" + digits[1])
		}
		return value(number)
	}
	asBinary, counting, differs, fits, inPlace := true, true, false, true, f.LSB > 0
	for i, e := range entries {
		asBinary = asBinary && binaryDigits.MatchString(e.number) && binary(e.number) <= f.Max()
		counting = counting && binary(e.number) == uint64(i)
		differs = differs || binary(e.number) != value(e.number)
		fits = fits && value(e.number) <= f.Max()
		inPlace = inPlace && value(e.number)&^f.Mask() == 0
	}
	pos := r.pos(entries[0].head.from)
	padded := !entries[0].isHex() && entries[0].number[0] == '0'
	switch {
	case asBinary && differs && (!fits || counting || padded):
		if !padded {
			r.report.Warnf(pos, "binary-as-hex", "the values are binary, though not written so: %s is read as %d", entries[len(entries)-1].number, binary(entries[len(entries)-1].number)).
				In(f.Name).Fix("check them against the reference manual")
		}
		return binary
	case !fits && inPlace:
		r.report.Warnf(pos, "shifted-values", "the values fit %s only as they stand in the cell, and are read so", f.Bits()).In(f.Name).Fix("check them against the reference manual")
		return func(number string) uint64 { return value(number) >> f.LSB }
	}
	return value
}

// splitFlags makes fields of the values 1, 2, 4 of a cell that is described as flags.
func (r *reader) splitFlags(cell *cells.Cell) {
	flags := slices.DeleteFunc(slices.Clone(cell.Values), func(v bitfield.Value) bool { return v.Value == 0 })
	if len(flags) == 0 || !packed.MatchString(cell.Description) || slices.ContainsFunc(flags, func(v bitfield.Value) bool { return bits.OnesCount64(v.Value) != 1 || v.Name == cells.Reserved }) {
		return
	}
	r.report.Warnf(flags[0].Pos, "values-as-flags", "the values are read as flags that can be combined, a bit each").In(cell.Name).Fix("if they are choices, " + supplyLayout)
	cell.Values = nil
	for _, v := range flags {
		flag := bitfield.Field{Name: v.Name, Description: v.Description, LSB: bits.TrailingZeros64(v.Value), Width: 1, Pos: v.Pos}
		cell.Fields = append(cell.Fields, cells.Field{Field: flag})
	}
}
