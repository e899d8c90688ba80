package project

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/firmware"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
)

// draft is the target that the user gave, with what can be proposed for it.
type draft struct {
	config.Target
	// tinyGoIsComplete says that Target.TinyGo generates as it is. If not, it is written as a comment for the user to finish.
	tinyGoIsComplete bool
	// smallestPart says that the memories are those of the smallest among several parts.
	smallestPart bool
}

// newDraft returns nil after reporting an error.
func newDraft(target config.Target, report *diag.List) *draft {
	p := plan.Load(plan.Disk, target, report)
	if p == nil {
		return nil
	}
	d := &draft{Target: target}
	if p.Document.Kind == input.SVD {
		d.proposeNames(p)
		d.proposeTinyGo(p)
	}
	return d
}

// proposeTinyGo fills in the key tinygo, unless the chip is known not to be a Cortex-M.
func (d *draft) proposeTinyGo(p *plan.Plan) {
	var report diag.List
	options := firmware.WithDefaults(config.TinyGo{}, p.Registers.Device, plan.Disk.Loader, &report)
	core, known := firmware.FindCore(options.CPU)
	if !known && options.CPU != "" {
		return
	}
	options.CPU = core.Name
	d.TinyGo = &options
	d.smallestPart = slices.ContainsFunc(report, func(found *diag.Diagnostic) bool { return found.Code == diag.CodeSmallestPart })
	d.tinyGoIsComplete = firmware.New(options, p.Registers, &report) != nil
}

// proposeNames pins the name of each package that is kept, and adds a view for each family of peripherals.
func (d *draft) proposeNames(kept *plan.Plan) {
	everything := kept.Target
	everything.Only = nil
	whole := kept.Registers
	if len(kept.Target.Only) > 0 {
		if p := plan.New(plan.Disk, everything, kept.Document, new(diag.List)); p != nil {
			whole = p.Registers
		}
	}
	for _, pin := range whole.Pins() {
		if slices.ContainsFunc(kept.Registers.Packages, func(pkg *regplan.Package) bool { return pkg.Name == pin.To }) {
			d.Packages = append(d.Packages, pin)
		}
	}
	peripherals := kept.Registers.Peripherals()
	isLeftOut := func(name string) bool {
		return !slices.ContainsFunc(peripherals, func(p *svd.Peripheral) bool { return p.Name == name })
	}
	for _, view := range whole.ProposeViews() {
		view.Members = slices.DeleteFunc(view.Members, isLeftOut)
		given := slices.ContainsFunc(d.Views, func(other config.View) bool { return other.Name == view.Name })
		if len(view.Members) > 1 && !given {
			d.Views = append(d.Views, view)
		}
	}
}
