package binding

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/testenv"
)

// labels is shared/dma/expected.json, which is model-labelled.
type labels struct {
	Entries []struct {
		File, Variant, Basis string
		Compatibles          []string
		Counts               []int `json:"dma_cells"`
		Cells                []labelledField
	}
	NoLayout []struct{ File string } `json:"no_layout"`
}

type labelledField struct {
	LSB, Width int
	Reserved   bool
	Min, Max   *uint32
	Fields     []labelledField
	Values     []struct {
		Value    uint64
		Reserved bool
	}
}

func (f labelledField) String() string {
	var values, fields []string
	for _, v := range f.Values {
		values = append(values, valueShape(v.Value, v.Reserved))
	}
	slices.SortFunc(f.Fields, func(a, b labelledField) int { return a.LSB - b.LSB })
	for _, field := range f.Fields {
		if !field.Reserved {
			fields = append(fields, fmt.Sprintf("%d+%d%s", field.LSB, field.Width, field))
		}
	}
	if len(fields) > 0 {
		return "{" + strings.Join(fields, " ") + "}"
	}
	return contentsShape(f.Min, f.Max, values)
}

func readShared(t *testing.T, name string) string {
	if !strings.HasPrefix(name, "seeds/") {
		name = "dma/" + name
	}
	text, err := os.ReadFile(testenv.Corpus(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func loadLabels(t *testing.T) (l labels) {
	if err := json.Unmarshal([]byte(readShared(t, "expected.json")), &l); err != nil {
		t.Fatal(err)
	}
	return l
}

func TestLabelledLayouts(t *testing.T) {
	total, matched := 0, 0
	for _, e := range loadLabels(t).Entries {
		if e.Basis != "document" {
			continue
		}
		text := readShared(t, e.File)
		if strings.HasPrefix(e.Variant, "removed") {
			text = removedFile(text)
		}
		got := readText(t, e.File, text)
		if strings.HasPrefix(e.File, "seeds/010") || strings.HasPrefix(e.File, "seeds/013") {
			if reasons := got.doc.Refusals(); len(reasons) == 0 || !strings.Contains(reasons[0].What, "lines are missing") {
				t.Errorf("%s is not refused for its missing lines: %v", e.File, reasons)
			}
			continue
		}
		want := fmt.Sprint(e.Counts, slices.Sorted(slices.Values(e.Compatibles)), e.Cells)
		total++
		if slices.ContainsFunc(got.doc.Layouts, func(l *cells.Layout) bool { return asLabelled(l) == want && l.Missing == nil }) {
			matched++
		} else if e.Variant != "dra7" || !slices.Contains(got.codes, "follows-master") {
			// That label takes its counts from two other documents.
			t.Errorf("%s %s:\n got %q\nwant %s", e.File, e.Variant, got.shapes, want)
		}
	}
	t.Logf("%d of %d match in compatibles, counts, bit ranges, values and bounds", matched, total)
}

func asLabelled(l *cells.Layout) string {
	_, parts, _ := strings.Cut(shape(l), ": ")
	list := strings.Split(strings.NewReplacer("-", "", "?", "").Replace(parts), "; ")
	return fmt.Sprint(l.Counts, slices.Sorted(slices.Values(l.Compatibles)), list)
}

// removedFile returns the text that a commit deletes.
func removedFile(commit string) string {
	_, file, onPage := strings.Cut(commit, "\n+0 \u2212")
	if onPage {
		return file
	}
	_, file, _ = strings.Cut(commit, "+0,0 @@")
	file, _, _ = strings.Cut(file, "\n-- \n")
	return strings.ReplaceAll(file, "\n-", "\n")
}

func TestLabelledWithoutLayout(t *testing.T) {
	for _, e := range loadLabels(t).NoLayout {
		got := readText(t, e.File, readShared(t, e.File))
		// The labels take no count from an example. The reader does, and warns.
		fromExample := len(got.shapes) == 1 && got.doc.Layouts[0].CountOnly() && slices.Contains(got.codes, "cell-count")
		if got.doc.NoLayout == nil && !fromExample {
			t.Errorf("%s gives %q", e.File, got.shapes)
		}
	}
}
