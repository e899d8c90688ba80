package lint

import (
	"slices"
	"sync"

	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/internal/register/xmltree"
	"github.com/regsmith/regsmith/svd"
)

// fixer writes patches. They edit the file as it is written, so it looks at that and not only at the resolved model.
type fixer struct {
	peripherals map[string]*svd.Peripheral
	// tree returns the device element, with the target's patches applied. It is read on first need.
	tree    func() *xmltree.Element
	members map[*xmltree.Element]map[memberKey][]*xmltree.Element
}

type memberKey struct{ tag, name string }

func newFixer(device *svd.Device, tree func() *xmltree.Element) *fixer {
	x := &fixer{
		peripherals: map[string]*svd.Peripheral{}, tree: sync.OnceValue(tree),
		members: map[*xmltree.Element]map[memberKey][]*xmltree.Element{},
	}
	for _, p := range device.Peripherals {
		x.peripherals[p.Name] = p
	}
	return x
}

func (x *fixer) patchFor(f validate.Finding) string {
	fix := fixes[f.Code]
	if fix == nil || f.Peripheral == nil {
		return ""
	}
	at := x.locate(f.Subject)
	if at == nil {
		return ""
	}
	rules, comment := fix(f, at)
	if rules == nil {
		return ""
	}
	return rules.file(comment)
}

// site is where an element is written.
type site struct {
	*fixer
	elem, parent *xmltree.Element
	// path has a pattern for each element from the peripheral down to this one.
	path []string
}

// locate returns nil if no rule can select the subject alone: it is inherited, or has a namesake.
func (x *fixer) locate(s validate.Subject) *site {
	p := s.Peripheral
	for range len(x.peripherals) { // up to the peripheral that holds the registers
		base := x.peripherals[p.DerivedFrom]
		if base == nil || base.Block != p.Block || s.Register == nil && len(s.Clusters) == 0 {
			break
		}
		p = base
	}
	at := (&site{fixer: x, elem: x.tree()}).member("peripheral", p.Name)
	for _, c := range s.Clusters {
		at = at.member("cluster", c.Name)
	}
	if s.Register != nil {
		at = at.member("register", s.Register.Name)
	}
	if s.Field != nil {
		at = at.member("field", s.Field.Name)
	}
	if s.Interrupt != nil {
		at = at.member("interrupt", s.Interrupt.Name)
	}
	return at
}

func (at *site) member(tag, name string) *site {
	if at == nil || at.elem == nil || at.elem.DerivedFrom != "" && tag != "interrupt" {
		return nil
	}
	found := at.membersOf(at.elem)[memberKey{tag, name}]
	if len(found) != 1 {
		return nil
	}
	return &site{fixer: at.fixer, elem: found[0], parent: at.elem, path: append(slices.Clip(at.path), literal(name))}
}

func (x *fixer) membersOf(e *xmltree.Element) map[memberKey][]*xmltree.Element {
	if x.members[e] == nil {
		x.members[e] = map[memberKey][]*xmltree.Element{}
		for _, holder := range append(e.All("peripherals", "registers", "fields"), e) {
			for _, m := range holder.All("peripheral", "cluster", "register", "field", "interrupt") {
				key := memberKey{m.Tag, m.Value("name")}
				x.members[e][key] = append(x.members[e][key], m)
			}
		}
	}
	return x.members[e]
}

// sibling returns the site of another element of the same kind and parent, or nil.
func (at *site) sibling(name string) *site {
	return (&site{fixer: at.fixer, elem: at.parent, path: at.parentPath()}).member(at.elem.Tag, name)
}

func (at *site) parentPath() []string { return slices.Clip(at.path[:len(at.path)-1]) }

// within returns the patch that applies rules inside the element.
func (at *site) within(rules mapping) mapping {
	if at.elem.DerivedFrom != "" {
		return nil
	}
	return nest(rules, at.path...)
}

// selectors are needed where a bare name could mean something else.
var selectors = map[string][]string{"peripheral": {"_peripherals"}, "cluster": {"_clusters"}, "interrupt": {"_interrupts"}}

// modify returns the patch that sets properties of the element.
func (at *site) modify(properties ...entry) mapping {
	last := len(at.path) - 1
	return nest(mapping(properties), slices.Concat(at.path[:last], []string{"_modify"}, selectors[at.elem.Tag], at.path[last:])...)
}
