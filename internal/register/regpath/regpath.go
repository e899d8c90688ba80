// Package regpath finds the part of a device that a dotted path such as USART1.CR1.UE names.
package regpath

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/svd"
)

// Selection is a peripheral, a cluster, a register or a field.
type Selection struct {
	Instance svd.Instance
	// Registers are those of the peripheral or cluster, or the one register.
	Registers []svd.Located
	// IsRegister is set if the path reaches a register or a field.
	IsRegister bool
	// Field is set if it reaches a field.
	Field *svd.Field
}

// Find returns what path names. Letter case and an array's brackets matter only where two names
// differ in nothing else. Registers that differ only in their alternateGroup go by NAME_GROUP.
func Find(device *svd.Device, path string) (Selection, error) {
	first, rest, deeper := strings.Cut(path, ".")
	instances := device.Instances()
	matches, err := choose(instances, func(in svd.Instance) string { return in.Name }, first, "the device has no peripheral %q")
	if err != nil {
		return Selection{}, at(err, device.Pos, "")
	}
	selection := Selection{Instance: matches[0], Registers: matches[0].Registers()}
	if len(matches) > 1 {
		return Selection{}, at(ambiguous(first), matches[1].Peripheral.Pos, "")
	}
	where := selection.Instance.Name
	for depth := 0; deeper; depth++ {
		var name string
		name, rest, deeper = strings.Cut(rest, ".")
		if selection.IsRegister {
			if deeper {
				name += "." + rest
			}
			selection.Field, err = findField(selection.Registers[0].Register, name)
			if err != nil {
				return Selection{}, at(err, selection.Registers[0].Register.Pos, where)
			}
			break
		}
		if err := selection.descend(depth, name, deeper); err != nil {
			return Selection{}, at(err, selection.Instance.Peripheral.Pos, where)
		}
		where += "." + segment(selection.Registers[0], depth)
	}
	return selection, nil
}

// descend narrows the selection to the register or cluster with the name, at a depth of clusters.
func (s *Selection) descend(depth int, name string, deeper bool) *diag.Diagnostic {
	const missing = "there is no register or cluster %q"
	matches, err := choose(s.Registers, func(l svd.Located) string { return segment(l, depth) }, name, missing)
	if err != nil {
		withGroup := func(l svd.Located) string { return segment(l, depth) + "_" + l.Register.AlternateGroup }
		if matches, _ = choose(s.Registers, withGroup, name, missing); matches == nil {
			return err
		}
	}
	inCluster := func(l svd.Located) bool { return len(l.Clusters) > depth }
	if registers := slices.DeleteFunc(slices.Clone(matches), inCluster); len(registers) == 0 || deeper && len(registers) < len(matches) {
		s.Registers = slices.DeleteFunc(matches, func(l svd.Located) bool { return !inCluster(l) })
		return nil
	}
	matches = slices.DeleteFunc(matches, inCluster)
	if len(matches) > 1 {
		matches = slices.DeleteFunc(matches, func(l svd.Located) bool { return l.Register.AlternateGroup != "" })
	}
	if len(matches) != 1 {
		return ambiguous(name)
	}
	s.Registers, s.IsRegister = matches, true
	return nil
}

// segment returns one of the names in a register's path.
func segment(l svd.Located, depth int) string {
	if depth < len(l.Clusters) {
		c := l.Clusters[depth]
		return c.Cluster.Dim.Expand(c.Cluster.Name, c.Index)
	}
	return l.Register.Dim.Expand(l.Register.Name, l.Index)
}

// Field returns the field of r with the name, arrays expanded.
func Field(r *svd.Register, name string) (*svd.Field, error) {
	f, err := findField(r, name)
	if err != nil {
		return nil, at(err, r.Pos, r.Name)
	}
	return f, nil
}

func findField(r *svd.Register, name string) (*svd.Field, *diag.Diagnostic) {
	matches, err := choose(r.ExpandedFields(), func(f *svd.Field) string { return f.Name }, name, "there is no field %q")
	if err != nil {
		return nil, err
	}
	if len(matches) > 1 {
		return nil, ambiguous(name)
	}
	return matches[0], nil
}

var brackets = strings.NewReplacer("[", "", "]", "")

// choose returns the items that have exactly the name or, if none has, those that differ only in case and brackets.
func choose[T any](items []T, nameOf func(T) string, name, missing string) ([]T, *diag.Diagnostic) {
	var exact, loose []T
	var names []string
	for _, item := range items {
		itemName := nameOf(item)
		switch {
		case itemName == name:
			exact = append(exact, item)
		case strings.EqualFold(brackets.Replace(itemName), brackets.Replace(name)):
			loose = append(loose, item)
		}
		names = append(names, itemName)
	}
	switch {
	case exact != nil:
		return exact, nil
	case loose != nil:
		return loose, nil
	}
	return nil, diag.Errorf(diag.Pos{}, missing, name).Fix("%s", suggest.Remedy(name, slices.Compact(names)))
}

func ambiguous(name string) *diag.Diagnostic {
	return diag.Errorf(diag.Pos{}, "%q names more than one element", name).
		Fix("give the exact letter case, add _GROUP for an alternateGroup, or rename one with a patch")
}

func at(err *diag.Diagnostic, pos diag.Pos, where string) error {
	err.Pos = pos
	return err.In(where)
}
