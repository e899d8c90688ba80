package xmltree

import (
	"bytes"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// The limits on one document.
const (
	MaxDepth    = 64
	MaxElements = 2_000_000
	maxNameSize = 128
	maxTagSize  = 64 << 10
	maxTextSize = 4 << 20
)

// scanner makes one quick pass over a document's tags. It checks the nesting and the limits, notes
// the line of every element, and drops the indentation, comments and declarations, which are most
// of an SVD's nodes. What is left goes to xmlquery in pieces.
type scanner struct {
	path     string
	text     []byte
	at, line int
	open     []openTag
	// started is set from the root's start tag on.
	started bool
	current *piece
	// emit takes each finished piece.
	emit func(*piece)

	// declaresEntities is set by a DOCTYPE that may do so.
	declaresEntities bool
	// These become the root's [Details].
	repairs    diag.List
	comments   []string
	extensions []byte
}

type openTag struct {
	name []byte
	line int
	// content is the offset that follows the tag.
	content int
}

func (s *scanner) errorf(format string, args ...any) *diag.Diagnostic {
	return diag.Errorf(diag.Pos{File: s.path, Line: s.line}, format, args...)
}

// take moves on by n bytes, and returns them.
func (s *scanner) take(n int) []byte {
	taken := s.text[s.at : s.at+n]
	s.line += bytes.Count(taken, []byte{'\n'})
	s.at += n
	return taken
}

// keep moves on by n bytes, and adds them to the current piece.
func (s *scanner) keep(n int) {
	line := s.line
	s.current.add(line, s.take(n))
}

// keepText is keep for text, within which a piece cannot be cut.
func (s *scanner) keepText(n int) *diag.Diagnostic {
	if len(s.current.xml)+n > maxTextSize {
		return s.errorf("the text is over the limit of %d MiB for one element", maxTextSize>>20).In(s.where()).Fix("shorten it")
	}
	s.keep(n)
	return nil
}

func (s *scanner) scan() *diag.Diagnostic {
	// Counting first makes this refusal quick. Comments count too, which spares a pass.
	if bytes.Count(s.text, []byte("<"))-bytes.Count(s.text, []byte("</")) > MaxElements {
		return s.errorf("the file is over the limit of %d elements", MaxElements).Fix("split it by peripheral")
	}
	s.current = s.newPiece()
	for {
		n := bytes.IndexByte(s.text[s.at:], '<')
		if n < 0 {
			break
		}
		if err := s.characters(n); err != nil {
			return err
		}
		if err := s.markup(); err != nil {
			return err
		}
	}
	if err := s.characters(len(s.text) - s.at); err != nil {
		return err
	}
	switch {
	case len(s.open) > 0:
		return s.cutShort()
	case !s.started:
		return s.errorf("the file has no XML element").Fix("check that it is the file you meant")
	}
	s.emit(s.current)
	return nil
}

func (s *scanner) cutShort() *diag.Diagnostic {
	s.take(len(bytes.TrimRight(s.text[s.at:], "\n")))
	if len(s.open) == 0 {
		return s.errorf("the file is cut short").Fix("get a whole copy")
	}
	last := s.open[len(s.open)-1]
	return s.errorf("the file is cut short: <%s> from line %d is never closed", last.name, last.line).In(s.where()).Fix("get a whole copy")
}

// where returns the path of the open tags.
func (s *scanner) where() string {
	names := make([][]byte, len(s.open))
	for i, tag := range s.open {
		names[i] = tag.name
	}
	return string(bytes.Join(names, []byte("/")))
}

func (s *scanner) characters(n int) *diag.Diagnostic {
	text := s.text[s.at : s.at+n]
	indent := 0
	for indent < n && isSpace(text[indent]) {
		indent++
	}
	if indent == n && !s.inDescription() {
		s.take(n)
		return nil
	}
	if len(s.open) == 0 {
		s.take(indent)
		if !s.started {
			return s.errorf("the file is not XML: it starts with %q", firstWords(text[indent:])).
				Fix("check that it is the file you meant, with nothing before its first tag")
		}
		return s.errorf("the text %q follows the last tag", firstWords(text[indent:])).Fix("remove it")
	}
	if slices.ContainsFunc(text, needsCare) && s.inDescription() {
		return s.keepProse(n)
	}
	return s.keepText(n)
}

func firstWords(text []byte) []byte {
	line, _, _ := bytes.Cut(text[:min(len(text), 40)], []byte{'\n'})
	return line
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' }

func (s *scanner) markup() *diag.Diagnostic {
	rest := s.text[s.at:]
	if len(rest) < 2 {
		return s.cutShort()
	}
	switch {
	case rest[1] == '/':
		return s.endTag()
	case rest[1] == '?':
		return s.through("?>", false)
	case !startsMarkup(rest[1]) && s.inDescription():
		return s.keepProse(1)
	case rest[1] != '!':
		return s.startTag()
	case bytes.HasPrefix(rest, []byte("<!--")):
		return s.comment()
	case bytes.HasPrefix(rest, []byte("<![CDATA[")):
		return s.through("]]>", true)
	}
	// A DOCTYPE is passed over, so no entity that it declares is ever fetched or expanded.
	if i := bytes.IndexAny(rest, "[>"); i >= 0 && rest[i] == '[' {
		s.declaresEntities = true
		if err := s.through("]", false); err != nil {
			return err
		}
	}
	return s.through(">", false)
}

// comment moves past a comment, and saves it if it lies outside the root's children.
func (s *scanner) comment() *diag.Diagnostic {
	s.take(len("<!--"))
	start := s.at
	err := s.through("-->", false)
	if err == nil && len(s.open) <= 1 {
		s.comments = append(s.comments, string(s.text[start:s.at-len("-->")]))
	}
	return err
}

// through moves past the next end marker.
func (s *scanner) through(end string, keep bool) *diag.Diagnostic {
	n := bytes.Index(s.text[s.at:], []byte(end))
	if n < 0 {
		return s.cutShort()
	}
	if keep {
		return s.keepText(n + len(end))
	}
	s.take(n + len(end))
	return nil
}

// tag returns the tag at the current place, and its name, which starts nameAt bytes into it.
func (s *scanner) tag(nameAt int) (tag, name []byte, err *diag.Diagnostic) {
	rest := s.text[s.at:]
	var quote byte
	for i := nameAt; i < len(rest); i++ {
		c := rest[i]
		if name == nil && (isSpace(c) || c == '/' || c == '>') {
			name = rest[nameAt:i]
		}
		switch {
		case c == '<' || i > maxTagSize || name != nil && len(name) == 0:
			return nil, nil, s.errorf("%q is not a well-formed tag", firstWords(rest)).
				In(s.where()).Fix("close it with >, or write &lt; for a < in text")
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return rest[:i+1], name, nil
		}
	}
	return nil, nil, s.cutShort()
}

func (s *scanner) startTag() *diag.Diagnostic {
	tag, name, err := s.tag(1)
	switch {
	case err != nil:
		return err
	case len(s.open) == 0 && s.started:
		return s.errorf("<%s> follows the end of the document", name).Fix("keep one root element in a file")
	case len(name) > maxNameSize:
		return s.errorf("a tag's name is over the limit of %d bytes", maxNameSize).Fix("check that it is the file you meant")
	case len(s.open) >= MaxDepth:
		return s.errorf("elements are nested over the limit of %d levels", MaxDepth).Fix("look for a missing end tag")
	}
	s.started = true
	s.current.elementLines = append(s.current.elementLines, s.line)
	if tag[len(tag)-2] != '/' {
		s.open = append(s.open, openTag{name, s.line, s.at + len(tag)})
	}
	s.keep(len(tag))
	if tag[len(tag)-2] == '/' {
		s.cutIfFull()
	}
	return nil
}

func (s *scanner) endTag() *diag.Diagnostic {
	tag, name, err := s.tag(2)
	if err != nil {
		return err
	}
	if len(s.open) == 0 {
		return s.errorf("</%s> closes nothing", name).Fix("remove it")
	}
	if last := s.open[len(s.open)-1]; !bytes.Equal(name, last.name) {
		return s.errorf("<%s> from line %d is closed by </%s>", last.name, last.line, name).
			In(s.where()).Fix("make the tags match, in letter case too")
	}
	if len(s.open) == 2 && strings.EqualFold(string(name), "vendorExtensions") {
		s.extensions = append(s.extensions, s.text[s.open[1].content:s.at]...)
	}
	s.open = s.open[:len(s.open)-1]
	s.keep(len(tag))
	s.cutIfFull()
	return nil
}

// cutIfFull ends the current piece, if it is large enough, by closing the open tags.
func (s *scanner) cutIfFull() {
	if len(s.current.xml) < pieceSize || len(s.open) == 0 {
		return
	}
	if len(s.current.xml) < 2*pieceSize && s.inDescription() {
		return // its text would be split
	}
	for i := len(s.open) - 1; i >= 0; i-- {
		s.current.xml = append(append(append(s.current.xml, "</"...), s.open[i].name...), '>')
	}
	s.emit(s.current)
	s.current = s.newPiece()
}

// newPiece starts a piece by opening again the tags that are open.
func (s *scanner) newPiece() *piece {
	p := &piece{xml: make([]byte, 0, pieceSize+pieceSize/8), reopened: len(s.open)}
	for _, tag := range s.open {
		p.xml = append(append(append(p.xml, '<'), tag.name...), '>')
		p.elementLines = append(p.elementLines, tag.line)
	}
	return p
}
