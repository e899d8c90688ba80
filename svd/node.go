package svd

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// The tags of the elements that can be named in a derivedFrom.
const (
	tagDevice     = "device"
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

// content says what may stand in an element.
type content struct {
	// members are the tags of its nodes, and wrapper the tag that should enclose them, if any.
	members []string
	wrapper string
	// single are the properties that stand once, and several those that may be repeated.
	single, several []string
}

var (
	dimTags      = []string{"dim", "dimIncrement", "dimIndex", "dimName", "dimArrayIndex"}
	propertyTags = []string{"size", "access", "protection", "resetValue", "resetMask"}
	effectTags   = []string{"modifiedWriteValues", "writeConstraint", "readAction"}
	namedTags    = []string{"name", "description"}

	contents = map[string]*content{
		tagDevice: {members: []string{tagPeripheral}, wrapper: "peripherals", several: []string{"vendorExtensions"},
			single: slices.Concat(namedTags, propertyTags, []string{"vendor", "vendorID", "series", "version", "licenseText", "cpu",
				"headerSystemFilename", "headerDefinitionsPrefix", "addressUnitBits", "width"})},
		tagPeripheral: {members: []string{tagRegister, tagCluster}, wrapper: "registers", several: []string{"addressBlock", "interrupt"},
			single: slices.Concat(namedTags, []string{"baseAddress", "version", "alternatePeripheral", "groupName", "prependToName",
				"appendToName", "headerStructName", "disableCondition"}, propertyTags, dimTags)},
		tagCluster: {members: []string{tagRegister, tagCluster},
			single: slices.Concat(namedTags, []string{"addressOffset", "alternateCluster", "headerStructName"}, propertyTags, dimTags)},
		tagRegister: {members: []string{tagField}, wrapper: "fields",
			single: slices.Concat(namedTags, []string{"addressOffset", "displayName"}, propertyTags,
				[]string{"alternateGroup", "alternateRegister", "dataType", "elementResetValues"}, effectTags, dimTags)},
		tagField: {members: []string{tagValues},
			single: slices.Concat(namedTags, []string{"bitOffset", "bitWidth", "access", "lsb", "msb", "bitRange"}, effectTags, dimTags)},
		tagValues: {single: []string{"name", "usage", "headerEnumName"}, several: []string{"enumeratedValue"}},
	}
)

// newNode makes the nodes for e and all beneath it, and warns of whatever is out of place.
func (r *resolver) newNode(e *xmltree.Element, parent *node) *node {
	n := &node{Element: e, name: e.Value("name"), parent: parent}
	allowed := contents[e.Tag]
	var seen uint64
	for _, child := range e.Children {
		switch i := slices.Index(allowed.single, child.Tag); {
		case i >= 0:
			if seen&(1<<i) != 0 {
				r.repeatedProperty(n, child.Tag)
			}
			seen |= 1 << i
		case slices.Contains(allowed.several, child.Tag):
		case child.Tag == tagField && e.Tag == tagRegister:
			// Other SVD tools see no such field, so the vendor has never had it checked.
			r.warn(n, child, diag.CodeMisplacedTag, "the field %s stands outside <fields>, and is left out", child.Value("name")).
				Fix("move it inside, or add it with a patch")
		case slices.Contains(allowed.members, child.Tag):
			if allowed.wrapper != "" {
				r.warn(n, child, diag.CodeMisplacedTag, "<%s> stands outside <%s>", child.Tag, allowed.wrapper).
					Fix("it is read as if it were inside")
			}
			n.own = append(n.own, r.newNode(child, n))
		case child.Tag == allowed.wrapper, child.Tag == "registers" && e.Tag == tagCluster:
			for _, member := range child.Children {
				if slices.Contains(allowed.members, member.Tag) {
					n.own = append(n.own, r.newNode(member, n))
				} else {
					r.strayTag(n, child, member, allowed.members)
				}
			}
		default:
			r.strayTag(n, e, child, slices.Concat(allowed.single, allowed.several, allowed.members, []string{allowed.wrapper}))
		}
	}
	return n
}

func (r *resolver) repeatedProperty(n *node, tag string) {
	if r.overLimit {
		return
	}
	r.spend(n, len(n.Children))
	all := n.All(tag)
	if first, last := all[0], all[len(all)-1]; first.Text != last.Text {
		r.warn(n, last, diag.CodeRepeatedTag, "<%s> is given as %q on line %d and again as %q", tag, first.Text, first.Pos.Line, last.Text).
			Fix("the last is taken")
	}
}

// strayTag reports a tag that has no meaning where it stands. Ignoring one that differs
// from a real tag only in letter case would lose what the user plainly meant, so that is an error.
func (r *resolver) strayTag(n *node, parent, stray *xmltree.Element, allowed []string) {
	if r.spend(n, strayTagCost); r.overLimit {
		return
	}
	near, _ := suggest.Closest(stray.Tag, allowed)
	switch {
	case strings.EqualFold(near, stray.Tag):
		r.fail(n, stray, "<%s> is not an SVD tag, since XML is case-sensitive", stray.Tag).Fix("write <%s>", near)
	case near != "":
		r.warn(n, stray, diag.CodeStrayTag, "<%s> has no meaning in <%s>, and is ignored", stray.Tag, parent.Tag).
			Fix("did you mean <%s>?", near)
	default:
		r.warn(n, stray, diag.CodeStrayTag, "<%s> has no meaning in <%s>, and is ignored", stray.Tag, parent.Tag).Fix("move or remove it")
	}
}

// checkTags reports the stray tags in a small element that is not a node.
func (r *resolver) checkTags(n *node, e *xmltree.Element, allowed ...string) {
	for _, child := range e.Children {
		if !slices.Contains(allowed, child.Tag) {
			r.strayTag(n, e, child, slices.Clone(allowed))
		}
	}
}
