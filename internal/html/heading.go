package html

import "github.com/regsmith/regsmith/templates/page"

// heading is what the model of every page starts with.
type heading struct {
	Title       string `json:"title"`
	Description string `json:"description,omitempty"`
	Facts       []fact `json:"facts,omitempty"`
	page.Source
}

// fact is a labelled line of text.
type fact struct {
	Label string `json:"label"`
	Text  string `json:"text"`
}

// addFact leaves out a fact that has no text.
func (h *heading) addFact(label, text string) {
	if text != "" {
		h.Facts = append(h.Facts, fact{label, text})
	}
}
