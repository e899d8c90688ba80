// Package devicetree reads device trees: a flattened one (.dtb) or a folder such as /proc/device-tree itself,
// and source (.dts) through cpp and dtc.
package devicetree

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Tree is a device tree.
type Tree struct {
	// Nodes are in the order of the tree, the root first.
	Nodes []*Node
	// Pos is the file as a whole: a compiled tree has no lines.
	Pos diag.Pos

	byPhandle map[uint32]*Node
}

// Node is a node of a tree.
type Node struct {
	// Name has the unit address, as in "serial@40011000". The root's is empty.
	Name   string
	Parent *Node
	// Labels are the node's labels, where the tree was compiled with symbols, and then its aliases.
	Labels []string

	properties []property
	enabled    bool
}

type property struct {
	name  string
	value []byte
}

// ByPhandle returns the node that has a phandle, or nil.
func (t *Tree) ByPhandle(phandle uint32) *Node { return t.byPhandle[phandle] }

// IsZephyr reports whether the tree is from a Zephyr build, which names its memory and console in /chosen.
func (t *Tree) IsZephyr() bool {
	return slices.ContainsFunc(t.Nodes, func(n *Node) bool {
		return n.Name == "chosen" && slices.ContainsFunc(n.properties, func(p property) bool {
			return strings.HasPrefix(p.name, "zephyr,")
		})
	})
}

// Path returns the node's full path.
func (n *Node) Path() string {
	if n.Parent == nil {
		return "/"
	}
	return strings.TrimSuffix(n.Parent.Path(), "/") + "/" + n.Name
}

// Property returns the bytes of a property, and whether the node has it.
func (n *Node) Property(name string) ([]byte, bool) {
	for _, p := range n.properties {
		if p.name == name {
			return p.value, true
		}
	}
	return nil, false
}

// Cells returns the whole cells in a property.
func (n *Node) Cells(name string) []uint32 {
	value, _ := n.Property(name)
	words := make([]uint32, len(value)/4)
	for i := range words {
		words[i] = binary.BigEndian.Uint32(value[4*i:])
	}
	return words
}

// Number returns a property that is one cell.
func (n *Node) Number(name string) (uint32, bool) {
	if value, _ := n.Property(name); len(value) == 4 {
		return binary.BigEndian.Uint32(value), true
	}
	return 0, false
}

// Strings returns a property that is a list of strings.
func (n *Node) Strings(name string) []string {
	value, _ := n.Property(name)
	if len(value) == 0 {
		return nil
	}
	return strings.Split(strings.TrimSuffix(string(value), "\x00"), "\x00")
}

// IsTable reports whether the node's properties are labels, and so may be very many and be called anything.
func (n *Node) IsTable() bool {
	return n.Parent != nil && n.Parent.Parent == nil && (n.Name == "aliases" || strings.HasPrefix(n.Name, "__"))
}

// Enabled reports whether the status of the node, and of each above it, lets it be used.
func (n *Node) Enabled() bool { return n.enabled }

// index finds each node's state, phandle and labels.
func (t *Tree) index() error {
	t.byPhandle = map[uint32]*Node{}
	type child struct {
		parent *Node
		name   string
	}
	children := make(map[child]*Node, len(t.Nodes))
	for _, n := range t.Nodes {
		children[child{n.Parent, n.Name}] = n
		status, given := n.Property("status")
		n.enabled = (n.Parent == nil || n.Parent.enabled) && (!given || string(status) == "okay\x00" || string(status) == "ok\x00")
		phandle, ok := n.Number("phandle")
		if !ok {
			phandle, ok = n.Number("linux,phandle")
		}
		if first := t.byPhandle[phandle]; ok && first != nil {
			return damaged(t.Pos, "%s and %s have the same phandle", first.Path(), n.Path())
		} else if ok {
			t.byPhandle[phandle] = n
		}
	}
	for _, name := range []string{"__symbols__", "aliases"} {
		table := children[child{t.Nodes[0], name}]
		if table == nil {
			continue
		}
		for _, p := range table.properties {
			n := t.Nodes[0]
			for step := range strings.SplitSeq(strings.Trim(string(p.value), "/\x00"), "/") {
				if n = children[child{n, step}]; n == nil {
					break
				}
			}
			if n == nil {
				continue
			}
			if n.Labels = append(n.Labels, p.name); len(n.Labels) > maxLabels {
				return damaged(t.Pos, "%s is over the limit of %d labels", n.Path(), maxLabels)
			}
		}
	}
	return nil
}
