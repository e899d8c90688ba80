package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// changeKey is what two instances' changes must share to be reported as one.
type changeKey struct {
	group, within, old, new string
	element                 outline.Kind
	what                    outline.What
	impact                  Impact
}

type listedName struct {
	change int
	GoChange
}

// record adds a change to f's element, or adds its instance to the same change of another.
func (c *comparer) record(f *frame, change Change) {
	chain := f.chain()
	var derived outline.Kind
	for _, link := range chain {
		derived = cmp.Or(derived, link.current().Derived)
	}
	// The elements that it is derived from report their own additions and wording.
	if isNewMember := len(chain) == 2 && f.old == nil; derived != "" && change.Impact < Breaking && !isNewMember {
		return
	}
	top := chain[min(1, len(chain)-1)]
	first := cmp.Or(top.old, top.new)
	var within []string
	for _, link := range chain[min(2, len(chain)):] {
		within = append(within, link.current().Name)
	}
	change.Group, change.Within, change.Element = cmp.Or(first.Group, top.current().Name), strings.Join(within, "."), f.current().Kind
	if derived != "" {
		change.Element, change.Part = derived, change.Element
	}
	instance, names, lines := top.current().Name, change.Go, c.findUses(f, change)

	key := changeKey{change.Group, change.Within, change.Old, change.New, change.Element, change.What, change.Impact}
	if first.Kind != outline.Peripheral { // only peripherals share their changes
		key.group = instance
	}
	i, seen := c.recorded[key]
	if !seen {
		for _, link := range chain {
			mark(link.old, &change.OldSubject)
			mark(link.new, &change.NewSubject)
		}
		i, change.Go = len(c.changes), nil
		c.recorded[key] = i
		c.changes = append(c.changes, change)
	}
	shared := &c.changes[i]
	if n := len(shared.Instances); n == 0 || shared.Instances[n-1] != instance {
		shared.Instances = append(shared.Instances, instance)
	}
	if shared.Uses = append(shared.Uses, lines...); len(lines) > 0 && !slices.Contains(shared.ReachedIn, instance) {
		shared.ReachedIn = append(shared.ReachedIn, instance)
	}
	for _, name := range names {
		if !c.listed[listedName{i, name}] {
			c.listed[listedName{i, name}] = true
			shared.Go = append(shared.Go, name)
			if c.isUsed(f, name) {
				shared.UsedGo = append(shared.UsedGo, name)
			}
		}
	}
}

// chain returns the frames from the root to f.
func (f *frame) chain() []*frame {
	var chain []*frame
	for ; f != nil; f = f.parent {
		chain = append(chain, f)
	}
	slices.Reverse(chain)
	return chain
}

// current returns the element as it is or, if it is gone, as it was.
func (f *frame) current() *outline.Node { return cmp.Or(f.new, f.old) }

func mark(n *outline.Node, subject *Subject) {
	if n != nil && n.Mark != nil {
		n.Mark(subject)
	}
}
