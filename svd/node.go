package svd

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// The tags of the elements that can be named in a derivedFrom.
const (
	tagPeripheral = "peripheral"
	tagCluster    = "cluster"
	tagRegister   = "register"
	tagField      = "field"
	tagValues     = "enumeratedValues"
)

// node is an element that can take part in a derivedFrom, in the place where it is written.
type node struct {
	// Element has what is written in the node itself.
	*xmltree.Element
	name   string
	parent *node
	// own are the peripherals, registers and clusters, fields or value sets written in it.
	own []*node

	// The rest is filled in by link.
	state linkState
	base  *node
	// merged has the node's properties with the inherited ones, and members has own with the inherited ones.
	merged  *xmltree.Element
	members []*node

	// open is set while a cluster is being resolved, to catch one that contains itself.
	open bool
	// faulty is set once the node has had an error, and inCycle if its derivedFrom leads back to it.
	faulty, inCycle bool
}

// path returns the dotted names down to n, for a message.
func (n *node) path() string {
	switch {
	case n.parent == nil:
		return ""
	case n.Tag == tagValues && n.name == "":
		return n.parent.path()
	}
	name := n.name
	if name == "" {
		name = "<" + n.Tag + ">"
	}
	return strings.TrimPrefix(n.parent.path()+"."+name, ".")
}

// newNode makes the nodes for e and all beneath it.
func (r *resolver) newNode(e *xmltree.Element, parent *node) *node {
	n := &node{Element: e, name: e.Value("name"), parent: parent}
	r.collect(n, e)
	return n
}

// collect finds n's own members in e, which is n's element or a part of it, and warns of whatever is repeated or out of place.
func (r *resolver) collect(n *node, e *xmltree.Element) {
	allowed := xmltree.ChildTags(e.Tag)
	r.checkElement(n, e, allowed)
	if allowed == nil {
		return
	}
	var seen, repeated uint64
	for _, child := range e.Children {
		i := slices.Index(allowed, child.Tag)
		switch {
		case i < 0:
			r.strayTag(n, e, child)
		case xmltree.MayDerive(child.Tag):
			r.addMember(n, child)
		default:
			if bit := uint64(1) << i; seen&^repeated&bit != 0 && !xmltree.MayRepeat(child.Tag) {
				r.repeatedProperty(n, e.All(child.Tag))
				repeated |= bit
			}
			seen |= 1 << i
			r.collect(n, child)
		}
	}
}

func (r *resolver) addMember(n *node, e *xmltree.Element) {
	member := r.newNode(e, n)
	if member.name == "" && e.Tag != tagValues {
		r.warn(member, e, diag.CodeMissingName, "a <%s> has no <name>, and is left out", e.Tag).Fix("give it one")
		return
	}
	n.own = append(n.own, member)
}
