package release

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
)

// An item is one thing that users rely on, such as the method Read in the section out/stm32f103/mmio.RO.
type item struct{ section, name string }

// A listing gives each item its type, as text.
type listing map[item]string

// breaks describes each item of l that now lacks, or has with another type.
func (l listing) breaks(now listing) []string {
	var found []string
	for it, was := range l {
		if is, ok := now[it]; !ok {
			found = append(found, fmt.Sprintf("%s: %s is gone", it.section, it.name))
		} else if is != was {
			found = append(found, fmt.Sprintf("%s: %s was %s, and is now %s", it.section, it.name, was, is))
		}
	}
	slices.Sort(found)
	return found
}

func (l listing) requireKept(t *testing.T, now listing) {
	t.Helper()
	if len(l) == 0 {
		t.Fatal("the release's listing is empty")
	}
	if found := l.breaks(now); len(found) > 0 {
		t.Errorf("%d of the %d things that were released are broken:\n%s", len(found), len(l),
			strings.Join(found[:min(len(found), 30)], "\n"))
	}
}

// format writes a line for each section, and under it indented lines of the form "NAME NAME ... = TYPE".
func (l listing) format() string {
	const width = 130
	items := slices.SortedFunc(maps.Keys(l), func(a, b item) int {
		return cmp.Or(cmp.Compare(a.section, b.section), cmp.Compare(l[a], l[b]), cmp.Compare(a.name, b.name))
	})
	var text strings.Builder
	var names []string
	for i, it := range items {
		if i == 0 || it.section != items[i-1].section {
			text.WriteString(it.section + "\n")
		}
		names = append(names, it.name)
		line := strings.Join(names, " ") + " = " + l[it]
		if i+1 < len(items) {
			if next := items[i+1]; next.section == it.section && l[next] == l[it] && len(line)+len(next.name) < width {
				continue
			}
		}
		text.WriteString("\t" + line + "\n")
		names = nil
	}
	return text.String()
}

// committed reads a listing in testdata. With -record, it first rewrites the file with what list finds in the release.
func committed(t *testing.T, file string, list func(*testing.T, version) listing) listing {
	t.Helper()
	path := "testdata/" + file
	if *record {
		require(t, os.WriteFile(path, []byte(list(t, released(t)).format()), 0o666))
	}
	text, err := os.ReadFile(path)
	require(t, err)
	l, section := listing{}, ""
	for line := range strings.Lines(string(text)) {
		names, typ, _ := strings.Cut(strings.TrimSpace(line), " = ")
		if !strings.HasPrefix(line, "\t") {
			section = names
			continue
		}
		for _, name := range strings.Fields(names) {
			l[item{section, name}] = typ
		}
	}
	return l
}
