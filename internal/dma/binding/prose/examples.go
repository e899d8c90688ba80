package prose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
)

// maxExamples is the most controllers, and the most dmas properties, that are read in a document's examples.
const maxExamples = 64

// exampleNode is a controller in an example.
type exampleNode struct {
	label       string
	compatibles []string
	count       int
	pos         diag.Pos
}

var (
	exampleCount      = compile(`#dma-cells\s*=\s*<\s*(` + numberPattern + `)\s*>`)
	exampleCompatible = compile(`\bcompatible\s*=([^;]*)`)
	exampleDMAs       = compile(`\bdmas\s*=\s*(<[^;={}]*>)`)
	nodeLabel         = compile(`(\w+):\s*[\w@,.+-]+\s*$`)
	quotedWord        = compile(`"[^"\s]+"`)
	routerWord        = compile(`(?i)mux|router|xbar|crossbar`)
)

func (d *Document) exampleNodes() (nodes []exampleNode) {
	for _, m := range d.raw.findUpTo(exampleCount, d.raw.all(), maxExamples) {
		// A node's properties come before its children, so they reach from one brace to the next.
		start := strings.LastIndexByte(d.raw.content[:m.from], '{')
		length := strings.IndexAny(d.raw.content[m.to:], "{}")
		if start < 0 || length < 0 {
			continue
		}
		node := exampleNode{count: int(min(value(m.group(1)), cells.MaxCount+1)), pos: d.raw.pos(m.from)}
		if label := nodeLabel.FindStringSubmatch(d.raw.before(start)); label != nil {
			node.label = "&" + label[1]
		}
		if list, ok := d.raw.find(exampleCompatible, span{start, m.to + length}); ok {
			for _, word := range quotedWord.FindAllString(list.group(1), maxExamples) {
				node.compatibles = append(node.compatibles, strings.Trim(word, `"`))
			}
		}
		nodes = append(nodes, node)
	}
	return nodes
}

func (n exampleNode) isFor(l *cells.Layout) bool {
	return slices.ContainsFunc(n.compatibles, func(compatible string) bool { return l.Claims(compatible) != cells.NoClaim })
}

// countInExamples returns the #dma-cells that the examples give to the controllers with these compatibles.
func (d *Document) countInExamples(compatibles []string) (s statedCount, pos diag.Pos) {
	for _, node := range slices.Backward(d.exampleNodes()) {
		if node.isFor(&cells.Layout{Compatibles: compatibles}) {
			s.counts, pos = append(s.counts, node.count), node.pos
		}
	}
	return s, pos
}

// checkExamples warns where the document's examples contradict the layouts that were read from its prose.
func (d *Document) checkExamples(layouts []*cells.Layout, report *diag.List) {
	const remedy = "check which is right; if it is the example, " + useLayoutFile
	byLabel := map[string][]*cells.Layout{}
	hasOtherControllers := false
	for _, node := range d.exampleNodes() {
		own := slices.DeleteFunc(slices.Clone(layouts), func(l *cells.Layout) bool { return !node.isFor(l) })
		if len(own) > 0 && !slices.ContainsFunc(own, func(l *cells.Layout) bool { return l.Accepts(node.count) }) {
			report.Warnf(node.pos, diag.CodeExample, "the example has #dma-cells = <%d>, but the text is read as %s",
				node.count, cells.Quantity(own[0].Counts...)).Fix(remedy)
		}
		byLabel[node.label], hasOtherControllers = append(byLabel[node.label], own...), hasOtherControllers || len(own) == 0
	}
	isRouter := routerWord.MatchString(strings.Join(layouts[0].Compatibles, " "))
	for _, m := range d.raw.findUpTo(exampleDMAs, d.raw.all(), maxExamples) {
		specifiers, err := devicetree.ParseSpecifiers(m.group(1))
		if err != nil { // it has macros or placeholders
			continue
		}
		for _, s := range specifiers {
			own, defined := byLabel[s.Controller]
			if !defined && !hasOtherControllers && (isRouter || !routerWord.MatchString(s.Controller)) {
				own = layouts
			}
			if why := contradiction(own, s); why != "" && s.Controller != "" {
				report.Warnf(d.raw.pos(m.from), diag.CodeExample, "the example contradicts the layout that was read: %s", why).Fix(remedy)
				break
			}
		}
	}
}

// contradiction returns why none of the layouts allows a specifier, or "" if one does or there are none.
func contradiction(layouts []*cells.Layout, s devicetree.Specifier) (why string) {
	for _, l := range layouts {
		if !l.Accepts(len(s.Cells)) {
			why = cmp.Or(why, fmt.Sprintf("it has %s, and not %s", cells.Quantity(len(s.Cells)), cells.List(l.Counts, "or")))
			continue
		}
		_, problems := l.Decode(s.Cells)
		if len(problems) == 0 {
			return ""
		}
		why = problems[0].Text
	}
	return why
}
