package diff

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// nameChanges lists what happened to an element's Go names. Unchanged names are left out.
type nameChanges struct {
	broken     []brokenName
	altered    []alteredName
	reassigned []reassignedName
	// takenOver is set if another element now has any of the names, even with the same meaning.
	takenOver bool
	// renamedWithParent is set if any name changed only because the enclosing element was renamed.
	renamedWithParent bool
}

// brokenName is a name that is gone, or whose spelling or type has changed.
type brokenName struct {
	GoChange
	// causes are the facts that can explain it.
	causes []outline.What
	// fallback is reported if none of those facts has changed.
	fallback Change
}

// alteredName is a name that stays with its element, but has another number behind it.
type alteredName struct {
	name     string
	causes   []outline.What
	old, new uint64
}

// reassignedName is a name that now belongs to another element.
type reassignedName struct {
	name string
	// owner is the title of that element.
	owner string
}

// compareSymbols compares each of the old element's symbols with the new one that has the same role.
func (c *comparer) compareSymbols(f *frame) (names nameChanges) {
	var roles map[string]*outline.Symbol
	for i := range f.old.Symbols {
		was := &f.old.Symbols[i]
		if i < len(f.new.Symbols) && f.new.Symbols[i].Role == was.Role {
			c.compareSymbol(f, was, &f.new.Symbols[i], &names)
			continue
		}
		if roles == nil {
			roles = make(map[string]*outline.Symbol, len(f.new.Symbols))
			for j := range f.new.Symbols {
				roles[f.new.Symbols[j].Role] = &f.new.Symbols[j]
			}
		}
		c.compareSymbol(f, was, roles[was.Role], &names)
	}
	return names
}

// addRemoved records symbols that have no counterpart in their element.
func (c *comparer) addRemoved(f *frame, symbols []outline.Symbol, names *nameChanges) {
	for i := range symbols {
		c.compareSymbol(f, &symbols[i], nil, names)
	}
}

// compareSymbol records how a symbol differs from its counterpart, which may be nil.
func (c *comparer) compareSymbol(f *frame, was, is *outline.Symbol, names *nameChanges) {
	if (is == nil || is.Name != was.Name) && c.existsElsewhere(f, was, names) {
		return
	}
	oldName := qualified(f.oldPackage, was.Name)
	if is == nil {
		causes := append(slices.Clip(was.Shape), outline.Renamed)
		names.broken = append(names.broken, brokenName{GoChange{Old: oldName}, causes, Change{What: outline.GoName, Old: was.Name}})
		return
	}
	// A rename of the enclosing element is reported there, and not again for each name that is made from it.
	var outer renaming
	if f.parent != nil {
		outer = f.parent.reported
	}
	sameName, sameType := outer.explainsName(was.Name, is.Name), outer.explainsType(was.Type, is.Type)
	altered := alteredTerms(oldName, was.Meaning, is.Meaning)
	if sameName && (sameType || was.Lenient && is.Lenient) {
		names.altered = append(names.altered, altered...)
	}
	if sameName && sameType {
		names.renamedWithParent = names.renamedWithParent || is.Name != was.Name
		return
	}

	b := brokenName{GoChange: GoChange{oldName, qualified(f.newPackage, is.Name)}, causes: []outline.What{outline.Renamed}}
	retyped := !sameType && !f.renaming().ownStem().explainsType(was.Type, is.Type)
	if retyped || len(altered) > 0 || f.old.Name == f.new.Name {
		b.causes = append(b.causes, was.Shape...)
	}
	for _, a := range altered {
		b.causes = append(b.causes, a.causes...)
	}
	b.fallback = Change{What: outline.GoName, Old: was.Name, New: is.Name}
	if sameName {
		b.fallback = Change{What: outline.GoType, Old: was.Type, New: is.Type}
		b.GoChange = GoChange{b.Old + " " + was.Type, b.New + " " + is.Type}
	}
	names.broken = append(names.broken, b)
}

// existsElsewhere reports whether another element now has the symbol's name and type, so that its uses still compile.
// If the name does something else there, it records that.
func (c *comparer) existsElsewhere(f *frame, was *outline.Symbol, names *nameChanges) bool {
	now, ok := c.api.lookup(f.lookupPackage(), was.Name)
	if !ok {
		return false
	}
	alike := len(now.Meaning) == len(was.Meaning)
	if usable := now.Type == was.Type || alike && now.Lenient && was.Lenient; !usable {
		return false
	}
	names.takenOver = true
	if !alike || len(alteredTerms("", was.Meaning, now.Meaning)) > 0 {
		names.reassigned = append(names.reassigned, reassignedName{qualified(f.oldPackage, was.Name), now.owner})
	}
	return now.Type == was.Type
}

// lookupPackage returns the package of the new side in which to look for the old element's names.
func (f *frame) lookupPackage() string {
	if f.new == nil && f.old.Package != "" {
		return f.old.Package
	}
	return f.newPackage
}

func alteredTerms(name string, was, is []outline.Term) []alteredName {
	var altered []alteredName
	for i, term := range was[:min(len(was), len(is))] {
		if now := is[i].Value; now != term.Value {
			altered = append(altered, alteredName{name, term.Causes, term.Value, now})
		}
	}
	return altered
}

// renaming is the old and new form of each of an element's stems. It is nil if none has changed.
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

// ownStem keeps only the stem that is the element's own name.
func (r renaming) ownStem() renaming {
	if r == nil {
		return nil
	}
	return r[:1]
}

// explainsName reports whether two names are equal, or differ only by the renaming of their receivers or, without one, their starts.
func (r renaming) explainsName(before, after string) bool {
	was, oldMethod, _ := strings.Cut(before, ".")
	is, newMethod, _ := strings.Cut(after, ".")
	return oldMethod == newMethod && r.explainsIdentifier(was, is)
}

// explainsType reports whether two types are equal, or differ only by the renaming of their identifiers.
func (r renaming) explainsType(before, after string) bool {
	if before == after || r == nil {
		return before == after
	}
	isPunctuation := func(c rune) bool { return strings.ContainsRune(" .,[]()", c) }
	return slices.EqualFunc(strings.FieldsFunc(before, isPunctuation), strings.FieldsFunc(after, isPunctuation), r.explainsIdentifier)
}

func (r renaming) explainsIdentifier(before, after string) bool {
	return before == after || slices.ContainsFunc(r, func(stem GoChange) bool {
		rest, ok := strings.CutPrefix(before, stem.Old)
		return ok && after == stem.New+rest
	})
}
