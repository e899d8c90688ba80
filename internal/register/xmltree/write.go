package xmltree

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

const (
	declaration = `<?xml version="1.0" encoding="utf-8"?>` + "\n"
	marker      = " Written by regsmith patch. DO NOT EDIT. "
)

// IsWritten reports whether a file that starts with head came from [Write].
func IsWritten(head []byte) bool {
	_, rest, _ := bytes.Cut(head, []byte("\n"))
	return bytes.HasPrefix(rest, []byte("<!--"+marker+"-->"))
}

// Write returns the SVD that a device element stands for, with its elements in the schema's order. It changes the tree.
func Write(device *Element) []byte {
	arrange(device)
	extensions := device.extensions()
	var w writer
	w.WriteString(declaration + "<!--" + marker + "-->\n")
	for _, comment := range device.details().comments {
		if comment != marker {
			w.WriteString("<!--" + wellFormedComment(comment) + "-->\n")
		}
	}
	w.startTag(device)
	w.WriteString(">\n")
	for _, child := range device.Children {
		if child.Tag != "vendorExtensions" {
			w.element(child, 1)
		}
	}
	if extensions != "" {
		w.WriteString("  <vendorExtensions>" + extensions + "</vendorExtensions>\n")
	}
	w.WriteString("</device>\n")
	return w.Bytes()
}

type writer struct{ bytes.Buffer }

func (w *writer) element(e *Element, depth int) {
	indent := strings.Repeat("  ", depth)
	w.WriteString(indent)
	w.startTag(e)
	switch {
	case e.Text != "": // any markup in prose is dropped, and its words are in the text
		w.WriteString(">" + escapeText(e.Text))
	case len(e.Children) == 0:
		w.WriteString("/>\n")
		return
	default:
		w.WriteString(">\n")
		for _, child := range e.Children {
			w.element(child, depth+1)
		}
		w.WriteString(indent)
	}
	w.WriteString("</" + e.Tag + ">\n")
}

// startTag writes all of a start tag but its closing bracket.
func (w *writer) startTag(e *Element) {
	w.WriteString("<" + e.Tag)
	if e.DerivedFrom != "" {
		w.attribute(attribute{"derivedFrom", e.DerivedFrom})
	}
	if e.Details != nil {
		for _, a := range e.Details.attributes {
			w.attribute(a)
		}
	}
}

func (w *writer) attribute(a attribute) {
	w.WriteString(" " + a.name + `="` + attributeEscaper.Replace(escapeText(a.value)) + `"`)
}

var (
	// Reading turns the last five into spaces or drops them, unless they are references.
	textEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;",
		"\r", "&#xD;", "\u00a0", "&#xA0;", "\u202f", "&#x202F;", "\u200b", "&#x200B;", "\ufeff", "&#xFEFF;")
	attributeEscaper = strings.NewReplacer(`"`, "&quot;", "\n", "&#xA;", "\t", "&#x9;")
)

func escapeText(text string) string { return textEscaper.Replace(withoutForbidden(text)) }

// withoutForbidden replaces the characters that XML cannot hold in any form.
func withoutForbidden(text string) string {
	return strings.Map(func(c rune) rune {
		if c < ' ' && c != '\n' && c != '\t' && c != '\r' || c == 0xfffe || c == 0xffff {
			return ' '
		}
		return c
	}, text)
}

// wellFormedComment separates the hyphens that XML forbids in a comment.
func wellFormedComment(text string) string {
	for strings.Contains(text, "--") {
		text = strings.ReplaceAll(text, "--", "- -")
	}
	if strings.HasSuffix(text, "-") {
		text += " "
	}
	return withoutForbidden(text)
}

// arrange gives e and all beneath it the form that the schema asks for, without changing what they mean.
func arrange(e *Element) {
	order := childTags[e.Tag]
	if order == nil {
		return
	}
	rank := func(child *Element) int {
		tag := child.Tag
		if tag == "cluster" { // registers and clusters may alternate
			tag = "register"
		}
		if i := slices.Index(order, tag); i >= 0 {
			return i
		}
		return len(order)
	}
	if e.Tag == "cluster" && e.DerivedFrom == "" && e.Child("description") == nil {
		e.Append("description", "", e.Pos)
	}
	slices.SortStableFunc(e.Children, func(a, b *Element) int { return cmp.Compare(rank(a), rank(b)) })
	var kept []*Element
	for i, child := range e.Children {
		known := slices.Contains(order, child.Tag)
		// Tools differ on which of a repeated property counts, so only ours is written.
		overridden := known && !MayRepeat(child.Tag) && i+1 < len(e.Children) && e.Children[i+1].Tag == child.Tag
		emptyList := child.Tag == Wrapper(e.Tag) && len(child.Children) == 0
		if !overridden && !emptyList {
			arrange(child)
			kept = append(kept, child)
		}
	}
	e.Children = basesFirst(kept)
	if index := e.Child("dimIndex"); index != nil && isOneIndex(index.Text) {
		index.Text += "-" + index.Text // the schema has no list of one
	}
}

func isOneIndex(text string) bool {
	return numberRange.MatchString(text+"-"+text) || letterRange.MatchString(text+"-"+text)
}

// basesFirst moves each element before the first sibling that derives from it, as tools that read in one pass need.
func basesFirst(siblings []*Element) []*Element {
	if !slices.ContainsFunc(siblings, func(e *Element) bool { return e.DerivedFrom != "" }) {
		return siblings
	}
	byName := map[string]*Element{}
	for _, e := range slices.Backward(siblings) {
		if MayDerive(e.Tag) && e.Value("name") != "" {
			byName[e.Value("name")] = e
		}
	}
	var sorted []*Element
	placed := map[*Element]bool{}
	for _, e := range siblings {
		start := len(sorted)
		for ; e != nil && !placed[e]; e = byName[e.DerivedFrom] {
			sorted, placed[e] = append(sorted, e), true
		}
		slices.Reverse(sorted[start:])
	}
	return sorted
}
