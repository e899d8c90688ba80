package diff

import (
	"slices"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// weigh raises the impact of each changed fact to what it did to the Go names. Whatever befell
// a name and is not owed to one of them becomes a change of its own, so nothing goes untold.
func (f *frame) weigh(changes []Change, v verdict) []Change {
	var extra []Change
	for _, d := range v.drifts {
		if name := (GoChange{d.name, d.name}); !f.blame(changes, d.causes, Silent, name) {
			extra = gather(extra, Change{What: d.causes[0], Old: outline.Number(d.old), New: outline.Number(d.new), Impact: Silent}, name)
		}
	}
	for _, c := range v.captures {
		told := Change{What: outline.GoMeaning, Old: title(f.old), New: c.owner, Impact: Silent}
		extra = gather(extra, told, GoChange{c.name, c.name})
	}
	for _, l := range v.losses {
		if !f.blame(changes, l.causes, Breaking, l.GoChange) {
			l.told.Impact = Breaking
			extra = gather(extra, l.told, l.GoChange)
			f.unexplained = append(f.unexplained, l)
		}
	}
	// A field's side effect decides its register's handle.
	if f.parent != nil && len(changes) > 0 {
		for _, l := range f.parent.unexplained {
			if slices.Contains(l.causes, outline.SideEffect) {
				f.blame(changes, []outline.What{outline.SideEffect}, Breaking, l.GoChange)
			}
		}
	}
	// A field that is both moved and resized would show the same bits twice.
	changes = slices.CompactFunc(changes, func(a, b Change) bool {
		return a.Old == b.Old && a.New == b.New && a.Impact == b.Impact && a.Impact != Docs
	})
	return append(changes, extra...)
}

// blame gives an impact, and the name that shows it, to the changes that are among its causes.
// It reports whether there is one. A silent change takes no blame for a break, which would hide that.
func (f *frame) blame(changes []Change, causes []outline.What, impact Impact, name GoChange) (found bool) {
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

// gather adds a name to the change of its kind, which it adds first if there is none.
func gather(changes []Change, change Change, name GoChange) []Change {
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
