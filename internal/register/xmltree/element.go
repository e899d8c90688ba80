// Package xmltree reads an SVD's XML into a compact tree of elements with source lines, and writes it again.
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
	// Details is nil for nearly every element. Clones share it, so it does not change after parsing.
	Details *Details
}

// Details is what few elements have.
type Details struct {
	// Repairs are warnings about what was corrected in reading the element.
	Repairs diag.List

	// The rest is kept only to be written again.
	attributes []attribute
	// comments are those outside the root's children, where vendors put their licences.
	comments []string
	// extensions is the content of the root's vendorExtensions, as it was written.
	extensions string
}

type attribute struct{ name, value string }

func (e *Element) details() *Details {
	if e.Details == nil {
		e.Details = &Details{}
	}
	return e.Details
}

// Equal reports whether two elements say the same, wherever they were written.
func (e *Element) Equal(other *Element) bool {
	return e.Tag == other.Tag && e.Text == other.Text && e.DerivedFrom == other.DerivedFrom &&
		slices.EqualFunc(e.Children, other.Children, (*Element).Equal)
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
