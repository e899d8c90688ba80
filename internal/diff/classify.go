package diff

import (
	"slices"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// classify raises the impact of each changed fact to match what it did to the Go names.
// A changed name that no fact explains becomes a change of its own, so that every name is reported.
func (f *frame) classify(changes []Change, names nameChanges) []Change {
	var extra []Change
	for _, a := range names.altered {
		if name := (GoChange{a.name, a.name}); !f.attribute(changes, a.causes, Silent, name) {
			extra = addName(extra, Change{What: a.causes[0], Old: outline.Number(a.old), New: outline.Number(a.new), Impact: Silent}, name)
		}
	}
	for _, r := range names.reassigned {
		change := Change{What: outline.GoMeaning, Old: title(f.old), New: r.owner, Impact: Silent}
		extra = addName(extra, change, GoChange{r.name, r.name})
	}
	for _, b := range names.broken {
		if !f.attribute(changes, b.causes, Breaking, b.GoChange) {
			b.fallback.Impact = Breaking
			extra = addName(extra, b.fallback, b.GoChange)
			f.unexplained = append(f.unexplained, b)
		}
	}
	// A field's side effect decides its register's handle.
	if f.parent != nil && len(changes) > 0 {
		for _, b := range f.parent.unexplained {
			if slices.Contains(b.causes, outline.SideEffect) {
				f.attribute(changes, []outline.What{outline.SideEffect}, Breaking, b.GoChange)
			}
		}
	}
	// A field that is both moved and resized would show the same bits twice.
	changes = slices.CompactFunc(changes, func(a, b Change) bool {
		return a.Old == b.Old && a.New == b.New && a.Impact == b.Impact && a.Impact != Docs
	})
	return append(changes, extra...)
}

// attribute gives an impact and a Go name to each change that is one of the causes, and reports whether there is one.
// A broken name is never attributed to a silent change, where it would not be counted as breaking.
func (f *frame) attribute(changes []Change, causes []outline.What, impact Impact, name GoChange) (found bool) {
	for i := range changes {
		change := &changes[i]
		if change.Impact > impact || !slices.Contains(causes, change.What) {
			continue
		}
		found = true
		if impact == Silent && change.What == outline.Moved && f.old.Address != 0 && f.old.Address == f.new.Address {
			continue // what encloses it has moved the other way
		}
		change.Impact, change.Go = impact, append(change.Go, name)
	}
	return found
}

// attributeToParent adds a value's constant to the change of its field that has altered it, and reports whether there is one.
func (c *comparer) attributeToParent(f *frame, a alteredName) bool {
	if f.old.Kind != outline.NamedValue {
		return false
	}
	i := slices.IndexFunc(f.parent.changes,
		func(change Change) bool { return change.Impact == Silent && slices.Contains(a.causes, change.What) })
	if i >= 0 {
		change := f.parent.changes[i]
		change.Go = []GoChange{{a.name, a.name}}
		c.record(f.parent, change)
	}
	return i >= 0
}

// addName adds a name to the change of the same kind, and adds that change first if there is none.
func addName(changes []Change, change Change, name GoChange) []Change {
	i := slices.IndexFunc(changes, func(c Change) bool { return c.What == change.What })
	if i < 0 {
		i, changes = len(changes), append(changes, change)
	}
	changes[i].Go = append(changes[i].Go, name)
	return changes
}

func title(n *outline.Node) string {
	if n.Summary == "" {
		return n.Name
	}
	return n.Name + " (" + n.Summary + ")"
}
