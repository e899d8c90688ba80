package binding

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding/layoutfile"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// Linux names the built-in catalogue of layouts for mainline Linux's controllers.
const Linux = "builtin:linux-dma"

// linuxLayouts returns the catalogue, which callers must not change.
var linuxLayouts = sync.OnceValue(func() []*cells.Layout {
	f, err := builtin.Open(Linux)
	if err != nil {
		panic(err) // it is embedded
	}
	return layoutfile.Read(f, new(diag.List))
})

// compareWithLinux warns where the layouts that were read from a document's prose differ from the catalogue's.
// Prose that only says less than the catalogue gets a note.
func compareWithLinux(layouts []*cells.Layout, report *diag.List) {
	c := comparison{report}
	for _, l := range layouts {
		var otherCounts []int
		compared := false
		for _, known := range linuxLayouts() {
			claim := sharedClaim(l, known)
			counts := slices.DeleteFunc(slices.Clone(l.Counts), func(n int) bool { return !known.Accepts(n) })
			if claim != cells.NoClaim && len(counts) > 0 {
				c.cells(l.First(slices.Max(counts)), known.First(slices.Max(counts)))
				compared = true
			} else if claim == cells.ByName {
				otherCounts = known.Counts
			}
		}
		if !compared && otherCounts != nil {
			c.differs(l.Pos, "#dma-cells", cells.List(l.Counts, "or"), cells.List(otherCounts, "or"))
		}
	}
}

// sharedClaim returns how closely two layouts name the same controller.
func sharedClaim(a, b *cells.Layout) (claim cells.Claim) {
	for _, compatible := range a.Compatibles {
		claim = max(claim, b.Claims(compatible))
	}
	for _, compatible := range b.Compatibles {
		claim = max(claim, a.Claims(compatible))
	}
	return claim
}

type comparison struct{ report *diag.List }

func (c comparison) differs(pos diag.Pos, subject, read, known string) {
	c.report.Warnf(pos, diag.CodeCatalogueDiffers, "%s is read as %s, but %s has %s", subject, read, Linux, known).
		Fix("for Linux 6.12 use %s; for another version, check the reading against the driver", Linux)
}

func (c comparison) hasMore(pos diag.Pos, what, subject string) {
	c.report.Notef(pos, diag.CodeCatalogueHasMore, "%s also has the %s of %s", Linux, what, subject)
}

func (c comparison) cells(read, known []cells.Cell) {
	var labels []label
	for _, cell := range known {
		labels = append(labels, label{cell.Name, cell.Description})
	}
	for i, cell := range read {
		subject := fmt.Sprintf("cell %d", i)
		switch {
		case cell.Plain || known[i].Plain:
		case len(cell.Fields) > 0:
			c.fields(cell, known[i], subject)
		case !agrees(cell.Name, i, labels):
			c.differs(cell.Pos, subject, cell.Name, known[i].Name)
		case len(known[i].Fields) == 0:
			c.contents(cell.Field, known[i].Field, cell.Name)
		case len(cell.Values) > 0:
			c.differs(cell.Pos, cell.Name, "a list of values", "bit fields")
		default:
			c.hasMore(cell.Pos, "fields", cell.Name)
		}
	}
}

func (c comparison) fields(read, known cells.Cell, subject string) {
	if a, b := listFields(read), listFields(known); a != b {
		c.differs(read.Pos, subject, a, b)
		return
	}
	var labels []label
	for _, f := range known.Fields {
		labels = append(labels, label{f.Name, f.Description})
	}
	for i, f := range read.Fields {
		if agrees(f.Name, i, labels) {
			c.contents(f, known.Fields[i], read.Name+"."+f.Name)
		} else {
			c.differs(f.Pos, f.Bits()+" of "+read.Name, f.Name, known.Fields[i].Name)
		}
	}
}

