// Package dmas lists the DMA requests in a device tree, as the generic DMA binding defines
// them, and checks each against its controller and that controller's layout.
package dmas

import (
	"fmt"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
)

// MaxRequests is the most specifiers that a tree may have. Large boards have some hundreds.
const MaxRequests = 20_000

// Request is one entry of a dmas property.
type Request struct {
	Client *devicetree.Node
	// Name is the entry of dma-names, or empty. Requests of one client with one name are alternatives.
	Name string
	// Index is the entry's place in dmas, from 0.
	Index int
	// Controller is nil for an empty entry, and for one whose phandle is wrong.
	Controller *Controller
	Cells      []uint32
	// Readings are empty unless the controller's layout fits.
	Readings []cells.Reading
	Problems []cells.Problem
}

// Label returns the name, or "#2" for a request that has none.
func (r *Request) Label() string {
	if r.Name == "" {
		return fmt.Sprintf("#%d", r.Index)
	}
	return r.Name
}

// Enabled reports whether both the client and its controller are.
func (r *Request) Enabled() bool {
	return r.Controller != nil && r.Controller.Enabled && r.Client.Enabled()
}

func (r *Request) report(severity diag.Severity, code, format string, args ...any) {
	r.Problems = append(r.Problems, cells.Problem{Severity: severity, Code: code, Text: fmt.Sprintf(format, args...)})
}

// List returns the requests in the order of the tree, and reports their problems.
// With a nil catalog, no request is decoded.
func List(tree *devicetree.Tree, catalog *binding.Catalog, report *diag.List) ([]*Request, error) {
	l := lister{tree: tree, catalog: catalog, report: report, controllers: map[*devicetree.Node]*Controller{}}
	for _, node := range tree.Nodes {
		if node.IsTable() {
			if node.Name == "__fixups__" || node.Name == "__local_fixups__" {
				return nil, diag.Errorf(tree.Pos, "this is an overlay, whose phandles are not yet resolved").
					Fix(devicetree.OverlayRemedy)
			}
			continue
		}
		if l.split(node); len(l.requests) > MaxRequests {
			return nil, diag.Errorf(tree.Pos, "the tree is over the limit of %d DMA requests", MaxRequests).
				Fix("check that it is the file you meant")
		}
	}
	for _, r := range l.requests {
		check(r)
	}
	checkSharing(l.requests)
	for _, r := range l.requests {
		for _, p := range r.Problems {
			what := fmt.Sprintf("%s %s: %s", r.Client.Path(), r.Label(), p.Text)
			*report = append(*report, &diag.Diagnostic{Pos: tree.Pos, Severity: p.Severity, Code: p.Code, What: what})
		}
	}
	return l.requests, nil
}

type lister struct {
	tree        *devicetree.Tree
	catalog     *binding.Catalog
	report      *diag.List
	controllers map[*devicetree.Node]*Controller
	requests    []*Request
}

// split cuts a node's dmas into specifiers. Only each controller's #dma-cells says where one ends.
func (l *lister) split(client *devicetree.Node) {
	value, _ := client.Property("dmas")
	if len(value) == 0 {
		return
	}
	words, names := client.Cells("dmas"), client.Strings("dma-names")
	var r *Request
	for index := 0; (len(words) > 0 || r == nil) && len(l.requests) <= MaxRequests; index++ {
		previous := r
		r = &Request{Client: client, Index: index}
		if index < len(names) {
			r.Name = names[index]
		}
		l.requests = append(l.requests, r)
		if len(value)%4 != 0 {
			r.report(diag.Error, diag.CodeCellCount, "dmas has %d bytes, which is not a whole number of cells", len(value))
			return
		}
		var whole bool
		if words, whole = l.take(r, previous, words); !whole {
			return
		}
	}
	switch count, typo := r.Index+1, misspeltNames(client); {
	case len(names) == 0 && typo != "":
		r.report(diag.Warning, diag.CodeDMANames,
			"the node has %s where dma-names is meant, so no driver can ask for a request by name", typo)
	case len(names) == 0:
		r.report(diag.Note, diag.CodeDMANames, "there is no dma-names, so no driver can ask for these requests by name")
	case len(names) != count:
		r.report(diag.Warning, diag.CodeDMANames,
			"dmas has %d entries and dma-names has %d, so one of them may have too few or too many cells", count, len(names))
	}
}

// misspeltNames returns the property that a client has in place of dma-names, if any.
func misspeltNames(client *devicetree.Node) string {
	for _, typo := range []string{"dma-name", "dmas-names", "dmas-name", "dma_names", "dma_name", "dmanames"} {
		if _, ok := client.Property(typo); ok {
			return typo
		}
	}
	return ""
}

// take reads one specifier. If it is incomplete, the start of the next is unknown.
func (l *lister) take(r, previous *Request, words []uint32) (rest []uint32, whole bool) {
	phandle, words := words[0], words[1:]
	if phandle == 0 {
		return words, true
	}
	hint := ""
	if previous != nil && previous.Controller != nil {
		hint = fmt.Sprintf(", so the entry before may have the wrong cell count: its controller takes %s",
			cells.Quantity(previous.Controller.count))
	}
	node := l.tree.ByPhandle(phandle)
	if node == nil {
		r.Cells = words[:min(len(words), cells.MaxCount)]
		r.report(diag.Error, diag.CodePhandle, "no node has the phandle %#x%s", phandle, hint)
		return nil, false
	}
	c := l.controller(node)
	if c == nil {
		r.Cells = words[:min(len(words), cells.MaxCount)]
		r.report(diag.Error, diag.CodePhandle, "%s has no #dma-cells from 0 to %d%s", node.Path(), cells.MaxCount, hint)
		return nil, false
	}
	r.Controller, r.Cells = c, words[:min(len(words), c.count)]
	if len(words) < c.count {
		r.report(diag.Error, diag.CodeCellCount, "wrong cell count: the specifier has %s, and %s takes %d",
			cells.Quantity(len(words)), node.Path(), c.count)
	}
	return words[len(r.Cells):], len(words) >= c.count
}
