package html

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/templates/page"
)

type diffModel struct {
	heading
	Old string `json:"old"`
	New string `json:"new"`
	// Pairs are in the order of their first changes, so the most serious come first.
	Pairs    []*pair        `json:"pairs"`
	Drawings table[drawing] `json:"drawings"`
}

// pair is one thing that can be drawn, before and after, with the changes to it.
type pair struct {
	Group string `json:"group"`
	Name  string `json:"name"`
	// Old and New are indices of drawings. A side with nothing to draw has none.
	Old     *int     `json:"old,omitempty"`
	New     *int     `json:"new,omitempty"`
	Changes []change `json:"changes"`
}

type change struct {
	// Name is its path in the first instance, and Others are the other instances.
	Name    string     `json:"name"`
	Others  []string   `json:"others,omitempty"`
	Element string     `json:"element"`
	What    string     `json:"what"`
	Impact  string     `json:"impact"`
	Old     string     `json:"old,omitempty"`
	New     string     `json:"new,omitempty"`
	Go      []goChange `json:"go,omitempty"`
	Uses    []string   `json:"uses,omitempty"`
	// OldField and NewField name the field to mark in each drawing.
	OldField string `json:"oldField,omitempty"`
	NewField string `json:"newField,omitempty"`
}

type goChange struct {
	Old string `json:"old"`
	New string `json:"new"`
}

// Diff returns the page that shows a comparison, with the old and new diagrams side by side.
func Diff(result *diff.Result) ([]byte, error) {
	model := &diffModel{
		heading: heading{Title: "Changes", Source: page.Source{Input: result.Old + " and " + result.New}}, Old: result.Old,
		New: result.New, Pairs: []*pair{},
	}
	if result.HasUses {
		model.addFact("Not shown", fmt.Sprint(len(result.Changes)-len(result.Shown()), " that do not reach your code"))
	}
	type pairKey struct {
		group, name string
		old, new    drawn
	}
	pairs, painter := map[pairKey]*pair{}, newPainter(&model.Drawings)
	for _, c := range result.Shown() {
		key := pairKey{c.Group, drawnPath(c), drawnOf(c.OldSubject), drawnOf(c.NewSubject)}
		if c.Target != "" {
			key.group = c.Scope() + ": " + c.Group
		}
		if pairs[key] == nil {
			pairs[key] = &pair{Group: key.group, Name: key.name, Old: painter.draw(c.OldSubject), New: painter.draw(c.NewSubject)}
			model.Pairs = append(model.Pairs, pairs[key])
		}
		pairs[key].Changes = append(pairs[key].Changes, newChange(c))
	}
	return page.Render(model.Title, model, "register.js", "wire.js", "exchange.js", "diff_pair.js", "diff.js")
}

func newChange(c diff.Change) change {
	shown := change{
		Name: c.Path(), Others: c.Instances[1:], Element: string(c.Element), What: string(c.What), Impact: c.Impact.String(),
		Old: c.Old, New: c.New,
	}
	shown.Uses = c.UseStrings()
	for _, name := range c.Go {
		shown.Go = append(shown.Go, goChange(name))
	}
	if f := c.OldSubject.Field; f != nil {
		shown.OldField = f.Name
	}
	if f := c.NewSubject.Field; f != nil {
		shown.NewField = f.Name
	}
	return shown
}

// drawnPath returns a change's path, cut at the thing that is drawn or, with none, after its first name.
func drawnPath(c diff.Change) string {
	name, path := cmp.Or(drawnName(c.NewSubject), drawnName(c.OldSubject)), "."+c.Path()+"."
	if name == "" {
		return c.Instances[0]
	}
	// The search starts after a peripheral's name, which its register may share. An element of an array has an index for %s.
	from := 0
	if cmp.Or(c.NewSubject.Register, c.OldSubject.Register) != nil {
		from = 1 + len(c.Instances[0])
	}
	stem, _, _ := strings.Cut(name, "%s")
	at := strings.Index(path[from:], "."+name+".")
	if at < 0 {
		name, at = stem, strings.Index(path[from:], "."+stem)
	}
	if at < 0 {
		return c.Path()
	}
	end := from + at + 1 + len(name)
	return path[1 : end+max(0, strings.IndexByte(path[end:], '.'))]
}
