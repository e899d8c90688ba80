package prose

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding/phrase"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// longestRun is the most values that one entry such as "4-7: reserved" may stand for.
const longestRun = 256

func (r *reader) readValues(f *cells.Field, entries []entry) {
	read := r.numberReader(*f, entries)
	seen := map[uint64]bool{}
	var unlisted uint64
	for i, e := range entries {
		first, last, next := read(e.number), read(cmp.Or(e.last, e.number)), uint64(0)
		if i+1 < len(entries) {
			next = min(read(entries[i+1].number), f.Max())
		}
		r.placeEntry(e)
		meaning, reaches := r.ownMeaning(e, next, f.Max())
		unlisted = max(unlisted, reaches)
		description := trailingConjunction.ReplaceAllString(r.sentence(meaning), "")
		if strings.Count(description, ")") > strings.Count(description, "(") {
			description = description[:strings.LastIndexByte(description, ')')]
		}
		if e.remark != "" {
			description += " " + e.remark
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
	allowUnlisted(f, unlisted)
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
			r.report.Warnf(pos, diag.CodeBinaryAsHex, "the values are binary, though not written so: %s is read as %d",
				entries[len(entries)-1].number, binary(entries[len(entries)-1].number)).
				In(f.Name).Fix("check them against the reference manual")
		}
		return binary
	case !fits && inPlace:
		r.report.Warnf(pos, diag.CodeShiftedValues, "the values fit %s only as they stand in the cell, and are read so", f.Bits()).
			In(f.Name).Fix("check them against the reference manual")
		return func(number string) uint64 { return value(number) >> f.LSB }
	}
	return value
}

// splitFlags makes fields of the values 1, 2, 4 of a cell that is described as flags.
func (r *reader) splitFlags(cell *cells.Cell) {
	flags := slices.DeleteFunc(slices.Clone(cell.Values), func(v bitfield.Value) bool { return v.Value == 0 })
	if len(flags) == 0 || !packed.MatchString(cell.Description) || slices.ContainsFunc(flags, func(v bitfield.Value) bool {
		return bits.OnesCount64(v.Value) != 1 || v.Name == cells.Reserved
	}) {
		return
	}
	r.report.Warnf(flags[0].Pos, diag.CodeValuesAsFlags, "the values are read as flags that can be combined, a bit each").
		In(cell.Name).Fix("if they are choices, " + useLayoutFile)
	cell.Values = nil
	for _, v := range flags {
		flag := bitfield.Field{Name: v.Name, Description: v.Description, LSB: bits.TrailingZeros64(v.Value), Width: 1, Pos: v.Pos}
		cell.Fields = append(cell.Fields, cells.Field{Field: flag})
	}
}
