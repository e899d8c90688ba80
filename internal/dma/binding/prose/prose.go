// Package prose finds a DMA specifier's layout in the wording of a binding, whether that stands in
// plain text, in a dt-schema or Zephyr YAML file, or on a rendered page.
//
// It works in steps, none of which needs line ends or indentation. It splits the document at its
// property names and hides those about other things (outline.go, hide.go). It finds the passage on
// each cell (items.go, and a file for each way of listing them), and there the bit ranges, values and
// bounds (cell.go, lists.go). Last it checks itself: it warns of each bit range and number that was not used
// (audit.go, numbers.go), and of examples that contradict the result (examples.go).
package prose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding/cleanup"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// maxSections bounds the controllers that one document describes.
const maxSections = 64

// Document is a binding that has been split at its properties.
type Document struct {
	raw, whole, prose text
	parts             []part
}

// label is a name that the document gives to a cell.
type label struct {
	name string
	pos  diag.Pos
}

// Scan outlines a document. The path is for positions.
func Scan(path string, lines []cleanup.Line) *Document {
	d := &Document{raw: newText(path, lines)}
	d.whole = withoutExamples(d.raw)
	d.parts = outline(d.whole)
	d.prose = onlyProse(d.whole, d.parts)
	return d
}

// Includes returns the files that a Zephyr binding includes.
func (d *Document) Includes() []string {
	var files []string
	for _, p := range about(d.parts, include) {
		files = append(files, includedFile.FindAllString(d.whole.slice(p.body), -1)...)
	}
	return files
}

// IsZephyr reports whether the document has keys that only Zephyr's bindings have.
func (d *Document) IsZephyr() bool {
	return slices.ContainsFunc(d.parts, func(p part) bool { return p.topic == cellNames || p.topic == include })
}

func about(parts []part, t topic) []part {
	return slices.DeleteFunc(slices.Clone(parts), func(p part) bool { return p.topic != t })
}

// Layouts reads the layouts. What the document lacks is taken from the first of the included ones that has it.
func (d *Document) Layouts(included []*Document, report *diag.List) []*cells.Layout {
	var layouts []*cells.Layout
	sections := d.sections()
	if len(sections) > 1 {
		included = nil // only plain text has sections, and only YAML includes
	}
	for _, parts := range sections {
		compatibles := d.compatibles(parts)
		if d.isClient(compatibles) {
			continue
		}
		counts, countPos := d.counts(parts)
		names := d.names(parts)
		for _, base := range included {
			if len(counts) == 0 {
				counts, countPos = base.counts(base.parts)
			}
			if len(names) == 0 {
				names = base.names(base.parts)
			}
		}
		if len(counts) == 0 {
			counts = []statedCount{{}}
		}
		var all []int
		for _, s := range counts {
			all = append(all, s.counts...)
		}
		for _, s := range counts {
			s.otherCounts = all
			if !validCounts(s, names, countPos, report) {
				continue
			}
			found := d.read(parts, included, s, names, countPos, report)
			if len(found) == 0 {
				found = d.readWithExampleCount(parts, included, compatibles, report)
			}
			for _, l := range found {
				l.Title, l.Compatibles = d.title(), compatibles
				if s.only != "" {
					l.Compatibles = []string{s.only}
				}
				layouts = append(layouts, l)
			}
		}
	}
	if len(layouts) > 0 {
		d.checkExamples(layouts, report)
	}
	return layouts
}

var (
	dmasProperty  = compile(`(?:^|\s)["']?dmas["']?\s*(?:\(\w+\)\s*)?:`)
	clientSection = compile(`(?i)\bDMA\s+(clients?|consumers?)\b|\bclients?:`)
)

// isClient reports whether the document is the binding of a device that uses DMA: it has dmas, and no #dma-cells.
// What it says of cells is then about another controller.
func (d *Document) isClient(compatibles []string) bool {
	if len(about(d.parts, dmaCells))+len(about(d.parts, cellNames)) > 0 || d.raw.partial || !dmasProperty.MatchString(d.whole.content) {
		return false
	}
	inExamples, _ := d.countInExamples(compatibles)
	return len(inExamples.counts) == 0 && (isSchema.MatchString(d.whole.content) || !clientSection.MatchString(d.whole.content))
}

func (d *Document) readWithExampleCount(parts []part, included []*Document, compatibles []string, report *diag.List) []*cells.Layout {
	s, pos := d.countInExamples(compatibles)
	if len(s.counts) == 0 || !validCounts(s, nil, pos, report) {
		return nil
	}
	report.Warnf(pos, diag.CodeCellCount, "#dma-cells is not stated, and is taken from this example").
		Fix("check it against the controller's node")
	return d.read(parts, included, s, nil, pos, report)
}

func validCounts(s statedCount, names []label, pos diag.Pos, report *diag.List) bool {
	if len(names) > cells.MaxCount {
		pos = names[0].pos
	} else if len(s.counts) == 0 || slices.Max(s.counts) <= cells.MaxCount {
		return !slices.Contains(s.counts, 0)
	}
	report.Errorf(pos, "the number of cells is over the limit of %d", cells.MaxCount).Fix("check #dma-cells")
	return false
}

