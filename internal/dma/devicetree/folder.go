package devicetree

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// maxFolderEntries bounds the nodes and properties of a folder. The largest trees in Linux have some 20,000.
const maxFolderEntries = 500_000

// IsFolder reports whether path is a tree in the form of /proc/device-tree, with a folder for each node and a file for each property.
func IsFolder(path string) bool {
	return slices.ContainsFunc([]string{"compatible", "*/compatible", "*/*/compatible"}, func(pattern string) bool {
		found, _ := fs.Glob(os.DirFS(path), pattern) // the patterns are valid
		return len(found) > 0
	})
}

// ReadFolder reads a tree in that form. A folder keeps no order, so its nodes are in order of name.
func ReadFolder(path string) (*Tree, error) {
	f := folder{tree: &Tree{Pos: diag.Pos{File: path}}}
	if err := f.readNode(&Node{}, path, 0); err != nil {
		return nil, err
	}
	return f.tree, f.tree.index()
}

type folder struct {
	tree    *Tree
	entries int
	size    int64
}

// readNode follows no links and opens only regular files, so it can neither go round in a circle nor block.
func (f *folder) readNode(node *Node, dir string, depth int) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return unreadable(dir, err)
	}
	if f.entries += len(entries); f.entries > maxFolderEntries || depth > MaxDepth {
		return diag.Errorf(f.tree.Pos, "the folder is over the limit of %d entries or %d levels", maxFolderEntries, MaxDepth).
			Fix("check that it is a device tree")
	}
	f.tree.Nodes = append(f.tree.Nodes, node)
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		switch {
		case entry.IsDir():
			err = f.readNode(&Node{Name: entry.Name(), Parent: node}, path, depth+1)
		case entry.Type().IsRegular() && !strings.HasPrefix(entry.Name(), "security-"): // Linux shows those only to root
			err = f.readProperty(node, entry, path)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *folder) readProperty(node *Node, entry fs.DirEntry, path string) error {
	info, err := entry.Info()
	if err != nil {
		return unreadable(path, err)
	}
	if f.size += info.Size(); f.size > MaxSize {
		return diag.Errorf(f.tree.Pos, "the folder is over the limit of %d MiB", MaxSize>>20).Fix("check that it is a device tree")
	}
	value, err := os.ReadFile(path)
	if err != nil {
		return unreadable(path, err)
	}
	node.properties = append(node.properties, property{entry.Name(), value})
	return nil
}

func unreadable(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return diag.Errorf(diag.Pos{File: path}, "cannot read this part of the device tree: %v", err).Fix("check its permissions")
}
