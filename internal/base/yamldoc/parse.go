// Package yamldoc reads YAML strictly, into a tree that keeps key order and source lines.
// A repeated key is an error, and aliases are expanded within limits.
package yamldoc

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// The limits on one document.
const (
	MaxSize  = 4 << 20 // bytes, with aliases expanded too
	MaxNodes = 500_000 // with aliases expanded
	MaxDepth = 100
)

// Parse reads the one YAML document in f. It returns nil after reporting an error;
// an empty file gives a Null node.
func Parse(f *source.File, report *diag.List) *Node {
	text, ok := f.Text(report)
	if !ok {
		return nil
	}
	return ParseText(f.Path, text, report)
}

// ParseTolerant is Parse for a format whose other readers are lax. Of a repeated key it takes the last,
// and of several documents the first, each with a warning that has the code.
func ParseTolerant(f *source.File, code string, report *diag.List) *Node {
	text, ok := f.Text(report)
	if !ok {
		return nil
	}
	return converter{path: f.Path, warningCode: code}.parseText(text, report)
}

// ParseText is Parse for text that is already decoded.
func ParseText(path string, text []byte, report *diag.List) *Node {
	return converter{path: path}.parseText(text, report)
}

func (c converter) parseText(text []byte, report *diag.List) *Node {
	if len(text) > MaxSize {
		report.Errorf(c.pos(0), "the file is over the limit of %d MiB for YAML", MaxSize>>20).
			Fix("split it, or check that it is the file you meant")
		return nil
	}
	root, problems := c.parse(text)
	if root == nil && hasQuestionMarks(text) {
		root, problems = c.parseAroundQuestionMarks(text)
	}
	*report = append(*report, problems...)
	return root
}

func (c converter) parse(text []byte) (*Node, diag.List) {
	root := c.document(text)
	if c.problems.Has(diag.Error) {
		return nil, c.problems
	}
	return root, c.problems
}

type converter struct {
	// warningCode, if set, makes warnings of a repeated key and a second document.
	warningCode string

	path         string
	nodes, bytes int
	overrun      bool
	problems     diag.List
}

func (c *converter) pos(line int) diag.Pos { return diag.Pos{File: c.path, Line: line} }

func (c *converter) document(text []byte) *Node {
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	var root *Node
	for {
		var doc yaml.Node
		if err := decoder.Decode(&doc); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			c.syntaxError(text, err)
			return nil
		}
		switch node := c.convert(doc.Content[0], 0); {
		case node.Kind == Null:
		case root != nil && c.warningCode != "":
			c.problems.Warnf(node.Pos, c.warningCode, "a second YAML document starts here, and is ignored").Fix("remove the --- line")
			return root
		case root != nil:
			c.problems.Errorf(node.Pos, "a second YAML document starts here").Fix("remove the --- line, or move it to a file of its own")
			return nil
		default:
			root = node
		}
	}
	if root == nil {
		return &Node{Pos: c.pos(1)}
	}
	return root
}

var (
	errorLine  = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
	tabbedLine = regexp.MustCompile(`(?m)^ *\t[ \t]*[^\s#]`)
)

func (c *converter) syntaxError(text []byte, err error) {
	line, cause := 1, err.Error()
	if match := errorLine.FindStringSubmatch(cause); match != nil {
		cause = cause[len(match[0]):]
		if n, err := strconv.Atoi(match[1]); err == nil {
			line = n
		}
	}
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("```")) {
		c.problems.Errorf(c.pos(line), "the YAML is within a Markdown code fence").Fix("remove the ``` lines")
		return
	}
	if strings.Contains(cause, "tab character") || strings.Contains(cause, "cannot start any token") {
		for _, at := range tabbedLine.FindAllIndex(text, 100) {
			if n := 1 + bytes.Count(text[:at[0]], []byte("\n")); n >= line {
				c.problems.Errorf(c.pos(n), "the line is indented with a tab, which YAML forbids").Fix("indent with spaces")
				return
			}
		}
	}
	c.problems.Errorf(c.pos(line), "not valid YAML: %s", cause).Fix("check the indentation and quoting on this line and the next")
}

func (c *converter) convert(n *yaml.Node, depth int) *Node {
	node := &Node{Pos: c.pos(n.Line)}
	c.nodes++
	c.bytes += len(n.Value)
	if !c.overrun && (c.nodes > MaxNodes || c.bytes > MaxSize || depth > MaxDepth) {
		c.overrun = true
		c.problems.Errorf(node.Pos, "with its aliases expanded, the document is over the limit of %d values, %d MiB or %d levels",
			MaxNodes, MaxSize>>20, MaxDepth).
			Fix("remove aliases that repeat or contain each other")
	}
	if c.overrun {
		return node
	}
	switch n.Kind {
	case yaml.AliasNode:
		return c.convert(n.Alias, depth+1)
	case yaml.SequenceNode:
		node.Kind = Sequence
		for _, item := range n.Content {
			node.Items = append(node.Items, c.convert(item, depth+1))
		}
	case yaml.MappingNode:
		node.Kind = Mapping
		c.mapping(node, n, depth)
	default:
		if n.ShortTag() != "!!null" {
			node.Kind = Scalar
		}
		node.Text = n.Value
		node.Block = n.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0
	}
	return node
}

func (c *converter) mapping(node *Node, n *yaml.Node, depth int) {
	firstLine, places := map[string]int{}, map[string]int{}
	var merged []*Node
	for i := 0; i+1 < len(n.Content); i += 2 {
		key, value := c.convert(n.Content[i], depth+1), c.convert(n.Content[i+1], depth+1)
		switch line, repeated := firstLine[key.Text]; {
		case c.overrun:
			return
		case n.Content[i].ShortTag() == "!!merge":
			merged = append(merged, value.OneOrMany()...)
		case key.Kind == Sequence || key.Kind == Mapping:
			c.problems.Errorf(key.Pos, "a key is %s", key.Kind).Fix("put the key in quotes")
		case repeated && c.warningCode != "":
			c.problems.Warnf(key.Pos, c.warningCode, "the key %q is repeated, so what line %d has under it is ignored", key.Text, line).
				Fix("merge the two, or remove one")
			firstLine[key.Text] = key.Pos.Line
			node.Pairs[places[key.Text]] = Pair{Key: key.Text, Pos: key.Pos, Value: value}
		case repeated:
			c.problems.Errorf(key.Pos, "the key %q is repeated (first on line %d)", key.Text, line).Fix("merge the two, or remove one")
		default:
			firstLine[key.Text], places[key.Text] = key.Pos.Line, len(node.Pairs)
			node.Pairs = append(node.Pairs, Pair{Key: key.Text, Pos: key.Pos, Value: value})
		}
	}
	for _, defaults := range merged {
		for _, pair := range defaults.AsMapping(&c.problems) {
			if _, given := firstLine[pair.Key]; !given {
				firstLine[pair.Key] = pair.Pos.Line
				node.Pairs = append(node.Pairs, pair)
			}
		}
	}
}
