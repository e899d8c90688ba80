package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// mergeMappings returns own with the entries of included added. Neither is changed, since a file may be included again.
func (in *includer) mergeMappings(own, included *yamldoc.Node) *yamldoc.Node {
	if !in.spend(included.Pos, len(own.Pairs)+len(included.Pairs)) {
		return own
	}
	merged := &yamldoc.Node{Kind: yamldoc.Mapping, Pos: own.Pos, Pairs: slices.Clone(own.Pairs)}
	places := make(map[string]int, len(own.Pairs))
	for i, entry := range own.Pairs {
		places[entry.Key] = i
	}
	for _, entry := range included.Pairs {
		if i, present := places[entry.Key]; present {
			merged.Pairs[i].Value = in.merge(entry.Key, merged.Pairs[i].Value, entry.Value)
		} else {
			merged.Pairs = append(merged.Pairs, entry)
		}
	}
	return merged
}

// merge combines two values of one key. Where they cannot both hold, the first does.
func (in *includer) merge(key string, first, second *yamldoc.Node) *yamldoc.Node {
	isDirective := strings.HasPrefix(key, "_") && key != "_name"
	if first.Kind == yamldoc.Sequence && !isNames(first) {
		in.patch.doubled[first] = true
	}
	switch {
	case first == second || second.Kind == yamldoc.Null:
		return first
	case first.Kind == yamldoc.Null && isDirective:
		return second
	case first.Kind == yamldoc.Mapping && second.Kind == yamldoc.Mapping:
		return in.mergeMappings(first, second)
	case isNames(first) && isNames(second) && (first.Kind == yamldoc.Sequence || second.Kind == yamldoc.Sequence):
		return in.join(first, second)
	case key == "description" || key == "_svd" || sameMeaning(first, second):
		return first
	}
	report := in.report.Notef
	if first.Kind != second.Kind || isDirective {
		report = in.report.Warnf // a rule is lost, where otherwise a value is overridden
	}
	report(second.Pos, diag.CodePatchConflict, "this %s is not applied, since %s gives another", key, first.Pos).
		Fix("remove one, or write both in the same form")
	return first
}

// isNames reports whether n is a name or a list of them, and not a [value, description] or [min, max] pair.
func isNames(n *yamldoc.Node) bool {
	if n.Kind == yamldoc.Mapping || n.Kind == yamldoc.Null {
		return false
	}
	items := n.OneOrMany()
	if len(items) == 0 {
		return true
	}
	_, isNumber := parseNumber(strings.TrimPrefix(items[0].Text, "-"))
	return !isNumber
}

// join returns the items of both lists, each name once.
func (in *includer) join(first, second *yamldoc.Node) *yamldoc.Node {
	items := slices.Concat(first.OneOrMany(), second.OneOrMany())
	if !in.spend(second.Pos, len(items)) {
		return first
	}
	seen := map[string]bool{}
	items = slices.DeleteFunc(items, func(item *yamldoc.Node) bool {
		repeated := seen[item.Text] && item.Kind == yamldoc.Scalar
		seen[item.Text] = true
		return repeated
	})
	return &yamldoc.Node{Kind: yamldoc.Sequence, Pos: first.Pos, Items: items}
}

// sameMeaning compares two scalars or pairs, apart from the description of a value.
func sameMeaning(a, b *yamldoc.Node) bool {
	switch {
	case a.Kind != b.Kind:
		return false
	case a.Kind == yamldoc.Scalar:
		return sameText(a.Text, b.Text)
	case len(a.Items) < 2 || len(b.Items) < 2:
		return false
	}
	_, isRange := parseNumber(a.Items[1].Text)
	return sameText(a.Items[0].Text, b.Items[0].Text) && (!isRange || sameText(a.Items[1].Text, b.Items[1].Text))
}
