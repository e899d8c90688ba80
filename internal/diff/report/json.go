package report

import (
	"bytes"
	"encoding/json"

	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/outline"
)

type jsonResult struct {
	Changes []jsonChange `json:"changes"`
}

type jsonChange struct {
	Target  string       `json:"target,omitempty"`
	Chip    string       `json:"chip,omitempty"`
	Path    string       `json:"path"`
	Also    []string     `json:"also,omitempty"`
	Element outline.Kind `json:"element"`
	What    outline.What `json:"what"`
	Old     string       `json:"old"`
	New     string       `json:"new"`
	Impact  string       `json:"impact"`
	Go      []jsonName   `json:"go,omitempty"`
	Uses    []string     `json:"uses,omitempty"`
}

type jsonName struct {
	Old string `json:"old"`
	New string `json:"new"`
}

// JSON gives every change in full.
func JSON(result *diff.Result) ([]byte, error) {
	changes := make([]jsonChange, len(result.Changes))
	for i, c := range result.Changes {
		changes[i] = jsonChange{
			Target: c.Target, Chip: c.Chip, Path: c.Path(), Element: c.Element, What: c.What, Old: c.Old, New: c.New,
			Impact: c.Impact.String(),
			Uses:   c.UseStrings(),
		}
		for _, instance := range c.Instances[1:] {
			changes[i].Also = append(changes[i].Also, c.PathIn(instance))
		}
		for _, name := range c.Go {
			changes[i].Go = append(changes[i].Go, jsonName(name))
		}
	}
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(jsonResult{changes})
	return b.Bytes(), err
}
