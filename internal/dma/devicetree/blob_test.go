package devicetree

import (
	"bytes"
	"encoding/binary"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/testenv"
)

func boardFile(t testing.TB, name string) []byte {
	data, err := os.ReadFile(testenv.Root("testdata/" + name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func read(name string, data []byte) (*Tree, diag.List) {
	var report diag.List
	return Read(source.New(name, data), &report), report
}

func TestBlobIsItsSource(t *testing.T) {
	testenv.Tool(t, "dtc", "device-tree-compiler")
	blob, _ := read("board.dtb", boardFile(t, "board.dtb"))
	compiled, report := read("board.dts", boardFile(t, "board.dts"))
	if compiled == nil || !slices.EqualFunc(blob.Nodes, compiled.Nodes, func(a, b *Node) bool {
		return a.Path() == b.Path() && slices.EqualFunc(a.properties, b.properties, func(p, q property) bool {
			return p.name == q.name && bytes.Equal(p.value, q.value)
		})
	}) {
		t.Errorf("in testdata, run dtc -q -@ -o board.dtb board.dts\n%v", report)
	}
}

func TestCutShort(t *testing.T) {
	data := boardFile(t, "board.dtb")
	for n := range len(data) {
		if tree, report := read("board.dtb", data[:n]); tree != nil || !strings.Contains(report.Error(), "cut short") {
			t.Fatalf("%d bytes: %v", n, report)
		}
	}
}

func TestDamage(t *testing.T) {
	data := boardFile(t, "board.dtb")
	nodes := int(binary.BigEndian.Uint32(data[8:]))
	for _, c := range []struct {
		offset int
		word   uint32
		want   string
	}{
		{0, 0x12345678, "it starts with 0x12345678"},
		{8, 0xfffffff0, "its header points outside it"},
		{20, 3, "of version 3"},
		{36, 8, "its nodes have no end"},
		{nodes, 7, "the token 0x7 is out of place"},
		{nodes + 12, 0xffffffff, "a property of / runs past the end"},
		{nodes + 16, 0xffffffff, "the name of a property of / is unreadable"},
	} {
		damaged := slices.Clone(data)
		binary.BigEndian.PutUint32(damaged[c.offset:], c.word)
		if tree, report := read("board.dtb", damaged); tree != nil || !strings.Contains(report.Error(), c.want) {
			t.Errorf("want %q, got %v", c.want, report)
		}
	}
}

func TestTooDeep(t *testing.T) {
	const levels = 100_000
	h := header{Magic: 0xd00dfeed, TotalSize: headerSize + 8*levels,
		StructOffset: headerSize, StructSize: 8 * levels, Version: newestVersion}
	data, _ := binary.Append(nil, binary.BigEndian, h)
	data = append(data, bytes.Repeat([]byte("\x00\x00\x00\x01a\x00\x00\x00"), levels)...)
	if _, report := read("deep", data); !strings.Contains(report.Error(), "over the limit of 64 levels") {
		t.Error(report)
	}
}

func TestWithoutDTC(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, report := read("board.dts", boardFile(t, "board.dts")); !strings.Contains(report.Error(), "needs dtc, which is not on PATH") {
		t.Error(report)
	}
}
