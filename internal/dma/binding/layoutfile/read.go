// Package layoutfile reads and writes DMA layouts in regsmith's own YAML format, which
// states outright what a binding says in prose, or does not say.
package layoutfile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

const (
	version    = 1
	maxLayouts = 256
)

var topKey = regexp.MustCompile(`(?mi)^["']?dma-layouts["']?\s*:`)

// Recognize reports whether a text is meant to be in this format.
func Recognize(text []byte) bool { return topKey.Match(text) }

// Read returns nil after reporting an error.
func Read(f *source.File, report *diag.List) []*cells.Layout {
	var problems diag.List
	layouts := reader{&problems}.file(yamldoc.Parse(f, &problems))
	*report = append(*report, problems...)
	if problems.Has(diag.Error) {
		return nil
	}
	return layouts
}

type reader struct{ report *diag.List }

func (r reader) file(root *yamldoc.Node) (layouts []*cells.Layout) {
	if given := root.Require(r.report, "version"); given != nil && given.AsUint(r.report) != version {
		r.report.Errorf(given.Pos, "the layout has version %q, and this regsmith reads version %d", given.Text, version).
			Fix("upgrade regsmith")
		return nil
	}
	root.Allow(r.report, "version", "dma-layouts")
	for _, node := range r.list(root.Require(r.report, "dma-layouts"), maxLayouts) {
		layouts = append(layouts, r.layout(node))
	}
	return layouts
}

// list returns the mappings in a list, of which there must be some and not too many.
func (r reader) list(node *yamldoc.Node, most int) []*yamldoc.Node {
	items := node.AsList(r.report)
	if node != nil && node.Kind == yamldoc.Sequence && (len(items) == 0 || len(items) > most) {
		r.report.Errorf(node.Pos, "the list has %d entries", len(items)).Fix("give it from 1 to %d", most)
		return nil
	}
	return items
}

func (r reader) layout(node *yamldoc.Node) *cells.Layout {
	node.Allow(r.report, "title", "compatibles", "cell-counts", "follows-master", "clients-fall-back", "channel-key", "cells")
	l := &cells.Layout{
		Title:           node.Get("title").AsString(r.report),
		Compatibles:     node.Get("compatibles").AsStrings(r.report),
		FollowsMaster:   node.Get("follows-master").AsBool(r.report),
		ClientsFallBack: node.Get("clients-fall-back").AsBool(r.report),
		Pos:             node.Pos,
	}
	names := map[string]bool{}
	for i, item := range r.list(node.Require(r.report, "cells"), cells.MaxCount) {
		cell := r.cell(item, i)
		r.claim(names, cell.Name, cell.Pos)
		l.Cells = append(l.Cells, cell)
	}
	l.ChannelKey = r.channelKey(node.Get("channel-key"), l)
	for _, item := range node.Get("cell-counts").OneOrMany() {
		l.Counts = append(l.Counts, int(r.number(item, 1, cells.MaxCount)))
	}
	if len(l.Counts) == 0 {
		l.Counts = []int{len(l.Cells)}
	}
	slices.Sort(l.Counts)
	if l.Counts = slices.Compact(l.Counts); !slices.Contains(l.Counts, len(l.Cells)) && len(l.Cells) > 0 {
		r.report.Warnf(node.Pos, diag.CodeCellCount, "cell-counts is %s, but the list has %s",
			cells.List(l.Counts, "or"), cells.Quantity(len(l.Cells))).
			Fix("both lengths are accepted; make them agree")
	}
	return l
}

func (r reader) channelKey(node *yamldoc.Node, l *cells.Layout) (key []string) {
	var paths []string
	for path := range l.Leaves() {
		paths = append(paths, path)
	}
	for _, item := range node.OneOrMany() {
		path := item.AsString(r.report)
		if !slices.Contains(paths, path) {
			r.report.Errorf(item.Pos, "channel-key has %q, which is neither a field nor a cell without fields", path).
				Fix("%s", suggest.Remedy(path, paths))
		}
		key = append(key, path)
	}
	return key
}

// name reads a name, of which "reserved" has its meaning in any letter case.
func (r reader) name(node *yamldoc.Node) string {
	name := node.AsString(r.report)
	if strings.EqualFold(name, cells.Reserved) {
		return cells.Reserved
	}
	return name
}

func (r reader) claim(names map[string]bool, name string, pos diag.Pos) {
	if names[name] && name != cells.Reserved && name != "" {
		r.report.Errorf(pos, "the name %q is repeated", name).Fix("give each its own")
	}
	names[name] = true
}

func (r reader) number(node *yamldoc.Node, least, most uint64) uint64 {
	before := len(*r.report)
	n := node.AsUint(r.report)
	if node != nil && len(*r.report) == before && (n < least || n > most || node.Kind == yamldoc.Null) {
		r.report.Errorf(node.Pos, "%q is out of range", node.Text).Fix("write a number from %d to %d", least, most)
	}
	return min(max(n, least), most)
}

var fieldKeys = []string{"name", "description", "role", "min", "max", "limit", "values"}

