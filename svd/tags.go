package svd

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// The checks in this file see that nothing in an SVD is ignored without a warning.

// checkElement reports the repairs that were made to e, and content that its kind of element cannot have.
func (r *resolver) checkElement(n *node, e *xmltree.Element, allowed []string) {
	if e.Details != nil {
		for _, d := range e.Details.Repairs {
			r.report.Warnf(d.Pos, d.Code, "%s", d.What).In(n.path()).Fix("%s", d.Remedy)
		}
	}
	if e.DerivedFrom != "" && !xmltree.MayDerive(e.Tag) {
		r.warn(n, e, diag.CodeStrayTag, "derivedFrom has no meaning on <%s>, and is ignored", e.Tag).Fix("write the element out")
	}
	switch {
	case allowed != nil && e.Text != "":
		r.warn(n, e, diag.CodeStrayTag, "the text %.40q has no meaning in <%s>, and is ignored", e.Text, e.Tag).
			Fix("put it in a tag, such as <%s>", allowed[0])
	case allowed != nil, e.Tag == "vendorExtensions", e.Tag == "sauRegionsConfig":
	default:
		for _, child := range e.Children {
			if e.Text == "" || xmltree.ChildTags(child.Tag) != nil { // other markup in prose is part of its text
				r.strayTag(n, e, child)
			}
		}
	}
}

// repeatedProperty reports the first of several elements with one tag that differs from the last, which is the one in force.
func (r *resolver) repeatedProperty(n *node, all []*xmltree.Element) {
	last := all[len(all)-1]
	i := slices.IndexFunc(all, func(e *xmltree.Element) bool { return !e.Equal(last) })
	switch {
	case i < 0:
	case last.Text == "" && all[i].Text == "":
		r.warn(n, last, diag.CodeRepeatedTag, "<%s> differs from the one on line %d", last.Tag, all[i].Pos.Line).Fix("the last is taken")
	default:
		r.warn(n, last, diag.CodeRepeatedTag, "<%s> is given as %q on line %d and again as %q",
			last.Tag, all[i].Text, all[i].Pos.Line, last.Text).Fix("the last is taken")
	}
}

// strayTag reports a tag that has no meaning where it stands.
func (r *resolver) strayTag(n *node, parent, stray *xmltree.Element) {
	if r.spend(n, strayTagCost); r.overLimit {
		return
	}
	if stray.Tag == tagField && parent.Tag == tagRegister {
		r.warn(n, stray, diag.CodeMisplacedTag, "the field %s stands outside <fields>, and is left out", stray.Value("name")).
			Fix("move it inside, or add it with a patch")
		return
	}
	remedy := "move or remove it"
	if near, ok := suggest.Closest(stray.Tag, slices.Clone(xmltree.ChildTags(parent.Tag))); ok {
		remedy = "did you mean <" + near + ">?"
	}
	r.warn(n, stray, diag.CodeStrayTag, "<%s> has no meaning in <%s>, and is ignored", stray.Tag, parent.Tag).Fix("%s", remedy)
}

// checkNotations reports a field that gives its bits in two forms that disagree.
func (r *resolver) checkNotations(n *node, lsb, width int) {
	has := func(tag string) bool { return n.Child(tag) != nil }
	if mixed := has("bitRange") || has("lsb") && has("bitOffset") || has("msb") && has("bitWidth"); !mixed {
		return
	}
	for _, part := range []struct {
		tag   string
		taken int
	}{{"bitOffset", lsb}, {"lsb", lsb}, {"bitWidth", width}, {"msb", lsb + width - 1}} {
		if value, ok := xmltree.ParseNumber(n.Value(part.tag)); ok && value != uint64(part.taken) {
			r.warn(n, n.Child(part.tag), diag.CodeRepeatedTag, "<%s> is %d, and the field's other tags make it %d",
				part.tag, value, part.taken).
				Fix("%d is taken", part.taken)
		}
	}
}
