package regplan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// packageNames returns a name for each group of peripherals.
func packageNames(device *svd.Device, groups [][]*svd.Peripheral, pins []naming.Rename, report *diag.List) []string {
	scope := naming.NewScope(supportPackages...)
	names := pinnedNames(device, groups, pins, scope, report)
	all := make([]string, len(device.Peripherals))
	for i, p := range device.Peripherals {
		all[i] = lowerName(p)
	}
	slices.Sort(all)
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

// pinnedNames returns the names that the user chose, and "" for the other groups.
func pinnedNames(device *svd.Device, groups [][]*svd.Peripheral, pins []naming.Rename, scope *naming.Scope, report *diag.List) []string {
	names := make([]string, len(groups))
	pinnedBy := make([]string, len(groups))
	for _, pin := range pins {
		found := matching(device, func(name string) bool { return name == pin.From })
		if len(found) == 0 {
			found = matching(device, func(name string) bool { return strings.EqualFold(name, pin.From) })
		}
		if len(found) == 0 {
			report.Errorf(pin.Pos, "the device has no peripheral %q", pin.From).Fix("%s", didYouMean(device, pin.From))
			continue
		}
		i := slices.IndexFunc(groups, func(group []*svd.Peripheral) bool { return slices.Contains(group, found[0]) })
		switch {
		case names[i] == pin.To && pin.To != "":
		case naming.Package(pin.To) != pin.To:
			report.Errorf(pin.Pos, "%q cannot name a package", pin.To).Fix("use %q", naming.Package(pin.To))
		case names[i] != "":
			report.Errorf(pin.Pos, "%s has the same layout as %s, whose package is pinned as %s", pin.From, pinnedBy[i], names[i]).
				Fix("keep one of the two names")
		case slices.Contains(supportPackages, pin.To):
			report.Errorf(pin.Pos, "%s is the name of a support package", pin.To).Fix("choose another")
		case !scope.Take(pin.To):
			other := pinnedBy[slices.Index(names, pin.To)]
			report.Errorf(pin.Pos, "%s is pinned for %s too, whose layout differs from %s's", pin.To, other, pin.From).
				Fix("give each layout its own name")
		default:
			names[i], pinnedBy[i] = pin.To, pin.From
		}
	}
	return names
}
