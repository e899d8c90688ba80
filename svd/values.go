package svd

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// documentedValues returns the values of all of a field's sets.
func (r *resolver) documentedValues(field *node) []Value {
	var values []Value
	for _, set := range field.members {
		if !r.link(set) {
			continue
		}
		usage := r.usage(set)
		values = slices.Grow(values, len(set.merged.Children))
		for _, entry := range set.merged.Children {
			if entry.Tag != "enumeratedValue" {
				continue
			}
			if value, ok := r.documentedValue(set, entry); ok {
				value.Usage = usage
				values = append(values, value)
			}
		}
	}
	sortValues(values)
	return values
}

func (r *resolver) usage(set *node) Usage {
	e := set.merged.Child("usage")
	if e == nil {
		return UsageReadWrite
	}
	for _, usage := range []Usage{UsageReadWrite, UsageRead, UsageWrite} {
		if strings.EqualFold(e.Text, usage.String()) {
			return usage
		}
	}
	r.warn(set, e, diag.CodeUnknownWord, "the usage %q is not read, write or read-write", e.Text).Fix("it is taken as read-write")
	return UsageReadWrite
}

func (r *resolver) documentedValue(n *node, entry *xmltree.Element) (Value, bool) {
	value := Value{Name: entry.Value("name"), Description: prose(entry.Value("description")), Pos: entry.Pos}
	number := entry.Child("value")
	if number == nil {
		if value.Default = isTrue(entry.Value("isDefault")); !value.Default {
			r.warn(n, entry, diag.CodeMissingValue, "the documented value %q has no <value>, and is left out", value.Name).
				Fix("give it one")
		}
		return value, value.Default
	}
	var ok bool
	if value.Value, value.DontCare, ok = xmltree.ParsePattern(number.Text); !ok {
		r.warnNotANumber(n, number).Fix("the documented value %q is left out", value.Name)
	}
	return value, ok
}

func isTrue(text string) bool { return text == "1" || strings.EqualFold(text, "true") }

// findValues returns the set that n derives from: the nearest whose path ends as n's derivedFrom does.
// No address depends on a set, so a missing one is only a warning.
func (r *resolver) findValues(n *node) *node {
	path := strings.Split(n.DerivedFrom, ".")
	for scope := n.parent; scope != nil && !r.overLimit; scope = scope.parent {
		var matches []*node
		candidates := r.valueSets(scope)[path[len(path)-1]]
		r.spend(n, len(candidates)/8)
		for _, set := range candidates {
			if set != n && set.endsWith(path) {
				matches = append(matches, set)
			}
		}
		if len(matches) == 0 {
			continue
		}
		// A set that is itself derived often repeats its base's name.
		if slices.ContainsFunc(matches, isOriginal) {
			matches = slices.DeleteFunc(matches, func(set *node) bool { return !isOriginal(set) })
		}
		chosen := slices.MinFunc(matches, func(a, b *node) int { return naming.Compare(a.path(), b.path()) })
		if len(matches) > 1 {
			r.warn(n, n.Element, diag.CodeAmbiguousBase, "derivedFrom=%q names %d sets of values", n.DerivedFrom, len(matches)).
				Fix("%s is taken", chosen.path())
		}
		return chosen
	}
	// The path may lead through an element that only inherits the set.
	for scope := n.parent.parent; scope != nil && len(path) > 1; scope = scope.parent {
		if found := r.follow(scope, path, n); found != nil {
			return found
		}
	}
	r.warn(n, n.Element, diag.CodeDanglingValues, "derivedFrom=%q names no set of values, so none are inherited", n.DerivedFrom).
		Fix("name a set that exists")
	return nil
}

func isOriginal(n *node) bool { return n.DerivedFrom == "" }

// valueSets returns the sets written anywhere beneath scope, by name. A set with no name goes by its field's.
func (r *resolver) valueSets(scope *node) map[string][]*node {
	sets := r.setIndexes[scope]
	if sets != nil {
		return sets
	}
	sets = map[string][]*node{}
	var collect func(*node)
	collect = func(n *node) {
		if n.Tag == tagValues {
			sets[n.setName()] = append(sets[n.setName()], n)
		}
		for _, m := range n.own {
			collect(m)
		}
	}
	collect(scope)
	r.setIndexes[scope] = sets
	return sets
}

func (n *node) setName() string {
	if n.name == "" && isOriginal(n) {
		return n.parent.name
	}
	return n.name
}

// endsWith reports whether the names above a set, of which the last is its own, match a partial path.
func (n *node) endsWith(path []string) bool {
	matches := func(above *node) bool {
		for _, name := range slices.Backward(path[:len(path)-1]) {
			if above == nil || above.name != name && withoutPlaceholder(above.name) != name {
				return false
			}
			above = above.parent
		}
		return true
	}
	return matches(n.parent) || n.name == "" && matches(n.parent.parent)
}
