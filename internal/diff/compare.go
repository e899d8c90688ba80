package diff

import (
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// Compare returns the changes from one outline to another, in the order of the inputs. Either may be nil.
func Compare(before, after *outline.Node) []Change {
	c := &comparer{api: newAPI(after), told: map[changeKey]int{}, listed: map[listedName]bool{}}
	c.compare(&frame{couple: couple{before, after}})
	return c.changes
}

// NewResult puts changes in order, the gravest first.
func NewResult(before, after string, changes []Change) *Result {
	result := &Result{Old: before, New: after, Changes: make([]Change, 0, len(changes))}
	for _, impact := range Impacts() {
		for i := range changes {
			if changes[i].Impact == impact {
				result.Changes = append(result.Changes, changes[i])
			}
		}
	}
	return result
}

type comparer struct {
	// api is that of the new side.
	api     *api
	changes []Change
	// told finds a change that another instance has had, and listed the Go names that it has.
	told   map[changeKey]int
	listed map[listedName]bool
}

// frame is a couple, with those that enclose it.
type frame struct {
	couple
	parent                 *frame
	oldPackage, newPackage string
	// unexplained are the losses for which the element's own facts give no cause.
	unexplained []loss
	// told is the change of the element's stems, if that is told here or further out and so accounts for its children's names.
	told renaming
}

func (c *comparer) compare(f *frame) {
	if f.old != nil {
		f.oldPackage = cmp.Or(f.old.Package, f.oldPackage)
	}
	if f.new != nil {
		f.newPackage = cmp.Or(f.new.Package, f.newPackage)
	}
	switch {
	case f.old == nil:
		c.tell(f, Change{What: outline.Added, New: f.new.Summary, Impact: max(Compatible, f.new.IfAdded)})
	case f.new == nil:
		c.tell(f, c.removal(f))
	default:
		c.compareBoth(f)
	}
}

func (c *comparer) compareBoth(f *frame) {
	changes := changedFacts(f.old, f.new)
	verdict := c.judge(f)
	if !verdict.inherited && (len(verdict.losses) > 0 || verdict.followed) {
		f.told = f.renaming()
	}
	before, after := f.old.Children(), f.new.Children()
	// The first values of a field, or its last, come as one change and not one each.
	if slices.ContainsFunc(changes, func(change Change) bool { return change.What == outline.Values }) {
		isValue := func(n *outline.Node) bool { return n.Kind == outline.NamedValue }
		for _, child := range before {
			if isValue(child) {
				c.judgeGone(f, child.Symbols, &verdict)
			}
		}
		before, after = slices.DeleteFunc(slices.Clone(before), isValue), slices.DeleteFunc(slices.Clone(after), isValue)
	}
	if f.old.Package != f.new.Package {
		c.tell(f, repackaging(f))
	}
	for _, change := range f.weigh(changes, verdict) {
		c.tell(f, change)
	}
	for _, children := range match(before, after) {
		c.compare(&frame{couple: children, parent: f, oldPackage: f.oldPackage, newPackage: f.newPackage})
	}
}

// changedFacts returns a change for each fact that differs, with the least impact that it can have.
func changedFacts(before, after *outline.Node) []Change {
	var changes []Change
	if before.Name != after.Name {
		changes = append(changes, Change{What: outline.Renamed, Old: before.Name, New: after.Name, Impact: max(Compatible, before.IfRenamed)})
	}
	for _, was := range before.Facts {
		is := after.Fact(was.What)
		if is == nil || is.Key == was.Key {
			continue
		}
		change := Change{What: was.What, Old: was.Text, New: is.Text, Impact: was.Least}
		if is.Allows != nil && was.Allows != nil && is.Allows.Covers(was.Allows) {
			change.Impact = Compatible
		}
		changes = append(changes, change)
	}
	return changes
}

// repackaging is the one change that stands for every name's moving to another package.
func repackaging(f *frame) Change {
	change := Change{What: outline.GoPackage, Old: f.oldPackage, New: f.newPackage, Impact: Breaking}
	if len(f.old.Symbols) > 0 && len(f.new.Symbols) > 0 {
		change.Go = []GoChange{{qualified(f.oldPackage, f.old.Symbols[0].Name), qualified(f.newPackage, f.new.Symbols[0].Name)}}
	}
	return change
}

// removal weighs an element that is gone. Its names may live on, for the same thing or for another.
func (c *comparer) removal(f *frame) Change {
	change := Change{What: outline.Removed, Old: f.old.Summary, Impact: max(Compatible, f.old.IfRemoved)}
	// Once a type is told to be lost, the names that are made from it go without saying.
	var visit func(n *outline.Node, told bool)
	visit = func(n *outline.Node, told bool) {
		var v verdict
		c.judgeGone(f, n.Symbols, &v)
		for _, captured := range v.captures {
			change.Impact, change.Go = Silent, append(change.Go, GoChange{captured.name, captured.name})
		}
		if !told {
			for _, l := range v.losses {
				change.Impact, change.Go = max(change.Impact, Breaking), append(change.Go, l.GoChange)
			}
		}
		// What is left of a package answers for the rest of its names.
		if n.Package == "" && f.parent != nil {
			for _, child := range n.Children() {
				visit(child, told || len(v.losses) > 0 && !v.inherited && n.Kind != outline.Field)
			}
		}
	}
	visit(f.old, false)
	if f.old.Package != "" { // its first name is the one that users start from
		change.Go = change.Go[:min(1, len(change.Go))]
	}
	return change
}
