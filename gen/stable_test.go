package gen_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/antchfx/xmlquery"
	"github.com/aymanbagabas/go-udiff"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/testenv"
)

// shuffled returns an SVD with the children of every element in a random order.
func shuffled(t testing.TB, text string, seed uint64) string {
	t.Helper()
	doc, err := xmlquery.Parse(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	for _, parent := range xmlquery.Find(doc, "//*[*]") {
		children := xmlquery.Find(parent, "*")
		random.Shuffle(len(children), func(i, j int) { children[i], children[j] = children[j], children[i] })
		for _, child := range children {
			xmlquery.RemoveFromTree(child)
			xmlquery.AddChild(parent, child)
		}
	}
	return doc.OutputXMLWithOptions(xmlquery.WithPreserveSpace())
}

func outputOf(t testing.TB, text string) string {
	t.Helper()
	var all strings.Builder
	for _, file := range generateRegisters(t, gen.Target{Input: svdFile(t, text), Host: true}).Files {
		all.WriteString(file.Path + "\n")
		all.Write(file.Content)
	}
	return all.String()
}

func requireSameWhenShuffled(t testing.TB, text string, seed uint64) {
	t.Helper()
	if want, got := outputOf(t, text), outputOf(t, shuffled(t, text, seed)); got != want {
		diff := udiff.Unified("in order", "shuffled", want, got)
		t.Errorf("the output differs:\n%s", diff[:min(len(diff), 3000)])
	}
}

// Descriptions of shared layouts are part of this too (chiptool#36).
func TestOrderLeavesNoTrace(t *testing.T) {
	t.Parallel()
	for _, name := range []string{
		"gen/testdata/shapes.svd", "testdata/stm32f103.svd",
		"Espressif-Community/esp32", "Kendryte-Community/k210", "NXP/LPC1102_4_v4", "TexasInstruments/TM4C1230C3PM",
	} {
		t.Run(filepath.Base(name), func(t *testing.T) {
			path := testenv.Root(name)
			if filepath.Ext(name) == "" {
				path = testenv.Corpus(t, "svd/"+name+".svd.gz")
			}
			file, err := source.Loader{}.Open(path)
			if err != nil {
				t.Fatal(err)
			}
			requireSameWhenShuffled(t, string(file.Data), 1)
		})
	}
}

func TestOneFieldChangesOnlyItsOwnLines(t *testing.T) {
	text, err := os.ReadFile("testdata/shapes.svd")
	if err != nil {
		t.Fatal(err)
	}
	// Each declaration stands apart, with its comment.
	declarations := func(svd string) []string {
		var all []string
		for _, file := range generateRegisters(t, gen.Target{Input: svdFile(t, svd)}).Files {
			all = append(all, strings.Split(strings.TrimSpace(string(file.Content)), "\n\n")...)
		}
		return all
	}
	before := declarations(string(text))
	for _, edit := range [][2]string{
		{"<name>MODE<", "<name>MODE_WITH_A_MUCH_LONGER_NAME<"},
		{"<bitRange>[5:4]</bitRange>\n", "<bitRange>[7:2]</bitRange>\n"},
		{"<name>MODE</name>", "<name>MODE</name><description>Speed</description><access>read-only</access>"},
		{"<name>Slow<", "<name>SlowerThanBefore<"},
	} {
		after := declarations(strings.Replace(string(text), edit[0], edit[1], 1))
		isModes := func(declaration string) bool { return strings.Contains(declaration, "MODE") }
		if slices.Equal(before, after) {
			t.Errorf("%s changed nothing", edit[1])
		}
		if !slices.Equal(slices.DeleteFunc(slices.Clone(before), isModes), slices.DeleteFunc(after, isModes)) {
			t.Errorf("%s changed more than MODE's declarations", edit[1])
		}
	}
}
