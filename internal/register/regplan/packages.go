package regplan

import (
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/svd"
)

// Options are the user's choices for a plan.
type Options struct {
	// Only, if not empty, keeps the peripherals that match one of these globs. It changes no name.
	Only []string
	// Pins gives the package that holds the peripheral From the name To.
	Pins []naming.Rename
	// Views are further packages, each of which gives several peripherals one type.
	Views []config.View
	// Assigned, in a tree for several chips, decides the packages and their names. Pins is then ignored.
	Assigned Assignment
	// Reserved are names that the caller declares in each package or on its Block.
	Reserved []string
}

// supportPackages are kept free with or without --host, so that asking for it renames nothing.
var supportPackages = []string{"mmio", "sim", "gdb", "devmem"}

// New names everything in a device. It returns nil after reporting an error in the options.
func New(device *svd.Device, options Options, report *diag.List) *Plan {
	var problems diag.List
	var groups [][]*svd.Peripheral
	var names []packageName
	if options.Assigned != nil {
		groups, names = options.Assigned.groups(device)
	} else {
		groups = groupByLayout(device.Peripherals)
		names = packageNames(device, groups, options.Pins, &problems)
	}
	kept := keep(device, options.Only, &problems)
	views := buildViews(device, options.Views, names, kept, &problems)
	*report = append(*report, problems...)
	if problems.Has(diag.Error) {
		return nil
	}
	plan := &Plan{Device: device, packageOf: map[*svd.Peripheral]*Package{}}
	var namers []*namer
	for i, group := range groups {
		pkg := &Package{Name: names[i].name, Forwarder: names[i].forwarder, First: group[0]}
		for _, p := range group {
			if kept[p] {
				plan.packageOf[p] = pkg
			}
		}
		if slices.ContainsFunc(group, func(p *svd.Peripheral) bool { return kept[p] }) {
			plan.Packages = append(plan.Packages, pkg)
			namers = append(namers, &namer{Package: pkg, group: group, kept: kept})
		}
	}
	for _, view := range views {
		plan.Views = append(plan.Views, view.Package)
	}
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, n := range slices.Concat(namers, views) {
		workers.Go(func() error {
			n.namePackage(options.Reserved)
			return nil
		})
	}
	_ = workers.Wait() // naming cannot fail
	byName := func(a, b *Package) int { return strings.Compare(a.Name, b.Name) }
	slices.SortFunc(plan.Packages, byName)
	slices.SortFunc(plan.Views, byName)
	for _, pkg := range plan.Packages { // a view's clashes are its members', so they are not reported again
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
		if i, seen := places[l]; seen && !isEmpty(p.Block) {
			groups[i] = append(groups[i], p)
		} else {
			places[l] = len(groups)
			groups = append(groups, []*svd.Peripheral{p})
		}
	}
	return groups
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
