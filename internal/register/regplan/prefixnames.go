package regplan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// prefixNames fills in the names that are not pinned, by the first release's rule: the group's common prefix if no other
// peripheral has it, and else its first member's name. Programs import these names, so the rule must never change.
func prefixNames(device *svd.Device, groups [][]*svd.Peripheral, pinned []string, scope *naming.Scope) []string {
	names := slices.Clone(pinned)
	all := sortedNames(device)
	for i, group := range groups {
		if names[i] != "" {
			continue
		}
		name := commonPrefix(group)
		if name == "" || countWithPrefix(all, name) > len(group) {
			name = firstName(group[0])
		}
		if name = naming.Package(name); slices.Contains(supportPackages, name) {
			name += "_pkg"
		}
		names[i] = scope.Claim(name, fmt.Sprintf("%#x", group[0].Address))
	}
	return names
}

func sortedNames(device *svd.Device) []string {
	return slices.Sorted(slices.Values(mapped(device.Peripherals, lowerName)))
}

func lowerName(p *svd.Peripheral) string { return strings.ToLower(userNames(p)[0]) }

func firstName(p *svd.Peripheral) string {
	if p.Dim == nil || p.Dim.IsArray() {
		return lowerName(p)
	}
	return p.Dim.Expand(p.Name, 0)
}

// commonPrefix ends neither within a number (UART10 and UART11 give uart) nor with an underscore.
func commonPrefix(group []*svd.Peripheral) string {
	prefix := lowerName(group[0])
	for _, p := range group[1:] {
		for name := lowerName(p); !strings.HasPrefix(name, prefix); {
			prefix = prefix[:len(prefix)-1]
		}
	}
	for _, p := range group {
		if rest := lowerName(p)[len(prefix):]; rest != "" && strings.IndexByte(naming.Digits, rest[0]) >= 0 {
			prefix = strings.TrimRight(prefix, naming.Digits)
			break
		}
	}
	return strings.TrimRight(prefix, "_")
}

func countWithPrefix(sorted []string, prefix string) int {
	start, _ := slices.BinarySearch(sorted, prefix)
	end, _ := slices.BinarySearch(sorted, prefix+"\xff")
	return end - start
}
