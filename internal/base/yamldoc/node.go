package yamldoc

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/suggest"
)

// Kind is the form of a node.
type Kind int

// The forms of a node.
const (
	Null Kind = iota
	Scalar
	Sequence
	Mapping
)

// String describes k for a message.
func (k Kind) String() string {
	return [...]string{"empty", "a single value", "a list", "a mapping"}[k]
}

// Node is a YAML value. A nil *Node stands for a key that is absent: every method
// accepts it, reports nothing and returns the zero value.
type Node struct {
	Kind Kind
	Pos  diag.Pos
	// Text is a scalar as written: nothing is turned into a number or a boolean.
	Text string
	// Block is set for a | or > scalar, whose text starts on the line after Pos.
	Block bool
	Items []*Node
	Pairs []Pair
}

// Pair is one entry of a mapping.
type Pair struct {
	Key   string
	Pos   diag.Pos
	Value *Node
}

// Get returns the value of a key, or nil.
func (n *Node) Get(key string) *Node {
	if n == nil {
		return nil
	}
	for _, pair := range n.Pairs {
		if pair.Key == key {
			return pair.Value
		}
	}
	return nil
}

// Require is Get, and reports an error if the mapping lacks the key.
func (n *Node) Require(report *diag.List, key string) *Node {
	value := n.Get(key)
	if n != nil && (value == nil || value.Kind == Null) {
		report.Errorf(n.Pos, "the key %q is missing or empty", key).Fix("give it a value")
		return nil
	}
	return value
}

// Allow reports an error unless n is a mapping with no keys but the given ones.
func (n *Node) Allow(report *diag.List, keys ...string) {
	for _, pair := range n.AsMapping(report) {
		if !slices.Contains(keys, pair.Key) {
			report.Errorf(pair.Pos, "unknown key %q", pair.Key).Fix("%s", suggest.Remedy(pair.Key, keys))
		}
	}
}

// is reports whether n has the wanted kind, with an error if it has another and is not empty.
func (n *Node) is(report *diag.List, want Kind) bool {
	if n == nil || n.Kind == Null {
		return false
	}
	if n.Kind != want {
		report.Errorf(n.Pos, "this is %s where %s is expected", n.Kind, want).
			Fix("check the indentation, and quote text that holds YAML's punctuation")
	}
	return n.Kind == want
}

// AsMapping returns the entries of a mapping, in the order written.
func (n *Node) AsMapping(report *diag.List) []Pair {
	if !n.is(report, Mapping) {
		return nil
	}
	return n.Pairs
}

// AsList returns the items of a list.
func (n *Node) AsList(report *diag.List) []*Node {
	if !n.is(report, Sequence) {
		return nil
	}
	return n.Items
}

// OneOrMany returns the items of a list, and any other value as a list of one.
func (n *Node) OneOrMany() []*Node {
	switch {
	case n == nil || n.Kind == Null:
		return nil
	case n.Kind == Sequence:
		return n.Items
	}
	return []*Node{n}
}

// AsString returns the text of a scalar.
func (n *Node) AsString(report *diag.List) string {
	if !n.is(report, Scalar) {
		return ""
	}
	return n.Text
}

// AsStrings returns a list of scalars, or a single one as a list.
func (n *Node) AsStrings(report *diag.List) []string {
	var texts []string
	for _, item := range n.OneOrMany() {
		texts = append(texts, item.AsString(report))
	}
	return texts
}

// AsBool returns a scalar that is true or false (or yes or no), in any letter case.
func (n *Node) AsBool(report *diag.List) bool {
	if !n.is(report, Scalar) {
		return false
	}
	switch strings.ToLower(n.Text) {
	case "true", "yes":
		return true
	case "false", "no":
	default:
		report.Errorf(n.Pos, "%q is not a boolean", n.Text).Fix("write true or false")
	}
	return false
}

// AsUint returns a scalar that [ParseUint] accepts.
func (n *Node) AsUint(report *diag.List) uint64 {
	if !n.is(report, Scalar) {
		return 0
	}
	value, ok := numeral.ParseUint(n.Text)
	if !ok {
		report.Errorf(n.Pos, "%q is not a whole number of at most 64 bits", n.Text).Fix("write it as 31, 0x1f or 0b11111")
	}
	return value
}
