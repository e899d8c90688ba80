package dmas

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
)

// Bounds on the work, which no real tree comes near.
const (
	maxMasters     = 64   // behind one router
	maxCompatibles = 64   // of one controller
	maxWanted      = 1024 // compatibles that a folder of bindings is searched for
)

// Controller is a node that specifiers point at: a DMA controller, or a router in front of some.
type Controller struct {
	Node *devicetree.Node
	// Compatible is the node's first, or empty.
	Compatible string
	Enabled    bool
	// Binding has a nil Layout if there is no usable one.
	Binding binding.Match
	// Masters are the controllers that a router's requests end at, through any further routers.
	Masters []*devicetree.Node

	count int
	// steps counts the routes that were followed, of which there may be very many.
	steps int
	// problems hold for each of its requests.
	problems []cells.Problem
	limits   map[string]int64
}

// controller returns nil for a node that is none.
func (l *lister) controller(node *devicetree.Node) *Controller {
	if c, known := l.controllers[node]; known {
		return c
	}
	count, ok := node.Number("#dma-cells")
	if !ok || count > cells.MaxCount {
		l.controllers[node] = nil
		return nil
	}
	c := &Controller{Node: node, Enabled: node.Enabled(), count: int(count), limits: map[string]int64{}}
	l.controllers[node] = c
	compatibles := compatiblesOf(node)
	if len(compatibles) > 0 {
		c.Compatible = compatibles[0]
	}
	if l.catalog != nil {
		l.bind(c, compatibles)
	}
	l.route(c, node, []*devicetree.Node{node})
	return c
}

func (c *Controller) report(code, format string, args ...any) {
	c.problems = append(c.problems, cells.Problem{Severity: diag.Error, Code: code, Text: fmt.Sprintf(format, args...)})
}

func (l *lister) bind(c *Controller, compatibles []string) {
	match, ok := l.catalog.Find(compatibles, c.count)
	switch {
	case !ok:
		l.report.Notef(l.tree.Pos, diag.CodeNoBinding,
			"no binding is given for %q, so the cells for %s are left raw", c.Compatible, c.Node.Path()).
			Fix("name its binding or a layout file with --bindings")
	case match.Layout.Missing != nil:
		missing := match.Layout.Missing
		l.report.Warnf(missing.Pos, diag.CodeIncomplete, "the cells for %q are left raw, since %s", c.Compatible, missing.What).
			Fix("%s", missing.Remedy)
	case !match.Layout.Accepts(c.count):
		c.report(diag.CodeCellCount, "wrong cell count: #dma-cells of %s is %d, and the binding %s has %s",
			c.Node.Path(), c.count, filepath.Base(match.Layout.Pos.File), cells.List(match.Layout.Counts, "or"))
	default:
		c.Binding = match
	}
}

var routerName = regexp.MustCompile(`dma-router|mux|crossbar|xbar`)

// masters returns the nodes behind a router. On some controllers dma-masters is no list of
// phandles but the number of bus masters, which may happen to equal a phandle.
func (l *lister) masters(node *devicetree.Node) (masters []*devicetree.Node, stray uint32, broken bool) {
	_, hasInterrupts := node.Property("interrupts")
	named := routerName.MatchString(node.Name + " " + strings.Join(node.Strings("compatible"), " "))
	for _, phandle := range node.Cells("dma-masters") {
		master := l.tree.ByPhandle(phandle)
		if master == nil || !isController(master) || !named && (hasInterrupts || master == node || hasMasters(master)) {
			return nil, phandle, named
		}
		if masters = append(masters, master); len(masters) == maxMasters {
			break
		}
	}
	return masters, 0, false
}

// Compatibles returns those of the tree's DMA controllers and routers.
func Compatibles(tree *devicetree.Tree) (all []string) {
	for _, node := range tree.Nodes {
		if isController(node) {
			all = append(all, compatiblesOf(node)...)
		}
	}
	all = slices.Compact(slices.Sorted(slices.Values(all)))
	return all[:min(len(all), maxWanted)]
}

func compatiblesOf(node *devicetree.Node) []string {
	compatibles := node.Strings("compatible")
	return compatibles[:min(len(compatibles), maxCompatibles)]
}

func isController(node *devicetree.Node) bool {
	_, ok := node.Number("#dma-cells")
	return ok
}

func hasMasters(node *devicetree.Node) bool {
	_, ok := node.Property("dma-masters")
	return ok
}

// route follows dma-masters from node, which is reached from c through the routers in via.
func (l *lister) route(c *Controller, node *devicetree.Node, via []*devicetree.Node) {
	const longestRoute = 4
	masters, stray, broken := l.masters(node)
	if broken {
		c.report(diag.CodeDMAMasters, "dma-masters of %s has %#x, which is not the phandle of a DMA controller", node.Path(), stray)
	} else if len(masters) == 0 && node != c.Node && !slices.Contains(c.Masters, node) {
		c.Masters = append(c.Masters, node)
	}
	for _, master := range masters {
		if c.steps++; len(c.problems) > 0 || c.steps > maxMasters*longestRoute {
			return
		}
		count, _ := master.Number("#dma-cells")
		switch {
		case slices.Contains(via, master) || len(via) > longestRoute:
			c.report(diag.CodeDMAMasters, "dma-masters of %s leads round in a circle, or through more than %d routers",
				c.Node.Path(), longestRoute)
		case node == c.Node && c.Binding.Layout != nil && c.Binding.Layout.FollowsMaster && int(count) != c.count:
			c.report(diag.CodeCellCount, "wrong cell count: #dma-cells of %s is %d, and must be that of %s, which is %d",
				node.Path(), c.count, master.Path(), count)
		default:
			l.route(c, master, append(slices.Clip(via), master))
		}
	}
}

// limit returns a numeric property of the controller, which older trees spell with a # in front.
func (c *Controller) limit(property string) (int64, bool) {
	value, known := c.limits[property]
	if !known {
		value = -1
		for _, name := range []string{"#" + property, property} {
			if n, ok := c.Node.Number(name); ok {
				value = int64(n)
			}
		}
		c.limits[property] = value
	}
	return value, value >= 0
}
