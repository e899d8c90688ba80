package html_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/browser"
)

// diffPage returns the page that compares an input with a copy in which pairs of strings are replaced.
func diffPage(t *testing.T, input string, oldNew ...string) string {
	t.Helper()
	text, err := os.ReadFile(input)
	edited, path := filepath.Join(t.TempDir(), filepath.Base(input)), filepath.Join(t.TempDir(), "diff.html")
	if err == nil {
		err = os.WriteFile(edited, []byte(strings.NewReplacer(oldNew...).Replace(string(text))), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	regsmith(t, "diff", input, edited, "--format", "html", "-o", path)
	return path
}

func testDiff(t *testing.T, tab *browser.Tab) {
	tab.Open(diffPage(t, awkward,
		"<name>LEVEL</name><bitOffset>12", "<name>LEVEL</name><bitOffset>11",
		"<field><name>KICK</name><bitOffset>8", "<field><name>NUDGE</name><bitOffset>30",
		"<name>TAG</name><bitOffset>4</bitOffset><bitWidth>4", "<name>TAG</name><bitOffset>4</bitOffset><bitWidth>5",
		"Match %s", "&lt;img src=x>",
	), "")
	expect(t, tab, ".changes h2", "UNIT[%s].EVENTS", "UNIT[%s].LANE[%s].SLOT[%s]", "UNIT[%s].MATCH%s")
	expect(t, tab, ".old .run.changed .run-name", "LEVEL", "TAG")
	expect(t, tab, ".old .run.removed .run-name", "KICK")
	expect(t, tab, ".new .run.added .run-name", "NUDGE")
	expectTrue(t, tab, `[...document.querySelectorAll("[data-field=LEVEL]")].map(box => box.style.gridColumnStart).join() === "2,3"`)
	expectTrue(t, tab, `document.querySelector(".old").offsetTop === document.querySelector(".new").offsetTop`)
	expect(t, tab, ".changes:last-child ins", "<img src=x>")
	tab.Click("input[name=docs]")
	expect(t, tab, ".changes h2", "UNIT[%s].EVENTS", "UNIT[%s].LANE[%s].SLOT[%s]")
	tab.Fill("#search", "nudge")
	tab.Press("Enter")
	expect(t, tab, ".pointed", "UNIT[%s].EVENTS")
	tab.Resize(360, 700)
	expectFits(t, tab, "")

	tab.Open(diffPage(t, testenv.Root("testdata/kiln.yaml"), "list: u16", "list: u32"), "")
	expect(t, tab, ".part.changed small", "schedule u16le[1..16]", "schedule u32le[1..16]")
	tab.Open(diffPage(t, testenv.Root("testdata/sequencer.yaml"), "0x8000", "0x9000"), "")
	expect(t, tab, ".run.changed .run-name", "1000", "1001")
	tab.Open(diffPage(t, stm32f103), "")
	expect(t, tab, "h1", "No changes")
}
