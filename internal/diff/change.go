// Package diff compares two versions of an input in hardware terms, and says what each change
// means for code that uses the generated packages.
package diff

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/diff/uses"
)

// Types that changes share with the outlines from which they are found.
type (
	// Impact says what a change means for existing code. A greater one is more serious.
	Impact = outline.Impact
	// Subject is an element of a model with all that encloses it.
	Subject = outline.Subject
)

// The impacts.
const (
	Silent     = outline.Silent
	Breaking   = outline.Breaking
	Compatible = outline.Compatible
	Docs       = outline.Docs
)

// Impacts returns them all, the most serious first.
func Impacts() []Impact { return []Impact{Silent, Breaking, Compatible, Docs} }

// Result is a whole comparison.
type Result struct {
	// Old and New name the two sides: two files, or a revision and the working tree.
	Old, New string
	// Changes are in the order that [NewResult] gives.
	Changes []Change
	// HasUses is set if the user's code was read. Then only the changes that reach it need review.
	HasUses bool
}

// Change is one difference, reported once for all the instances that share it.
type Change struct {
	// Target is the output folder, where the targets of a config are compared.
	Target string
	// Chip is the build tag of the chip, where the target has several.
	Chip string
	// Group is the title of the changes that belong together: those of one package's peripherals, or of one cell or command.
	Group string
	// Instances are the peripherals that share the change, or else the one outermost element that it is in.
	Instances []string
	// Within is the dotted path from an instance to the element, and is empty for the instance itself.
	// Paths have the new names, except for that of a removed element.
	Within  string
	Element outline.Kind
	// Part is the kind of element within an indexed form or a view, if Element is one of those.
	Part outline.Kind
	What outline.What
	// Old is empty for an element that is added, and New for one that is removed.
	Old, New string
	Impact   Impact
	// Go lists the generated names that are affected.
	Go []GoChange
	// Uses are the lines of the user's code that the change reaches, and ReachedIn the instances through which it does.
	Uses      []uses.Line
	ReachedIn []string
	// UsedGo are those of Go that the code spells out.
	UsedGo []GoChange
	// OldSubject and NewSubject are the element in the first instance. On a side that lacks it, it is the enclosing element.
	OldSubject, NewSubject Subject
}

// GoChange is a generated name before and after, with its type where that changes.
// New is empty if it goes, and equal to Old if it stays and means something else.
type GoChange struct{ Old, New string }

// Path returns the element's path in the first instance.
func (c Change) Path() string { return c.PathIn(c.Instances[0]) }

// PathIn returns the element's path in one of the instances.
func (c Change) PathIn(instance string) string { return strings.TrimSuffix(instance+"."+c.Within, ".") }

// Scope names the change's target and chip, as in "out/chip (stm32f405)". It is empty where two inputs are compared.
func (c Change) Scope() string {
	if c.Chip == "" {
		return c.Target
	}
	return c.Target + " (" + c.Chip + ")"
}

// IsReached reports whether the change reaches the user's code.
func (c Change) IsReached() bool { return len(c.Uses) > 0 }

// UseStrings returns each of the uses as "file:line".
func (c Change) UseStrings() []string {
	var texts []string
	for _, line := range c.Uses {
		texts = append(texts, line.String())
	}
	return texts
}

// Shown returns the changes that a report for people lists. If the user's code was read, those are
// the ones that reach it, each with only the instances and the names through which it does.
func (r *Result) Shown() []Change {
	if !r.HasUses {
		return r.Changes
	}
	var reached []Change
	for _, c := range r.Changes {
		if c.IsReached() {
			c.Instances = c.ReachedIn
			if c.UsedGo != nil {
				c.Go = c.UsedGo
			}
			reached = append(reached, c)
		}
	}
	return reached
}

// Count returns the number of changes with an impact.
func (r *Result) Count(impact Impact) int {
	count := 0
	for i := range r.Changes {
		if r.Changes[i].Impact == impact {
			count++
		}
	}
	return count
}

// NeedsReview reports whether any change that is shown is silent or breaking.
func (r *Result) NeedsReview() bool {
	return slices.ContainsFunc(r.Shown(), func(c Change) bool { return c.Impact >= Breaking })
}
