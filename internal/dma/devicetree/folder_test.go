package devicetree

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/testenv"
)

// contents returns each property by its path, and each node's labels and state.
func contents(tree *Tree) map[string]any {
	all := map[string]any{}
	for _, n := range tree.Nodes {
		all[n.Path()] = []any{n.Labels, n.Enabled()}
		for _, p := range n.properties {
			all[n.Path()+" "+p.name] = string(p.value)
		}
	}
	return all
}

func TestFolderReadsAsItsBlob(t *testing.T) {
	f, err := source.Loader{}.Open(testenv.Root("testdata/board.dtb"))
	if err != nil {
		t.Fatal(err)
	}
	want, dir := Read(f, new(diag.List)), t.TempDir()
	if IsFolder(dir) {
		t.Error("an empty folder is taken for a tree")
	}
	for _, n := range want.Nodes {
		if err := os.MkdirAll(filepath.Join(dir, n.Path()), 0o777); err != nil {
			t.Fatal(err)
		}
		for _, p := range n.properties {
			if err := os.WriteFile(filepath.Join(dir, n.Path(), p.name), p.value, 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
	got, err := ReadFolder(dir)
	if err != nil || !IsFolder(dir) {
		t.Fatal("the folder is not read:", err)
	}
	if !reflect.DeepEqual(contents(got), contents(want)) {
		t.Errorf("got %q\nwant %q", contents(got), contents(want))
	}
}
