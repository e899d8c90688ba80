package regplan

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/svd"
)

// buildViews checks the views, and returns a namer for each, with a copy of every member that holds only what is common.
func buildViews(
	device *svd.Device, views []config.View, packages []packageName, kept map[*svd.Peripheral]bool, report *diag.List,
) []*namer {
	var namers []*namer
	for i, view := range views {
		if view.Pos.File == "" {
			view.Pos = diag.Pos{File: device.Pos.File}
		}
		reported := len(*report)
		checkViewName(view, views[:i], packages, report)
		if len(view.Members) == 0 {
			report.Errorf(view.Pos, "the view %s has no member", view.Name).Fix("list its peripherals, as in [USART*, UART*]")
			continue
		}
		members := selectPeripherals(device, view.Members, "view "+view.Name, view.Pos, report)
		if len(*report) > reported {
			continue
		}
		if n := buildView(view, members, kept, report); n != nil {
			namers = append(namers, n)
		}
	}
	return namers
}

func checkViewName(view config.View, earlier []config.View, packages []packageName, report *diag.List) {
	taken := slices.IndexFunc(packages, func(p packageName) bool { return p.name == view.Name || p.forwarder == view.Name })
	switch {
	case naming.Package(view.Name) != view.Name:
		report.Errorf(view.Pos, "%q cannot name a view, which is a package", view.Name).Fix("use %q", naming.Package(view.Name))
	case slices.Contains(supportPackages, view.Name):
		report.Errorf(view.Pos, "the view %s has the name of a support package", view.Name).Fix("choose another")
	case taken >= 0:
		report.Errorf(view.Pos, "the view %s has the name of a peripheral's package", view.Name).
			Fix("choose another, such as any%s, or pin that package to another name", view.Name)
	case slices.ContainsFunc(earlier, func(other config.View) bool { return other.Name == view.Name }):
		report.Errorf(view.Pos, "the view %s is given twice", view.Name).Fix("list all its members in one place")
	}
}

func buildView(view config.View, members []*svd.Peripheral, kept map[*svd.Peripheral]bool, report *diag.List) *namer {
	n := &namer{kept: map[*svd.Peripheral]bool{}, sizes: map[*svd.Register][]int{}}
	whole := comparableBlocks(members)
	blocks := commonBlocks(whole, n.sizes)
	if isEmpty(blocks[0]) {
		reportNothingInCommon(view, members, report)
		return nil
	}
	for i, member := range members {
		reduced := *member
		reduced.Block = blocks[i]
		n.group = append(n.group, &reduced)
		if kept[member] {
			n.kept[&reduced] = true
		}
	}
	if len(n.kept) == 0 {
		report.Warnf(view.Pos, diag.CodeViewLeftOut, "the view %s is not generated, because \"only\" keeps none of its members", view.Name).
			Fix("add a member to \"only\", or remove the view")
		return nil
	}
	n.Package = &Package{
		Name: view.Name, First: n.group[0], IsView: true, LeftOut: leftOut(blocks[0], whole), MixedSizes: len(n.sizes) > 0,
	}
	return n
}

// reportNothingInCommon names the first member that leaves the view empty.
func reportNothingInCommon(view config.View, members []*svd.Peripheral, report *diag.List) {
	last := 0
	for !isEmpty(commonBlocks(comparableBlocks(members[:last+1]), map[*svd.Register][]int{})[0]) {
		last++
	}
	names := mapped(members, func(p *svd.Peripheral) string { return userNames(p)[0] })
	cause := names[last] + " has no registers"
	if !isEmpty(members[last].Block) {
		cause = names[last] + " has no register with the name, offset and behaviour of one in " + strings.Join(names[:last], ", ")
	}
	report.Errorf(view.Pos, "the members of the view %s have nothing in common: %s", view.Name, cause).
		Fix("leave %s out of the view, or patch the registers so that they agree", names[last])
}
