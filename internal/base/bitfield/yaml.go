package bitfield

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// The keys of a value and of a field, in the description formats.
var (
	ValueKeys = []string{"name", "value", "description"}
	FieldKeys = []string{"name", "lsb", "width", "description", "values"}
)

// ReadValues reads a description's list of named values, for a number of width bits, and sorts it by value.
func ReadValues(n *yamldoc.Node, width int, report *diag.List) []Value {
	var values []Value
	names, numbers := map[string]diag.Pos{}, map[uint64]string{}
	for _, item := range n.AsList(report) {
		before := len(*report)
		item.Allow(report, ValueKeys...)
		v := Value{Value: item.Require(report, "value").AsUint(report), Pos: item.Pos}
		v.Name, v.Description = ReadName(item, names, report)
		switch other, repeated := numbers[v.Value]; {
		case len(*report) > before:
		case v.Value > Ones(width):
			report.Errorf(item.Pos, "the value %#x of %q does not fit in %d bits", v.Value, v.Name, width).
				Fix("use a number up to %#x", Ones(width))
		case repeated:
			report.Errorf(item.Pos, "%q has the value %#x, as %q does", v.Name, v.Value, other).Fix("give each its own value")
		default:
			numbers[v.Value] = v.Name
		}
		values = append(values, v)
	}
	slices.SortStableFunc(values, func(a, b Value) int { return cmp.Compare(a.Value, b.Value) })
	return values
}

// ReadFields reads a description's list of fields, for a word of wordBits bits, and sorts it by position.
func ReadFields(n *yamldoc.Node, wordBits int, report *diag.List) []Field {
	var fields []Field
	names := map[string]diag.Pos{}
	for _, item := range n.AsList(report) {
		if f, ok := ReadField(item, FieldKeys, wordBits, names, report); ok && CheckApart(f, fields, report) {
			fields = append(fields, f)
		}
	}
	slices.SortFunc(fields, func(a, b Field) int { return cmp.Compare(a.LSB, b.LSB) })
	return fields
}

// ReadField reads one entry of a list of fields, whose earlier names are in seen. The entry may have the given keys.
func ReadField(item *yamldoc.Node, keys []string, wordBits int, seen map[string]diag.Pos, report *diag.List) (f Field, ok bool) {
	before := len(*report)
	item.Allow(report, keys...)
	f.Pos = item.Pos
	f.Name, f.Description = ReadName(item, seen, report)
	lsb, width := item.Require(report, "lsb").AsUint(report), uint64(1)
	if given := item.Get("width"); given != nil {
		width = given.AsUint(report)
	}
	if len(*report) > before {
		return f, false
	}
	if room := uint64(wordBits); lsb >= room || width == 0 || width > room-lsb {
		report.Errorf(item.Pos, "the field %q, %d bits wide from bit %d, does not lie within %d bits", f.Name, width, lsb, wordBits).
			Fix("check lsb and width")
		return f, false
	}
	f.LSB, f.Width = int(lsb), int(width)
	f.Values = ReadValues(item.Get("values"), f.Width, report)
	return f, true
}

// CheckApart reports an error, and returns false, if f overlaps one of the others.
func CheckApart(f Field, others []Field, report *diag.List) bool {
	i := slices.IndexFunc(others, func(other Field) bool { return other.Mask()&f.Mask() != 0 })
	if i >= 0 {
		report.Errorf(f.Pos, "the field %q (%s) overlaps %q (%s)", f.Name, f.Bits(), others[i].Name, others[i].Bits()).
			Fix("check lsb and width")
	}
	return i < 0
}

// ReadName reads the name and the description of an entry in a list, whose earlier names are in seen.
func ReadName(n *yamldoc.Node, seen map[string]diag.Pos, report *diag.List) (name, description string) {
	name = n.Require(report, "name").AsString(report)
	if first, repeated := seen[name]; repeated && name != "" {
		report.Errorf(n.Pos, "the name %q is repeated (first on line %d)", name, first.Line).Fix("rename one of them")
	}
	seen[name] = n.Pos
	return name, strings.TrimSpace(n.Get("description").AsString(report))
}