// read takes the cells from the document's own prose or, if that has none, from an included one's.
func (d *Document) read(parts []part, included []*Document, s statedCount, names []label,
	countPos diag.Pos, report *diag.List) (layouts []*cells.Layout) {
	var problems diag.List
	for i, source := range append([]*Document{d}, included...) {
		if i > 0 {
			parts = source.parts
		}
		var own diag.List
		r := &reader{
			text: source.prose, whole: source.whole, within: span{parts[0].body.from, parts[len(parts)-1].body.to}, parts: parts,
			statedCount: s, names: names, countProperties: about(parts, dmaCells), report: &own,
		}
		r.countProperties = r.countProperties[:min(len(r.countProperties), maxSections)]
		found := r.layouts(countPos)
		described := len(found) > 0 && slices.ContainsFunc(found[0].Cells, func(c cells.Cell) bool {
			return c.Description != "" || len(c.Fields) > 0
		})
		if i == 0 || described {
			layouts, problems = found, own
		}
		if described {
			break
		}
	}
	if len(layouts) > 0 {
		*report = append(*report, problems...)
	}
	return layouts
}

// sections splits a plain text that describes several controllers, each with its compatible and #dma-cells.
func (d *Document) sections() [][]part {
	var sections [][]part
	start, hasCompatible, counted := 0, false, 0
	for i, p := range d.parts {
		if p.topic == dmaCells {
			counted++
		}
		if p.topic != compatible || len(sections) >= maxSections {
			continue
		}
		if hasCompatible {
			cut := i
			for j := i; j > max(start, i-8); j-- {
				if strings.EqualFold(d.parts[j].name, "properties") {
					cut = j
					break
				}
			}
			sections, start = append(sections, d.parts[start:cut]), cut
		}
		hasCompatible = true
	}
	if counted < 2 || isSchema.MatchString(d.whole.content) {
		return [][]part{d.parts}
	}
	return slices.DeleteFunc(append(sections, d.parts[start:]), func(parts []part) bool { return len(about(parts, dmaCells)) == 0 })
}

// compatibles returns the list that goes with #dma-cells: the last before it, or else the first.
func (d *Document) compatibles(parts []part) (list []string) {
	if m, ok := d.whole.find(pageCompatible, span{0, min(len(d.whole.content), 16*reach)}); ok {
		return []string{m.group(1) + m.group(2)}
	}
	counted := false
	for _, p := range parts {
		counted = counted || p.topic == dmaCells
		if p.topic == compatible && !p.conditional && (list == nil || !counted) {
			if own := d.whole.compatibles(p.body); len(own) > 0 {
				list = own
			}
		}
	}
	return list
}

var renderedCount = compile(`#dma-cells\s+int\b[^#]{0,200}?Constant value:\s+(\d+)`)

// counts returns what #dma-cells may be. A schema's conditions count only where it says nothing outright.
func (d *Document) counts(parts []part) ([]statedCount, diag.Pos) {
	var conditional statedCount
	for _, p := range about(parts, dmaCells) {
		switch found := d.whole.statedCounts(p); {
		case len(found) == 0:
		case !p.conditional:
			return found, d.whole.pos(p.key)
		default:
			conditional.counts, conditional.at = append(conditional.counts, found[0].counts...), cmp.Or(conditional.at, p.key)
		}
	}
	if len(conditional.counts) > 0 {
		return []statedCount{conditional}, d.whole.pos(conditional.at)
	}
	if m, ok := d.whole.find(renderedCount, span{parts[0].body.from, parts[len(parts)-1].body.to}); ok {
		return []statedCount{{counts: []int{count(m.group(1))}}}, d.whole.pos(m.from)
	}
	return nil, diag.Pos{}
}

func (d *Document) names(parts []part) []label {
	for _, p := range about(parts, cellNames) {
		if names := d.whole.listedNames(p.body); len(names) > 0 {
			return names
		}
	}
	return nil
}

var heading = compile(`(?i)^[\s*|>]*([^\n:.]{0,60}\b\w*dma\w*\b[^\n:.]{0,40})\n`)

// title returns a schema's title, or a first line that reads like one.
func (d *Document) title() string {
	for _, p := range d.parts {
		if p.topic == title {
			return d.whole.sentence(p.body)
		}
		if m, ok := d.whole.find(heading, p.body); ok && p.topic == general && (p.name == "" || p.name == "description") {
			return d.whole.sentence(m.groups[1])
		}
	}
	return ""
}

// WhyNoLayout explains why a document has no layout. Of several documents, the one with the highest rank has the most useful reason.
func (d *Document) WhyNoLayout() (why string, pos diag.Pos, rank int) {
	for i, line := range d.raw.lines {
		if line.Gap != nil && !line.Gap.MaybeBlank {
			return "lines are missing, among them the value of #dma-cells: " + line.Gap.Why, d.raw.pos(d.raw.starts[i]), 1
		}
	}
	if properties := about(d.parts, dmaCells); len(properties) > 0 {
		return "#dma-cells is given no fixed value, as in a generic binding or one that others include", d.raw.pos(properties[0].key), 3
	}
	if d.isClient(d.compatibles(d.parts)) {
		return "it has dmas and no #dma-cells, so it is the binding of a client and not of a controller", d.raw.pos(0), 2
	}
	if m, ok := d.raw.find(exampleCount, d.raw.all()); ok {
		return "#dma-cells has a value only in an example of another controller", d.raw.pos(m.from), 2
	}
	return "the document does not say how many cells there are (#dma-cells)", d.raw.pos(0), 0
}
