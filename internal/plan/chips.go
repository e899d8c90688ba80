package plan

import (
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
)

// PerChip returns the plan of each chip, or p alone if its target has a single input.
func (p *Plan) PerChip() []*Plan {
	if len(p.Chips) == 0 {
		return []*Plan{p}
	}
	return p.Chips
}

// loadChips is [LoadUpdate] for a target with several chips.
func loadChips(files Files, target config.Target, earlier *Plan, report *diag.List) *Plan {
	var found diag.List
	defer func() { *report = append(*report, found.Distinct()...) }()

	chips := slices.SortedStableFunc(slices.Values(target.Chips), func(a, b config.Chip) int { return strings.Compare(a.Tag, b.Tag) })
	if target.Input != "" {
		found.Errorf(chips[0].Pos, "the target has both an input and chips").Fix("keep one of the two")
	}
	checkTags(chips, &found)
	docs, devices := readChips(files, chips, target.Patches, &found)
	if found.Has(diag.Error) {
		return nil
	}
	target = withoutRemoved(target, earlier, devices, &found)
	packages := regplan.AssignPackages(devices, target.Packages, &found)
	if found.Has(diag.Error) {
		return nil
	}
	p := &Plan{Target: target}
	for i, chip := range chips {
		one := &Plan{Target: targetFor(target, chip, devices[i], devices), Document: docs[i], Chip: chip.Tag, packages: packages}
		if one.complete(files, &found) != nil {
			p.Chips, p.Problems = append(p.Chips, one), append(p.Problems, one.Problems...)
			p.ImportPath, p.Package = one.ImportPath, one.Package
		}
	}
	if found.Has(diag.Error) {
		return nil
	}
	return p
}

func readChips(files Files, chips []config.Chip, patches []string, report *diag.List) (docs []*input.Document, devices []*svd.Device) {
	for _, chip := range chips {
		doc := input.Load(files.Loader, chip.Input, patches, report)
		switch {
		case doc == nil:
		case doc.Kind != input.SVD:
			report.Errorf(chip.Pos, "the input of the chip %s is %s", chip.Tag, doc.Kind).Fix("give an SVD, or a patch that names one")
		default:
			docs, devices = append(docs, doc), append(devices, doc.Device)
		}
	}
	return docs, devices
}

// targetFor returns the target for one chip alone. A glob or a view need not match on every chip.
func targetFor(target config.Target, chip config.Chip, device *svd.Device, all []*svd.Device) config.Target {
	one := target
	one.Input, one.Chips, one.Views = chip.Input, nil, nil
	// An empty list would keep everything, so a chip that nothing matches keeps the whole list, and reports it.
	if only := regplan.GlobsFor(device, all, target.Only); len(only) > 0 {
		one.Only = only
	}
	for _, view := range target.Views {
		given := len(view.Members)
		if view.Members = regplan.GlobsFor(device, all, view.Members); len(view.Members) > 0 || given == 0 {
			one.Views = append(one.Views, view)
		}
	}
	if target.Atomic != nil {
		atomic := *target.Atomic
		atomic.Except = regplan.GlobsFor(device, all, atomic.Except)
		one.Atomic = &atomic
	}
	return one
}

var validTag = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_]{0,63}$`)

// toolchainTags are the build tags that Go or TinyGo sets whatever the chip is, or that mean something else to them.
var toolchainTags = strings.Fields(`
	aix android darwin dragonfly freebsd hurd illumos ios js linux netbsd openbsd plan9 solaris unix wasip1 wasip2 windows zos
	386 amd64 arm arm64 loong64 mips mips64 mips64le mipsle ppc64 ppc64le riscv64 s390x wasm
	asan cgo gc gccgo ignore msan purego race tinygo baremetal cortexm`)

func checkTags(chips []config.Chip, report *diag.List) {
	for i, chip := range chips {
		// The tag is also part of file names, on file systems that ignore case too.
		twin := slices.IndexFunc(chips[:i], func(other config.Chip) bool { return strings.EqualFold(other.Tag, chip.Tag) })
		switch {
		case !validTag.MatchString(chip.Tag):
			report.Errorf(chip.Pos, "%q cannot be a chip's build tag", chip.Tag).
				Fix("use up to 64 ASCII letters, digits and _, as in stm32f405")
		case slices.Contains(toolchainTags, chip.Tag):
			report.Errorf(chip.Pos, "the build tag %s already has a meaning to Go or TinyGo", chip.Tag).
				Fix("use the chip's name, as in stm32f405")
		case strings.HasSuffix(chip.Tag, "_test"):
			report.Errorf(chip.Pos, "Go would take the files of the chip %s for tests", chip.Tag).
				Fix("choose a tag that does not end in _test")
		case twin >= 0:
			report.Errorf(chip.Pos, "the build tags %s and %s differ in no more than case", chips[twin].Tag, chip.Tag).Fix("rename one")
		}
	}
}
