package regplan

import (
	"path"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/svd"
)

// userNames returns the names by which a user can mean a peripheral.
func userNames(p *svd.Peripheral) []string {
	names := []string{p.Name}
	if p.Dim != nil {
		names[0] = strings.ReplaceAll(strings.TrimSuffix(p.Name, "[%s]"), "%s", "")
		for _, in := range p.Instances() {
			names = append(names, strings.NewReplacer("[", "", "]", "").Replace(in.Name))
		}
	}
	return names
}

func matching(device *svd.Device, matches func(name string) bool) (found []*svd.Peripheral) {
	for _, p := range device.Peripherals {
		if slices.ContainsFunc(userNames(p), matches) {
			found = append(found, p)
		}
	}
	return found
}

// matchGlob returns the peripherals that a glob matches, in any letter case.
func matchGlob(device *svd.Device, glob string) ([]*svd.Peripheral, error) {
	if _, err := path.Match(glob, ""); err != nil {
		return nil, err
	}
	return matching(device, func(name string) bool {
		matched, _ := path.Match(strings.ToUpper(glob), strings.ToUpper(name))
		return matched
	}), nil
}

// MatchesAny reports whether a glob matches a peripheral of one of the devices.
func MatchesAny(devices []*svd.Device, glob string) bool {
	return slices.ContainsFunc(devices, func(device *svd.Device) bool {
		found, _ := matchGlob(device, strings.TrimSpace(glob))
		return len(found) > 0
	})
}

func didYouMean(device *svd.Device, name string) string {
	var names []string
	for _, p := range device.Peripherals {
		names = append(names, userNames(p)[0])
	}
	return suggest.Remedy(name, names)
}

func keep(device *svd.Device, only []string, report *diag.List) map[*svd.Peripheral]bool {
	kept := map[*svd.Peripheral]bool{}
	if len(only) == 0 {
		for _, p := range device.Peripherals {
			kept[p] = true
		}
		return kept
	}
	for _, p := range selectPeripherals(device, only, "only", diag.Pos{File: device.Pos.File}, report) {
		kept[p] = true
	}
	return kept
}

// selectPeripherals returns the peripherals that match any of the globs, in the device's order.
// It reports a glob that matches none, as an error in the named option.
func selectPeripherals(device *svd.Device, globs []string, option string, pos diag.Pos, report *diag.List) []*svd.Peripheral {
	selected := map[*svd.Peripheral]bool{}
	for glob := range strings.SplitSeq(strings.Join(globs, ","), ",") {
		glob = strings.TrimSpace(glob)
		found, err := matchGlob(device, glob)
		if err != nil {
			report.Errorf(pos, "%s: %q is not a valid glob", option, glob).Fix("use *, ? and [...]")
		} else if len(found) == 0 {
			report.Errorf(pos, "%s: %q matches no peripheral", option, glob).Fix("%s", didYouMean(device, strings.Trim(glob, "*")))
		}
		for _, p := range found {
			selected[p] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(device.Peripherals), func(p *svd.Peripheral) bool { return !selected[p] })
}
