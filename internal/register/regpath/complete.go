package regpath

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/svd"
)

// Continuations returns the paths that have the same names as typed up to its last dot, and one more.
// They are without brackets, which Find does not need and a shell would take for a pattern.
func Continuations(device *svd.Device, typed string) []string {
	parent := typed[:strings.LastIndexByte(typed, '.')+1]
	var paths []string
	add := func(name string) { paths = append(paths, parent+brackets.Replace(name)) }
	switch selection, err := Find(device, strings.TrimSuffix(parent, ".")); {
	case parent == "":
		for _, in := range device.Instances() {
			add(in.Name)
		}
	case err != nil || selection.Field != nil:
	case selection.IsRegister:
		for _, f := range selection.Registers[0].Register.ExpandedFields() {
			add(f.Name)
		}
	default:
		for _, l := range selection.Registers {
			add(segment(l, strings.Count(parent, ".")-1))
		}
	}
	return slices.Compact(paths)
}
