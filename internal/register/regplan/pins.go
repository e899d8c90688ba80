package regplan

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// pinnedNames returns the names that the user chose, and "" for the other groups.
func pinnedNames(device *svd.Device, groups [][]*svd.Peripheral, pins []naming.Rename, scope *naming.Scope, report *diag.List) []string {
	names := make([]string, len(groups))
	pinnedBy := make([]string, len(groups))
	for _, pin := range pins {
		found := findPeripheral(device, pin.From)
		if found == nil {
			report.Errorf(pin.Pos, "the device has no peripheral %q", pin.From).Fix("%s", didYouMean(device, pin.From))
			continue
		}
		i := slices.IndexFunc(groups, func(group []*svd.Peripheral) bool { return slices.Contains(group, found) })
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

// findPeripheral returns the first peripheral with a name, preferring the exact letter case, or nil.
func findPeripheral(device *svd.Device, wanted string) *svd.Peripheral {
	found := matching(device, func(name string) bool { return name == wanted })
	if len(found) == 0 {
		found = matching(device, func(name string) bool { return strings.EqualFold(name, wanted) })
	}
	if len(found) == 0 {
		return nil
	}
	return found[0]
}

// Pins returns the pins that hold each package to its present name. Each names the peripheral that the package is
// called after, if there is one. A package is left out if all its peripherals' names lead to a namesake in another.
func (p *Plan) Pins() []naming.Rename {
	var pins []naming.Rename
	for _, pkg := range p.Packages {
		var candidates []string
		for _, peripheral := range pkg.Peripherals {
			if name := userNames(peripheral.Peripheral)[0]; p.packageOf[findPeripheral(p.Device, name)] == pkg {
				candidates = append(candidates, name)
			}
		}
		if len(candidates) > 0 {
			best := slices.IndexFunc(candidates, func(name string) bool { return strings.HasPrefix(strings.ToLower(name), pkg.Name) })
			pins = append(pins, naming.Rename{From: candidates[max(best, 0)], To: pkg.Name})
		}
	}
	return pins
}
