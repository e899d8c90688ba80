package prose

import (
	"strings"

	"github.com/regsmith/regsmith/internal/dma/binding/phrase"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

var (
	// otherValues follows a value and speaks of those that are not listed.
	otherValues = compile(`(?i)(?:^|[\s,;(])(?:(\.\.\.+|…|etc\b\.?|and\s+so\s+on\b)|` +
		`(?:(?:any|all)\s+)?(?:other\s+values?|others)\b\s*(?::|is\b|are\b|-\s)|(?-i:[Nn]):\s)`)
	extreme   = compile(`(?i)\b(lowest|highest|smallest|largest|slowest|fastest|minimum|maximum)\b`)
	forbidden = compile(`(?i)^\W*(invalid|illegal|undefined|forbidden|not\s+(allowed|valid|supported))\b`)
)

// ownMeaning cuts what is said of other values from an entry's meaning, given the next entry's value or else 0.
// If those values are allowed, it returns the largest of them, and else 0.
func (t text) ownMeaning(e entry, next, most uint64) (meaning span, reaches uint64) {
	m, ok := t.find(otherValues, span{e.meaning.from, min(e.meaning.to, e.meaning.from+2*reach)})
	if !ok || strings.TrimSpace(t.content[e.meaning.from:m.from]) == "" {
		return e.meaning, 0
	}
	meaning = span{e.meaning.from, m.from}
	switch wording := t.sentence(span{m.to, e.meaning.to}); {
	case m.group(1) != "" && wording != "": // the dots are within a sentence
		return e.meaning, 0
	case phrase.IsReserved(wording), forbidden.MatchString(wording):
		return meaning, 0
	case m.group(1) == "" || next == 0:
		return meaning, most
	case next > value(e.number)+1:
		return meaning, next
	}
	return meaning, 0
}

// allowUnlisted gives a maximum to a field whose list names only some values, which makes the others valid.
// Such a list says so, or gives just the two ends of a scale.
func allowUnlisted(f *cells.Field, reaches uint64) {
	if len(f.Values) < 2 {
		return
	}
	first, last := f.Values[0], f.Values[len(f.Values)-1]
	isScale := len(f.Values) == 2 && last.Value > first.Value+1 &&
		extreme.MatchString(first.Description) && extreme.MatchString(last.Description)
	if highest := max(reaches, last.Value); (isScale || reaches > 0) && uint64(len(f.Values)) <= highest-first.Value {
		f.Maximum = new(uint32(highest))
		if first.Value > 0 && reaches < f.Max() {
			f.Minimum = new(uint32(first.Value))
		}
	}
}
