package diff

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// verdict is what became of an element's Go names. Those that are as they were are not in it.
type verdict struct {
	losses   []loss
	drifts   []drift
	captures []capture
	// inherited is set if another element has taken over any of the names, harmlessly or not.
	inherited bool
	// followed is set if any name has changed along with the enclosing element's.
	followed bool
}

// loss is a name that goes, or whose spelling or type changes.
type loss struct {
	GoChange
	// causes are the facts that can have done it.
	causes []outline.What
	// told is how to tell it if none of them has changed.
	told Change
}

// drift is a name that stays with its element, and has another number behind it.
type drift struct {
	name     string
	causes   []outline.What
	old, new uint64
}

// capture is a name that passes to another element.
type capture struct {
	name string
	// owner is the title of that element.
	owner string
}

// judge follows each of the old element's symbols to the new side.
func (c *comparer) judge(f *frame) (v verdict) {
	var roles map[string]*outline.Symbol
	for i := range f.old.Symbols {
		was := &f.old.Symbols[i]
		if i < len(f.new.Symbols) && f.new.Symbols[i].Role == was.Role {
			c.judgeSymbol(f, was, &f.new.Symbols[i], &v)
			continue
		}
		if roles == nil {
			roles = make(map[string]*outline.Symbol, len(f.new.Symbols))
			for j := range f.new.Symbols {
				roles[f.new.Symbols[j].Role] = &f.new.Symbols[j]
			}
		}
		c.judgeSymbol(f, was, roles[was.Role], &v)
	}
	return v
}

// judgeGone judges symbols whose element has none like them any more.
func (c *comparer) judgeGone(f *frame, symbols []outline.Symbol, v *verdict) {
	for i := range symbols {
		c.judgeSymbol(f, &symbols[i], nil, v)
	}
}

// judgeSymbol adds the fate of a symbol to v. The one that has its role now may be nil.
func (c *comparer) judgeSymbol(f *frame, was, is *outline.Symbol, v *verdict) {
	if (is == nil || is.Name != was.Name) && c.passedOn(f, was, v) {
		return
	}
	oldName := qualified(f.oldPackage, was.Name)
	if is == nil {
		causes := append(slices.Clip(was.Shape), outline.Renamed)
		v.losses = append(v.losses, loss{GoChange{Old: oldName}, causes, Change{What: outline.GoName, Old: was.Name}})
		return
	}
	// What only follows from a new name for the enclosing element has been told there.
	var outer renaming
	if f.parent != nil {
		outer = f.parent.told
	}
	sameName, sameType := outer.gives(was.Name, is.Name, 1), outer.gives(was.Type, is.Type, -1)
	drifts := driftsOf(oldName, was.Meaning, is.Meaning)
	if sameName && (sameType || was.Lenient && is.Lenient) {
		v.drifts = append(v.drifts, drifts...)
	}
	if sameName && sameType {
		v.followed = v.followed || is.Name != was.Name
		return
	}

	l := loss{GoChange: GoChange{oldName, qualified(f.newPackage, is.Name)}, causes: []outline.What{outline.Renamed}}
	own := f.renaming()
	retyped := !sameType && !own[:min(1, len(own))].gives(was.Type, is.Type, -1)
	if retyped || len(drifts) > 0 || f.old.Name == f.new.Name {
		l.causes = append(l.causes, was.Shape...)
	}
	for _, d := range drifts {
		l.causes = append(l.causes, d.causes...)
	}
	l.told = Change{What: outline.GoName, Old: was.Name, New: is.Name}
	if sameName {
		l.told = Change{What: outline.GoType, Old: was.Type, New: is.Type}
		l.GoChange = GoChange{l.Old + " " + was.Type, l.New + " " + is.Type}
	}
	v.losses = append(v.losses, l)
}

// passedOn follows a name that its element has lost, and adds it to v if it now does something else.
// It reports whether another element has it with the same type, so that nothing breaks.
func (c *comparer) passedOn(f *frame, was *outline.Symbol, v *verdict) bool {
	heir, ok := c.api.lookup(f.heirsPackage(), was.Name)
	if !ok {
		return false
	}
	alike := len(heir.Meaning) == len(was.Meaning)
	if usable := heir.Type == was.Type || alike && heir.Lenient && was.Lenient; !usable {
		return false
	}
	v.inherited = true
	if !alike || len(driftsOf("", was.Meaning, heir.Meaning)) > 0 {
		v.captures = append(v.captures, capture{qualified(f.oldPackage, was.Name), heir.owner})
	}
	return heir.Type == was.Type
}

// heirsPackage returns the package in which the old element's names are to be sought.
func (f *frame) heirsPackage() string {
	if f.new == nil && f.old.Package != "" {
		return f.old.Package
	}
	return f.newPackage
}

func driftsOf(name string, was, is []outline.Term) []drift {
	var drifts []drift
	for i, term := range was[:min(len(was), len(is))] {
		if now := is[i].Value; now != term.Value {
			drifts = append(drifts, drift{name, term.Causes, term.Value, now})
		}
	}
	return drifts
}

// renaming is the old and new form of each stem that has changed.
type renaming []GoChange

func (f *frame) renaming() renaming {
	if slices.Equal(f.old.Stems, f.new.Stems) {
		return nil
	}
	var r renaming
	for i := range min(len(f.old.Stems), len(f.new.Stems)) {
		r = append(r, GoChange{f.old.Stems[i], f.new.Stems[i]})
	}
	return r
}

// gives reports whether after is before, but for new stems at the start of its first n identifiers, or of any if n is negative.
func (r renaming) gives(before, after string, n int) bool {
	if before == after || r == nil {
		return before == after
	}
	isPunctuation := func(c rune) bool { return strings.ContainsRune(" .,[]()", c) }
	was, is := strings.FieldsFunc(before, isPunctuation), strings.FieldsFunc(after, isPunctuation)
	if len(was) != len(is) {
		return false
	}
	for i := range was {
		follows := func(stem GoChange) bool {
			rest, ok := strings.CutPrefix(was[i], stem.Old)
			return ok && is[i] == stem.New+rest
		}
		if was[i] != is[i] && (n >= 0 && i >= n || !slices.ContainsFunc(r, follows)) {
			return false
		}
	}
	return true
}
