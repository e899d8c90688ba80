package diff

import (
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/diff/uses"
)

// Compare returns the changes from one outline to another, in the order of the inputs. Either may be nil.
// If code is not nil, each change also lists the lines that it reaches.
func Compare(before, after *outline.Node, code *uses.Code) []Change {
	c := &comparer{oldAPI: newAPI(before), api: newAPI(after), code: code, recorded: map[changeKey]int{}, listed: map[listedName]bool{}}
	c.compare(&frame{pair: pair{before, after}})
	for i := range c.changes {
		c.changes[i].Uses = uses.Sorted(c.changes[i].Uses)
	}
	return c.changes
}

// NewResult puts changes in order, with those that reach the user's code first, and then the most serious first.
func NewResult(before, after string, changes []Change) *Result {
	result := &Result{Old: before, New: after, Changes: make([]Change, 0, len(changes))}
	for _, reached := range []bool{true, false} {
		for _, impact := range Impacts() {
			for i := range changes {
				if changes[i].Impact == impact && changes[i].IsReached() == reached {
					result.Changes = append(result.Changes, changes[i])
				}
			}
		}
	}
	return result
}

type comparer struct {
	// api is that of the new side.
	oldAPI, api *api
	code        *uses.Code
	changes     []Change
	// recorded finds the same change of another instance, and listed has the Go names that each change already lists.
	recorded map[changeKey]int
	listed   map[listedName]bool
}

// frame is a pair of elements, with those that enclose it.
type frame struct {
	pair
	parent                 *frame
	oldPackage, newPackage string
	// changes are those of the element itself.
	changes []Change
	// unexplained are the broken names that none of the element's own facts explains.
	unexplained []brokenName
	// reported is the renaming of the element's stems, if it is reported here or further out. It then explains its children's names.
	reported renaming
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
		c.record(f, Change{What: outline.Added, New: f.new.Summary, Impact: max(Compatible, f.new.IfAdded)})
	case f.new == nil:
		c.record(f, c.removal(f))
	default:
		c.compareBoth(f)
	}
}

func (c *comparer) compareBoth(f *frame) {
	changes := changedFacts(f.old, f.new)
	names := c.compareSymbols(f)
	if !names.takenOver && (len(names.broken) > 0 || names.renamedWithParent) {
		f.reported = f.renaming()
	}
	before, after := f.old.Children(), f.new.Children()
	// The first values of a field, or its last, come as one change and not one each.
	if slices.ContainsFunc(changes, func(change Change) bool { return change.What == outline.Values }) {
		isValue := func(n *outline.Node) bool { return n.Kind == outline.NamedValue }
		for _, child := range before {
			if isValue(child) {
				c.addRemoved(f, child.Symbols, &names)
			}
		}
		before, after = slices.DeleteFunc(slices.Clone(before), isValue), slices.DeleteFunc(slices.Clone(after), isValue)
	}
	if f.old.Package != f.new.Package {
		c.record(f, repackaging(f, f.oldPackage))
	}
	if name := f.old.Forwarder; name != "" && name != f.new.Forwarder && name != f.new.Package {
		c.record(f, repackaging(f, name))
	}
	names.altered = slices.DeleteFunc(names.altered, func(a alteredName) bool { return c.attributeToParent(f, a) })
	f.changes = f.classify(changes, names)
	for _, change := range f.changes {
		c.record(f, change)
	}
	for _, children := range match(before, after) {
		c.compare(&frame{
			pair: pair{children.old.Complete(), children.new.Complete()}, parent: f, oldPackage: f.oldPackage,
			newPackage: f.newPackage,
		})
	}
}

// changedFacts returns a change for each fact that differs, with the least impact that it can have.
func changedFacts(before, after *outline.Node) []Change {
	var changes []Change
	if before.Name != after.Name {
		impact := max(Compatible, before.IfRenamed)
		changes = append(changes, Change{What: outline.Renamed, Old: before.Name, New: after.Name, Impact: impact})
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

// repackaging is the one change that stands for all the names that move to another package.
func repackaging(f *frame, from string) Change {
	change := Change{What: outline.GoPackage, Old: from, New: f.newPackage, Impact: Breaking}
	if from == f.new.Forwarder && from != "" {
		change.Impact = Compatible
	} else if len(f.old.Symbols) > 0 && len(f.new.Symbols) > 0 {
		change.Go = []GoChange{{qualified(from, f.old.Symbols[0].Name), qualified(f.newPackage, f.new.Symbols[0].Name)}}
	}
	return change
}

// removal returns the change for an element that is gone. Its names may remain, for the same thing or for another.
func (c *comparer) removal(f *frame) Change {
	change := Change{What: outline.Removed, Old: f.old.Summary, Impact: max(Compatible, f.old.IfRemoved)}
	// Once a type is listed as gone, the names that are made from it are left out.
	var visit func(n *outline.Node, typeListed bool)
	visit = func(n *outline.Node, typeListed bool) {
		var names nameChanges
		c.addRemoved(f, n.Symbols, &names)
		for _, r := range names.reassigned {
			change.Impact, change.Go = Silent, append(change.Go, GoChange{r.name, r.name})
		}
		if !typeListed {
			for _, b := range names.broken {
				change.Impact, change.Go = max(change.Impact, Breaking), append(change.Go, b.GoChange)
			}
		}
		// The rest of a package's names are compared through its other peripherals.
		if n.Package == "" && f.parent != nil {
			for _, child := range n.Children() {
				visit(child.Complete(), typeListed || len(names.broken) > 0 && !names.takenOver && n.Kind != outline.Field)
			}
		}
	}
	visit(f.old, false)
	if f.old.Package != "" && len(change.Go) > 1 { // its first name is the one that users start from
		change.Go = change.Go[:1]
	}
	return change
}
