// Package xmltree reads XML into a compact tree of elements with source lines.
// It is the form in which an SVD is patched, before anything is inherited or expanded.
package xmltree

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Element is an XML element. The reading methods accept a nil *Element as one that is absent.
type Element struct {
	// Tag is the element's name, without any namespace prefix.
	Tag string
	// Text is the content of an element without children, trimmed of white space.
	Text string
	// DerivedFrom is the one attribute that has a meaning in an SVD.
	DerivedFrom string
	Pos         diag.Pos
	Children    []*Element
}

// Child returns the last child with the tag, or nil. Where a vendor repeats a property, the last one holds.
func (e *Element) Child(tag string) *Element {
	if e == nil {
		return nil
	}
	for _, child := range slices.Backward(e.Children) {
		if child.Tag == tag {
			return child
		}
	}
	return nil
}

// Value returns the text of the child with the tag, or "".
func (e *Element) Value(tag string) string {
	if child := e.Child(tag); child != nil {
		return child.Text
	}
	return ""
}

// All returns the children that have one of the tags, in order.
func (e *Element) All(tags ...string) []*Element {
	if e == nil {
		return nil
	}
	var all []*Element
	for _, child := range e.Children {
		if slices.Contains(tags, child.Tag) {
			all = append(all, child)
		}
	}
	return all
}
