// Package outline turns each kind of input into one kind of tree, so that one comparison serves
// them all. A node has the facts that a datasheet states of an element, and the Go that is generated for it.
package outline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
)

// Node is an element of an input.
type Node struct {
	Kind Kind
	Name string
	// Place identifies the element among its siblings without its name. The same place under another name is a rename.
	Place string
	// Summary describes the element where it is added or removed.
	Summary string
	// Group, for a child of the root, titles the elements whose changes belong together. By default it is Name.
	Group string
	// Address, if not 0, is absolute. An element that keeps it has not moved, whatever its offset.
	Address uint64
	// Package is the Go package of the symbols here and beneath, where that is not the parent's.
	Package string
	// Forwarder is another name of Package, which has all its symbols too.
	Forwarder string
	// Derived is set for Go that regsmith makes from other elements: an IndexedForm or a View. Changes to it and within it
	// are reported as changes to that kind, and only where code can tell.
	Derived Kind
	Facts   []Fact
	Symbols []Symbol
	// Stems are the Go names from which the children's are made, the element's own first.
	Stems []string
	// IfAdded, IfRemoved and IfRenamed are the least impact of such a change, whatever the symbols show.
	IfAdded, IfRemoved, IfRenamed Impact
	// Parts, if set, returns an array or a cluster as the single elements that it stands for.
	Parts func() []*Node
	// PartCount is how many those are.
	PartCount int
	// Mark, if set, stores the element in a subject.
	Mark func(*Subject)

	// complete, if set, makes the whole node, of which this one has only the kind, the name and the place.
	complete func() *Node
	children []*Node
	// MakeChildren, if set, makes the children on demand, so that a large outline is never all in memory.
	MakeChildren func() []*Node
}

// Complete returns n with all its facts, symbols and children. N may be nil.
func (n *Node) Complete() *Node {
	if n == nil || n.complete == nil {
		return n
	}
	return n.complete()
}

// Children returns the elements within n, which may be made anew for each call. They can be matched by kind, name and place
// as they are, and need [Node.Complete] for anything else. So only one register of a large peripheral is in memory at a time.
func (n *Node) Children() []*Node {
	if n.MakeChildren != nil {
		return n.MakeChildren()
	}
	return n.children
}

// Fact returns the node's fact of one kind, or nil.
func (n *Node) Fact(what What) *Fact {
	for i := range n.Facts {
		if n.Facts[i].What == what {
			return &n.Facts[i]
		}
	}
	return nil
}

// Fact is something that the input states of an element. It is compared where both sides have it.
type Fact struct {
	What What
	// Key is what is compared, and Text what is shown.
	Key, Text string
	// Least is the least impact of a change. The symbols may raise it.
	Least Impact
	// Allows, if set, makes a change compatible where it allows all that it did.
	Allows *Allowance
}

// Allowance is what a fact permits: the multiples of Step from Min to Max, and the Items.
type Allowance struct {
	Min, Max, Step int64
	Items          []string
}

// Covers reports whether a permits all that b does.
func (a *Allowance) Covers(b *Allowance) bool {
	items := map[string]bool{}
	for _, item := range a.Items {
		items[item] = true
	}
	return a.Min <= b.Min && b.Max <= a.Max && max(b.Step, 1)%max(a.Step, 1) == 0 &&
		!slices.ContainsFunc(b.Items, func(item string) bool { return !items[item] })
}

// Symbol is a generated Go name.
type Symbol struct {
	// Role identifies it among the node's symbols, whatever its name.
	Role string
	// Name is without the package, and has the receiver in front for a method or a struct's field.
	Name string
	// Type is the part of its type that can change.
	Type string
	// Lenient is set if uses may still compile after a change of type, as where a constant is passed.
	Lenient bool
	// PerInstance is set for a reset value that holds for one peripheral of a package.
	PerInstance bool
	// Meaning is what it does to the hardware.
	Meaning []Term
	// Shape lists the facts that decide whether it exists, and its type.
	Shape []What
}

// BaseRole is the role of a peripheral's BaseAddr method, which all peripherals of the package share.
const BaseRole = "base"

// IsType reports whether the symbol is a type.
func (s Symbol) IsType() bool { return strings.HasSuffix(s.Role, "type") }

// DependsOn reports whether code that uses the symbol may care about a compatible change to its element.
func (s Symbol) DependsOn(what What) bool {
	switch what {
	case Renamed, Removed:
		return false
	case Reset, ResetMask:
		return slices.Contains(s.Shape, Reset)
	}
	return !s.IsType() && s.Role != BaseRole && !slices.Contains(s.Shape, Reset)
}

// Term is a number that generated code holds, such as an offset.
type Term struct {
	// Causes are the facts that decide it. The first names the term.
	Causes []What
	Value  uint64
}

// The causes that terms and shapes have most often.
var (
	byPosition = []What{Moved, Stride, Indices}
	bySize     = []What{Resized}
	byValue    = []What{Value}
	byValues   = []What{Value, Values}
)

// fact returns a fact that is compared as it is shown.
func fact(what What, least Impact, text string) Fact {
	return Fact{What: what, Key: text, Text: text, Least: least}
}

func described(text string) Fact { return fact(Description, Docs, text) }

// allowing returns a fact that may widen freely. If it narrows, calls that worked fail as they run.
func allowing(what What, text string, allows Allowance) Fact {
	return Fact{What: what, Key: text, Text: text, Least: Silent, Allows: &allows}
}

// Number returns a value as reports show it.
func Number(value uint64) string {
	if value < 10 {
		return strconv.FormatUint(value, 10)
	}
	return numeral.Hex(value)
}

func bits(count int) string { return fmt.Sprint(count, " bits") }

func truth(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
