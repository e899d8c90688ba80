package diff

import (
	"strings"
	"unicode/utf8"

	"github.com/regsmith/regsmith/internal/diff/outline"
)

// phrases say what happened, after the kind of element. The rest are "has another" and their own word.
var phrases = map[outline.What]string{
	outline.Added: "added", outline.Removed: "removed", outline.Renamed: "renamed", outline.Moved: "moved", outline.Resized: "resized",
	outline.Description: "reworded",
	outline.Value:       "renumbered",
	outline.Values:      "has other documented values",
	outline.Reset:       "has another reset value",
	outline.NoEffect:    "has another no-effect value",
	outline.KeptBits:    "keeps other bits on a write back",
	outline.Indices:     "has other indices",
	outline.CPU:         "has another CPU",
	outline.Compatibles: "has other compatibles",
	outline.Cells:       "has other cells",
	outline.Labels:      "has other labels",
	outline.Steps:       "has other steps",
	outline.ACK:         "has another ACK",
	outline.Skip:        "skips other bytes",
	outline.Faults:      "answers faults otherwise",
	outline.Code:        "has other code",
	outline.Host:        "has other packages for the host",
	outline.TinyGo:      "has other settings for TinyGo",
	outline.Chips:       "has other chips",
	outline.Members:     "has other registers",
	outline.Addressing:  "has other addressing",
	outline.Atomic:      "has other atomic aliases",
	outline.GoPackage:   "is in another Go package",
	outline.GoName:      "has another Go name",
	outline.GoType:      "has another Go type",
	outline.GoMeaning:   "loses its Go name to another",
}

// Phrase says what happened, without the old and new state: "field moved".
func (c Change) Phrase() string {
	phrase, ok := phrases[c.What]
	switch {
	case c.What == outline.GoName && c.New == "":
		phrase = "loses a Go name"
	case !ok:
		phrase = "has another " + strings.ReplaceAll(string(c.What), "-", " ")
	}
	switch c.Element {
	case outline.IndexedForm:
		return "indexed " + string(c.Part) + " " + phrase
	case outline.View:
		return "view's " + string(c.Part) + " " + phrase
	}
	return strings.ReplaceAll(string(c.Element), "-", " ") + " " + phrase
}

// States returns the old and the new state, or the only one, cut down to what fits a line.
func (c Change) States() []string {
	switch {
	case c.What == outline.Description:
		before, after := excerpts(c.Old, c.New)
		return []string{`"` + before + `"`, `"` + after + `"`}
	case c.Old == "" && c.New == "":
		return nil
	case c.Old == "" || c.New == "":
		return []string{shorten(c.Old + c.New)}
	}
	before, after := excerpts(c.Old, c.New)
	return []string{before, after}
}

// Sentence describes the change in a line, without its path: "field moved: bit 3 -> bit 4".
func (c Change) Sentence() string {
	return strings.TrimSuffix(c.Phrase()+": "+strings.Join(c.States(), " -> "), ": ")
}

// maxState is the most bytes of a state that a line shows.
const maxState = 120

// excerpts shortens two texts, so that the place where they first differ stays in view.
func excerpts(a, b string) (string, string) {
	const context = 30
	common := 0
	for common < min(len(a), len(b)) && a[common] == b[common] {
		common++
	}
	if max(len(a), len(b)) > maxState && common > context {
		start := common - context
		for start > 0 && !utf8.RuneStart(a[start]) {
			start--
		}
		start += strings.IndexByte(a[start:common], ' ') + 1
		a, b = "..."+a[start:], "..."+b[start:]
	}
	return shorten(a), shorten(b)
}

func shorten(text string) string {
	if len(text) <= maxState {
		return text
	}
	return strings.ToValidUTF8(text[:maxState], "") + "..."
}
