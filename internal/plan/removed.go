package plan

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
)

// withoutRemoved drops from a target's options the peripherals that the earlier plan had and the devices lack, and warns of them.
func withoutRemoved(target config.Target, earlier *Plan, devices []*svd.Device, report *diag.List) config.Target {
	if earlier == nil {
		return target
	}
	var before []*svd.Device
	for _, p := range earlier.PerChip() {
		if p.Document.Kind == input.SVD {
			before = append(before, p.Document.Device)
		}
	}
	var removed []string
	isRemoved := func(glob string) bool {
		gone := regplan.MatchesAny(before, glob) && !regplan.MatchesAny(devices, glob)
		if gone {
			removed = append(removed, strings.TrimSpace(glob))
		}
		return gone
	}
	remaining := func(globs []string) (kept []string) {
		for _, list := range globs {
			kept = append(kept, slices.DeleteFunc(strings.Split(list, ","), isRemoved)...)
		}
		return kept
	}

	updated := target
	updated.Packages = slices.DeleteFunc(slices.Clone(target.Packages), func(pin naming.Rename) bool { return isRemoved(pin.From) })
	if only := remaining(target.Only); len(only) > 0 { // an empty list would keep everything
		updated.Only = only
	}
	updated.Views = nil
	for _, view := range target.Views {
		given := len(view.Members)
		if view.Members = remaining(view.Members); len(view.Members) > 0 || given == 0 {
			updated.Views = append(updated.Views, view)
		}
	}
	if target.Atomic != nil {
		atomic := *target.Atomic
		atomic.Except = remaining(atomic.Except)
		updated.Atomic = &atomic
	}
	if slices.SortFunc(removed, naming.Compare); len(removed) > 0 {
		report.Warnf(diag.Pos{File: devices[0].Pos.File}, diag.CodeRemovedPeripheral,
			"the config names peripherals that are gone: %s", strings.Join(slices.Compact(removed), ", ")).
			Fix("take them out of the config before you generate")
	}
	return updated
}