func (r reader) cell(node *yamldoc.Node, index int) cells.Cell {
	node.Allow(r.report, append([]string{"hex", "fields"}, fieldKeys...)...)
	cell := cells.PlainCell(index, node.Pos)
	plainName := cell.Name
	r.contents(node, &cell.Field)
	cell.Name = cmp.Or(cell.Name, plainName)
	cell.Plain = cell.Name == plainName && len(node.Pairs) <= 1 && node.Get("name") != nil || len(node.Pairs) == 0
	cell.Hex = node.Get("hex").AsBool(r.report)
	var used uint64
	names := map[string]bool{}
	for _, item := range r.list(node.Get("fields"), cells.Bits) {
		f := r.field(item)
		if used&f.Mask() != 0 {
			r.report.Errorf(f.Pos, "the field, at %s, overlaps an earlier one", f.Bits()).
				In(cell.Name + "." + f.Name).Fix("check the bits of both")
		}
		used |= f.Mask()
		r.claim(names, f.Name, f.Pos)
		if f.Name == cells.Reserved {
			cell.ReservedFields = append(cell.ReservedFields, f)
		} else {
			cell.Fields, cell.Hex = append(cell.Fields, f), true
		}
	}
	if len(cell.Fields) > 0 && (len(cell.Values) > 0 || cell.Range() != "" || cell.Role != "") {
		r.report.Errorf(node.Pos, "a cell with fields has values, bounds or a role of its own").In(cell.Name).Fix("give them to a field")
	}
	slices.SortFunc(cell.Fields, func(a, b cells.Field) int { return cmp.Compare(a.LSB, b.LSB) })
	return cell
}

var (
	bitRange = regexp.MustCompile(`^(\d{1,2})(?:\s*[-:]\s*(\d{1,2}))?$`)
	limit    = regexp.MustCompile(`^([#a-zA-Z][\w,.-]*?)(?:\s+([-+])\s*(\d{1,6}))?$`)
)

func (r reader) field(node *yamldoc.Node) cells.Field {
	node.Allow(r.report, append([]string{"bits"}, fieldKeys...)...)
	node.Require(r.report, "name")
	f := cells.Field{Field: bitfield.Field{Width: cells.Bits, Pos: node.Pos}}
	if bits := node.Require(r.report, "bits"); bits != nil {
		if m := bitRange.FindStringSubmatch(bits.AsString(r.report)); m != nil {
			a, _ := strconv.Atoi(m[1])
			b, _ := strconv.Atoi(cmp.Or(m[2], m[1]))
			f.LSB, f.Width = min(a, b), max(a, b)-min(a, b)+1
			if f.MSB() < cells.Bits {
				r.contents(node, &f)
				return f
			}
		}
		r.report.Errorf(bits.Pos, "%q is not a range of bits within a cell", bits.Text).Fix("write it as 9 or 16-17, from 0 to 31")
	}
	return cells.Field{Field: bitfield.Field{Pos: node.Pos}}
}

// contents reads what cells and fields have in common.
func (r reader) contents(node *yamldoc.Node, f *cells.Field) {
	f.Name, f.Description = r.name(node.Get("name")), node.Get("description").AsString(r.report)
	f.Role = cells.Role(strings.ToLower(node.Get("role").AsString(r.report)))
	if f.Role != "" && !slices.Contains(cells.Roles, f.Role) {
		r.report.Errorf(node.Get("role").Pos, "unknown role %q", f.Role).
			Fix("write %s, %s or %s", cells.Channel, cells.Request, cells.Direction)
	}
	least := uint64(0)
	if given := node.Get("min"); given != nil {
		least = r.number(given, 0, f.Max())
		f.Minimum = new(uint32(least))
	}
	if given := node.Get("max"); given != nil {
		f.Maximum = new(uint32(r.number(given, least, f.Max())))
	}
	if given := node.Get("limit"); given != nil {
		if m := limit.FindStringSubmatch(given.AsString(r.report)); m != nil {
			f.Limit.Property = m[1]
			f.Limit.Offset, _ = strconv.Atoi(m[2] + m[3]) // 0 where there is none
		} else {
			r.report.Errorf(given.Pos, "%q is not a limit", given.Text).
				Fix("write a property of the controller, as in dma-requests or dma-channels - 1")
		}
	}
	names, numbers := map[string]bool{}, map[uint64]bool{}
	for _, item := range r.list(node.Get("values"), cells.MaxValues) {
		item.Allow(r.report, "value", "name", "description")
		v := bitfield.Value{
			Value: r.number(item.Require(r.report, "value"), 0, f.Max()), Name: r.name(item.Require(r.report, "name")),
			Description: item.Get("description").AsString(r.report), Pos: item.Pos,
		}
		if numbers[v.Value] {
			r.report.Errorf(item.Pos, "the value %d is repeated", v.Value).In(f.Name).Fix("remove one")
		}
		numbers[v.Value] = true
		r.claim(names, v.Name, v.Pos)
		f.Values = append(f.Values, v)
	}
	slices.SortFunc(f.Values, func(a, b bitfield.Value) int { return cmp.Compare(a.Value, b.Value) })
	if f.Role == cells.Direction && !f.HasBothFlows() {
		r.report.Errorf(node.Get("role").Pos, "a direction needs a value for each way").In(f.Name).
			Fix("call them tx and rx, or memory-to-device and device-to-memory")
	}
}
