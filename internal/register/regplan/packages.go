package regplan

import (
	"path"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/svd"
)

// Options are the user's choices for a plan.
type Options struct {
	// Only, if not empty, keeps the peripherals that match one of these globs. It changes no name.
	Only []string
	// Pins gives the package that holds the peripheral From the name To.
	Pins []naming.Rename
}

// supportPackages are kept free with or without --host, so that asking for it renames nothing.
var supportPackages = []string{"mmio", "sim", "gdb", "devmem"}

// New names everything in a device. It returns nil after reporting an error in the options.
func New(device *svd.Device, options Options, report *diag.List) *Plan {
	var problems diag.List
	groups := groupByLayout(device.Peripherals)
	names := packageNames(device, groups, options.Pins, &problems)
	kept := keep(device, options.Only, &problems)
	*report = append(*report, problems...)
	if len(problems) > 0 {
		return nil
	}
	plan := &Plan{Device: device, packageOf: map[*svd.Peripheral]*Package{}}
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, group := range groups {
		pkg := &Package{Name: names[i], First: group[0]}
		for _, p := range group {
			if kept[p] {
				plan.packageOf[p] = pkg
			}
		}
		if slices.ContainsFunc(group, func(p *svd.Peripheral) bool { return kept[p] }) {
			plan.Packages = append(plan.Packages, pkg)
			workers.Go(func() error {
				pkg.name(group, kept)
				return nil
			})
		}
	}
	_ = workers.Wait() // naming cannot fail
	slices.SortFunc(plan.Packages, func(a, b *Package) int { return strings.Compare(a.Name, b.Name) })
	for _, pkg := range plan.Packages {
		plan.Clashes = append(plan.Clashes, pkg.clashes...)
	}
	plan.nameInterrupts()
	return plan
}

// groupByLayout keeps the natural order, within each group and among their first members.
func groupByLayout(peripherals []*svd.Peripheral) [][]*svd.Peripheral {
	var groups [][]*svd.Peripheral
	layouts, places := map[*svd.Block]layout{}, map[layout]int{}
	for _, p := range peripherals {
		l, known := layouts[p.Block]
		if !known {
			l = layoutOf(p.Block)
			layouts[p.Block] = l
		}
		// Peripherals with no registers are unrelated, so each gets its own package.
		if i, seen := places[l]; seen && len(p.Registers)+len(p.Clusters) > 0 {
			groups[i] = append(groups[i], p)
		} else {
			places[l] = len(groups)
			groups = append(groups, []*svd.Peripheral{p})
		}
	}
	return groups
}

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
	for glob := range strings.SplitSeq(strings.Join(only, ","), ",") {
		glob = strings.TrimSpace(glob)
		found, err := matchGlob(device, glob)
		if err != nil {
			report.Errorf(diag.Pos{File: device.Pos.File}, "only: %q is not a valid glob", glob).Fix("use *, ? and [...]")
		} else if len(found) == 0 {
			report.Errorf(diag.Pos{File: device.Pos.File}, "only: %q matches no peripheral", glob).
				Fix("%s", didYouMean(device, strings.Trim(glob, "*")))
		}
		for _, p := range found {
			kept[p] = true
		}
	}
	return kept
}

func (p *Plan) nameInterrupts() {
	var claims tier
	p.Interrupts = make([]Interrupt, len(p.Device.Interrupts))
	for i, irq := range p.Device.Interrupts {
		p.Interrupts[i] = Interrupt{irq, "IRQ_" + naming.Part(irq.Name)}
		claims.add(&p.Interrupts[i].Const, newElement(irq.Name, nil, irq.Pos, atValue, uint64(max(irq.Number, -irq.Number))))
	}
	claims.resolve(naming.NewScope(), "", &p.Clashes)
}
