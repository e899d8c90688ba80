package outline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// ofBoard outlines a tree's requests and the packages for their cells. Code finds a request by
// strings, as it runs, so the compiler sees no change to one: all but an addition are silent.
func ofBoard(table *cellnames.Board) *Node {
	root := &Node{Kind: Board, Name: "board", Summary: "a device tree"}
	seen := map[string]int{}
	for _, entry := range table.Entries {
		name := entry.Request.Client.Path() + " " + entry.Request.Label()
		if seen[name]++; seen[name] > 1 {
			name += fmt.Sprintf(" (alternative %d)", seen[name])
		}
		root.children = append(root.children, request(name, entry))
	}
	for _, pkg := range table.Packages {
		root.children = append(root.children, cellPackage(pkg))
	}
	return root
}

func request(name string, entry cellnames.Entry) *Node {
	r := entry.Request
	words := make([]string, len(r.Cells))
	for i, cell := range entry.Package.Spec.Layout.First(len(words)) {
		words[i] = cells.Number(r.Cells[i], cell.Hex || len(cell.Fields) > 0)
	}
	specifier, controller := "<"+strings.Join(words, " ")+">", r.Controller.Node.Path()
	summary := controller + " " + specifier
	for _, master := range r.Controller.Masters {
		controller += ", to " + master.Path()
	}
	status := "disabled"
	if r.Enabled() {
		status = "enabled"
	}
	labels := slices.Compact(slices.Sorted(slices.Values(r.Client.Labels)))
	return &Node{
		Kind: Request, Name: name, Place: fmt.Sprint(controller, r.Cells), Summary: summary, Group: "Requests",
		IfRenamed: Silent, IfRemoved: Silent,
		Facts: []Fact{
			{What: Cells, Key: fmt.Sprint(r.Cells), Text: specifier, Least: Silent},
			fact(Controller, Silent, controller), fact(Status, Silent, status),
			fact(GoType, Silent, entry.Package.Name+".Spec"),
			allowing(Labels, orNone(strings.Join(labels, ", ")), Allowance{Items: labels}),
		},
	}
}
