package devicetree

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// The limits on a tree. The largest in Linux are some 300 KiB, and 12 levels deep.
const (
	MaxSize       = 16 << 20 // bytes
	MaxDepth      = 64
	maxNameLength = 255
	maxPathLength = 1024
	maxProperties = 4096 // of one node that is no table of labels
	maxLabels     = 64   // of one node
)

// The format is in chapter 5 of the Devicetree Specification.
const (
	magic      = "\xd0\x0d\xfe\xed"
	headerSize = 40

	oldestVersion, newestVersion = 16, 17

	beginNode = 1
	endNode   = 2
	prop      = 3
	nop       = 4
	end       = 9
)

type header struct {
	Magic, TotalSize, StructOffset, StringsOffset, ReservedOffset uint32
	Version, LastCompatibleVersion, BootCPU                       uint32
	StringsSize, StructSize                                       uint32
}

func damaged(pos diag.Pos, format string, args ...any) error {
	return diag.Errorf(pos, "the device tree is damaged: %s", fmt.Sprintf(format, args...)).Fix("build or copy it again, as a binary file")
}

// parseBlob reads a flattened tree.
func parseBlob(pos diag.Pos, data []byte) (*Tree, error) {
	cutShort := func(want uint32) error {
		return diag.Errorf(pos, "the device tree is cut short: it has %d bytes of %d", len(data), want).Fix("build or copy it again")
	}
	var h header
	if _, err := binary.Decode(data, binary.BigEndian, &h); err != nil {
		return nil, diag.Errorf(pos, "the device tree is cut short: it has %d bytes, and its header alone needs %d",
			len(data), headerSize).Fix("build or copy it again")
	}
	if h.Version == oldestVersion {
		h.StructSize = h.TotalSize - h.StructOffset
	}
	within := func(offset, size uint32) bool { return uint64(offset)+uint64(size) <= uint64(h.TotalSize) }
	switch {
	case !bytes.HasPrefix(data, []byte(magic)):
		return nil, damaged(pos, "it starts with %#x, not 0xd00dfeed", h.Magic)
	case h.Version < oldestVersion || h.LastCompatibleVersion > newestVersion:
		return nil, diag.Errorf(pos, "the device tree is damaged, or of version %d where %d and %d are read",
			h.Version, oldestVersion, newestVersion).
			Fix("convert it with dtc -I dtb -O dtb")
	case uint64(h.TotalSize) > uint64(len(data)):
		return nil, cutShort(h.TotalSize)
	case h.TotalSize > MaxSize:
		return nil, diag.Errorf(pos, "the device tree is over the limit of %d MiB", MaxSize>>20).Fix("check that it is the file you meant")
	case !within(h.StructOffset, h.StructSize) || !within(h.StringsOffset, h.StringsSize) || h.StructOffset%4 != 0:
		return nil, damaged(pos, "its header points outside it")
	}
	b := &blob{tree: &Tree{Pos: pos}, rest: data[h.StructOffset:][:h.StructSize],
		names: data[h.StringsOffset:][:h.StringsSize], interned: map[uint32]string{}}
	if why := b.readNodes(); why != "" {
		return nil, damaged(pos, "%s, near byte %#x", why, int(h.StructOffset+h.StructSize)-len(b.rest))
	}
	return b.tree, b.tree.index()
}

// blob is a tree that is being read. Its methods return what is wrong, or nothing.
type blob struct {
	tree        *Tree
	rest, names []byte
	interned    map[uint32]string
	open        *Node
	depth       int
	pathLength  int
}

// take returns the next n bytes, and steps to the next word after them.
func (b *blob) take(n uint32) ([]byte, bool) {
	padded := (uint64(n) + 3) &^ 3
	if padded > uint64(len(b.rest)) {
		return nil, false
	}
	taken := b.rest[:n]
	b.rest = b.rest[padded:]
	return taken, true
}

func (b *blob) readNodes() string {
	for {
		word, ok := b.take(4)
		if !ok {
			return "its nodes have no end"
		}
		why := ""
		switch token := binary.BigEndian.Uint32(word); {
		case token == nop:
		case token == beginNode && (b.open != nil || len(b.tree.Nodes) == 0):
			why = b.beginNode()
		case token == prop && b.open != nil:
			why = b.property()
		case token == endNode && b.open != nil:
			b.pathLength -= len(b.open.Name) + 1
			b.open, b.depth = b.open.Parent, b.depth-1
		case token == end && b.open == nil && len(b.tree.Nodes) > 0:
			return ""
		default:
			why = fmt.Sprintf("the token %#x is out of place", token)
		}
		if why != "" {
			return why
		}
	}
}

// name returns the text before the first NUL, if that is a name.
func name(data []byte) (string, bool) {
	text, _, ended := bytes.Cut(data[:min(len(data), maxNameLength+1)], []byte{0})
	return string(text), ended && !bytes.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' })
}

func (b *blob) beginNode() string {
	text, ok := name(b.rest)
	if ok {
		_, ok = b.take(uint32(len(text) + 1))
	}
	if !ok || text == "" && b.open != nil {
		return "a node's name is unreadable"
	}
	if b.depth, b.pathLength = b.depth+1, b.pathLength+len(text)+1; b.depth > MaxDepth || b.pathLength > maxPathLength {
		return fmt.Sprintf("a path is over the limit of %d levels or %d bytes", MaxDepth, maxPathLength)
	}
	b.open = &Node{Name: text, Parent: b.open}
	b.tree.Nodes = append(b.tree.Nodes, b.open)
	return ""
}

func (b *blob) property() string {
	head, ok := b.take(8)
	var value []byte
	if ok {
		value, ok = b.take(binary.BigEndian.Uint32(head))
	}
	if !ok {
		return "a property of " + b.open.Path() + " runs past the end"
	}
	offset := binary.BigEndian.Uint32(head[4:])
	text, known := b.interned[offset]
	if !known {
		if text, ok = name(b.names[min(uint64(offset), uint64(len(b.names))):]); !ok || text == "" {
			return "the name of a property of " + b.open.Path() + " is unreadable"
		}
		b.interned[offset] = text
	}
	if len(b.open.properties) >= maxProperties && !b.open.IsTable() {
		return fmt.Sprintf("%s is over the limit of %d properties", b.open.Path(), maxProperties)
	}
	b.open.properties = append(b.open.properties, property{text, value})
	return ""
}
