package html_test

import (
	"testing"

	"github.com/regsmith/regsmith/internal/testenv/browser"
)

// TestInBrowser shares one Chromium, which takes longer to start than most of these do to run.
func TestInBrowser(t *testing.T) {
	tab := browser.Start(t)
	for _, test := range []struct {
		name string
		run  func(*testing.T, *browser.Tab)
	}{
		{"RegisterMap", testRegisterMap},
		{"KeyboardThemesAndNarrowScreen", testKeyboardThemesAndNarrowScreen},
		{"AwkwardDevice", testAwkwardDevice},
		{"RegisterGo", testRegisterGo},
		{"DerivedForms", testDerivedForms},
		{"OffChip", testOffChip},
		{"Cells", testCells},
		{"CellsGo", testCellsGo},
		{"Commands", testCommands},
		{"Instructions", testInstructions},
		{"Diff", testDiff},
	} {
		t.Run(test.name, func(t *testing.T) {
			tab.For(t).Resize(1280, 900)
			test.run(t, tab)
		})
	}
}
