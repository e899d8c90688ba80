package xmltree

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Append adds a child with the tag and text, and returns it.
func (e *Element) Append(tag, text string, pos diag.Pos) *Element {
	child := &Element{Tag: tag, Text: text, Pos: pos}
	e.Children = append(e.Children, child)
	return child
}

// Set replaces every child that has the tag with one that holds text, and returns that.
func (e *Element) Set(tag, text string, pos diag.Pos) *Element {
	e.Unset(tag)
	return e.Append(tag, text, pos)
}

// Unset removes the children that have one of the tags, and reports whether there was any.
func (e *Element) Unset(tags ...string) bool {
	before := len(e.Children)
	e.Children = slices.DeleteFunc(e.Children, func(child *Element) bool { return slices.Contains(tags, child.Tag) })
	return len(e.Children) < before
}

// Clone returns a copy of e that can be edited without changing it.
func (e *Element) Clone() *Element {
	clone := *e
	clone.Children = slices.Clone(e.Children)
	for i, child := range clone.Children {
		clone.Children[i] = child.Clone()
	}
	return &clone
}

// Size counts e and all the elements beneath it.
func (e *Element) Size() int {
	size := 1
	for _, child := range e.Children {
		size += child.Size()
	}
	return size
}
