package xmltree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"strings"

	"github.com/antchfx/xmlquery"

	"github.com/regsmith/regsmith/internal/base/diag"
)

const pieceSize = 32 << 10

// piece is a stretch of the document, made well-formed by repeating the tags that enclose it.
// Pieces are parsed in parallel, and xmlquery's nodes, several times the size of ours, live only briefly.
type piece struct {
	xml []byte
	// reopened counts the repeated start tags.
	reopened int
	// elementLines has the source line of each element, in document order.
	elementLines []int
	// runs maps places in xml to source lines, for an error.
	runs []run

	root *Element
	err  *diag.Diagnostic
}

// run is text that starts at an offset in a piece, and on a line of the source.
type run struct{ offset, line int32 }

func (p *piece) add(line int, text []byte) {
	if len(p.runs) == 0 || p.runs[len(p.runs)-1].line != int32(line) {
		p.runs = append(p.runs, run{int32(len(p.xml)), int32(line)})
	}
	p.xml = append(p.xml, text...)
}

func (p *piece) parse(path string) {
	defer func() { p.xml, p.elementLines, p.runs = nil, nil, nil }()
	doc, err := xmlquery.Parse(bytes.NewReader(p.xml))
	if err != nil {
		// A prefix that is declared in another piece is the only thing that xmlquery refuses and encoding/xml accepts.
		if p.err = p.findFault(path); p.err != nil {
			return
		}
		doc, err = xmlquery.ParseWithOptions(bytes.NewReader(p.xml), xmlquery.ParserOptions{Decoder: &xmlquery.DecoderOptions{}})
	}
	if err != nil {
		p.err = diag.Errorf(diag.Pos{File: path, Line: p.sourceLine(0)}, "not well-formed XML: %v", err).
			Fix("check the markup from here on")
		return
	}
	c := converter{path: path, lines: p.elementLines, elements: make([]Element, len(p.elementLines)), tags: map[string]string{}}
	for n := doc.FirstChild; n != nil; n = n.NextSibling {
		if n.Type == xmlquery.ElementNode {
			p.root = c.convert(n)
		}
	}
}

// findFault reads the piece again for the place of a syntax error, which xmlquery does not give.
func (p *piece) findFault(path string) *diag.Diagnostic {
	decoder := xml.NewDecoder(bytes.NewReader(p.xml))
	for {
		_, err := decoder.Token()
		if err == nil {
			continue
		}
		syntax, ok := errors.AsType[*xml.SyntaxError](err)
		if !ok {
			return nil
		}
		fault := diag.Errorf(diag.Pos{File: path, Line: p.sourceLine(int(decoder.InputOffset()) - 1)}, "not well-formed XML: %s",
			syntax.Msg)
		if strings.Contains(syntax.Msg, "entity") {
			return fault.Fix("entities are never expanded: write the character itself, and &amp; for &")
		}
		return fault.Fix("correct the markup")
	}
}

func (p *piece) sourceLine(offset int) int {
	within := p.runs[0]
	for _, r := range p.runs {
		if int(r.offset) <= offset {
			within = r
		}
	}
	return int(within.line) + bytes.Count(p.xml[within.offset:max(offset, int(within.offset))], []byte{'\n'})
}

// converter turns one piece's nodes into elements, all from one allocation.
type converter struct {
	path     string
	lines    []int
	elements []Element
	next     int
	tags     map[string]string
}

func (c *converter) convert(n *xmlquery.Node) *Element {
	e := &c.elements[c.next]
	e.Pos = diag.Pos{File: c.path, Line: c.lines[c.next]}
	c.next++
	if e.Tag = c.tags[n.Data]; e.Tag == "" {
		e.Tag, c.tags[n.Data] = n.Data, n.Data
	}
	for _, attr := range n.Attr {
		if strings.EqualFold(attr.Name.Local, "derivedFrom") {
			e.DerivedFrom = strings.TrimSpace(attr.Value)
		} else {
			name := strings.TrimPrefix(attr.Name.Space+":"+attr.Name.Local, ":")
			e.details().attributes = append(e.details().attributes, attribute{name, attr.Value})
		}
	}
	children := 0
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		if child.Type == xmlquery.ElementNode {
			children++
		}
	}
	switch {
	case children > 0 && !isProse(e.Tag):
		e.Children = make([]*Element, 0, children)
	case n.FirstChild != nil && n.FirstChild == n.LastChild && children == 0:
		e.Text = strings.TrimSpace(n.FirstChild.Data)
	default:
		e.Text = strings.TrimSpace(n.InnerText()) // a description keeps the words within any markup
	}
	for child := n.FirstChild; children > 0 && child != nil; child = child.NextSibling {
		if child.Type == xmlquery.ElementNode {
			e.Children = append(e.Children, c.convert(child))
		}
	}
	return e
}