func listFields(cell cells.Cell) string {
	if len(cell.Fields) == 0 {
		return "no fields"
	}
	var ranges []string
	for _, f := range cell.Fields {
		ranges = append(ranges, f.Bits())
	}
	return "fields at " + strings.Join(ranges, ", ")
}

// contents compares the values and bounds of a cell or field.
func (c comparison) contents(read, known cells.Field, path string) {
	switch {
	case len(read.Values) > 0 && len(known.Values) > 0:
		c.values(read, known, path)
	case read.Enumerated() && uint64(len(read.Values)) <= read.Max():
		c.differs(read.Pos, path, "a list of values", "a number")
	case !sameBounds(read, known):
		c.differs(read.Pos, path, read.Range(), cmp.Or(known.Range(), "no such bound"))
	case len(known.Values) > 0 && read.Width > 1:
		c.hasMore(read.Pos, "values", path)
	}
}

// sameBounds reports whether each bound that was read is also the catalogue's.
func sameBounds(read, known cells.Field) bool {
	low, high := uint64(0), known.Max()
	if known.Enumerated() {
		low, high = known.Values[0].Value, known.Values[len(known.Values)-1].Value
	}
	if known.Minimum != nil {
		low = uint64(*known.Minimum)
	}
	if known.Maximum != nil {
		high = uint64(*known.Maximum)
	}
	return (read.Minimum == nil || uint64(*read.Minimum) == low) && (read.Maximum == nil || uint64(*read.Maximum) == high)
}

// values reports only the first difference, since one misreading often shifts a whole list.
func (c comparison) values(read, known cells.Field, path string) {
	var labels []label
	for _, v := range known.Values {
		labels = append(labels, label{v.Name, v.Description})
	}
	for _, v := range read.Values {
		subject := fmt.Sprintf("value %d of %s", v.Value, path)
		i := slices.IndexFunc(known.Values, func(k bitfield.Value) bool { return k.Value == v.Value })
		if i < 0 && v.Name != cells.Reserved {
			c.differs(v.Pos, subject, v.Name, "no such value")
			return
		}
		isSwitch := read.Width == 1 && (v.Name == "off" || v.Name == "on") // the field's name has the meaning, and agrees
		if i >= 0 && !isSwitch && !agrees(v.Name, i, labels) {
			c.differs(v.Pos, subject, v.Name, known.Values[i].Name)
			return
		}
	}
	for _, v := range known.Values {
		if _, listed := read.Lookup(v.Value, bitfield.ReadWrite); !listed && read.Enumerated() {
			c.differs(read.Pos, fmt.Sprintf("value %d of %s", v.Value, path), "undocumented", v.Name)
			return
		}
	}
}

// label is what the catalogue calls a cell, a field or a value.
type label struct{ name, description string }

var (
	numberedName = regexp.MustCompile(`^(cell|bit)\d+$`)
	nameWord     = regexp.MustCompile(`[a-z]+|\d+`)
)

// agrees reports whether a name from prose can mean siblings[index]. Wordings differ, so it is enough that
// the name has a word of that label and fits no other better. A bit that turns something off must do so in both.
func agrees(name string, index int, siblings []label) bool {
	if numberedName.MatchString(name) {
		return true
	}
	own := siblings[index].likeness(name)
	return own > 0 && strings.HasSuffix(name, "-disabled") == strings.HasSuffix(siblings[index].name, "-disabled") &&
		!slices.ContainsFunc(siblings, func(l label) bool { return l.likeness(name) > own })
}

// likeness counts the words of a name that the label has. Those in its own name count twice.
func (l label) likeness(name string) (score int) {
	if name == l.name {
		return math.MaxInt
	}
	inName, inDescription := nameWord.FindAllString(l.name, -1), nameWord.FindAllString(strings.ToLower(l.description), -1)
	for _, word := range nameWord.FindAllString(name, -1) {
		if slices.Contains(inName, word) {
			score += 2
		} else if slices.Contains(inDescription, word) {
			score++
		}
	}
	return score
}
