package regplan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// Assignment gives each peripheral of several chips the name of its package.
type Assignment map[*svd.Peripheral]string

// AssignPackages names the packages of a tree for several chips, so that a peripheral is in the same package
// on every chip that has it. Two peripherals therefore share a package only if no chip gives them different layouts.
func AssignPackages(chips []*svd.Device, pins []naming.Rename, report *diag.List) Assignment {
	peripherals := peripheralsAcross(chips)
	union := &svd.Device{Pos: chips[0].Pos}
	for _, p := range peripherals {
		union.Peripherals = append(union.Peripherals, p.first)
	}
	packages := mergeByStem(union, groupAcross(peripherals))
	groups := make([][]*svd.Peripheral, len(packages))
	for i, pkg := range packages {
		groups[i] = pkg.group()
	}
	assignment := Assignment{}
	for i, name := range packageNames(union, groups, pins, report) {
		for _, p := range packages[i].members {
			for _, onChip := range p.onChip {
				assignment[onChip] = name.name
			}
		}
	}
	return assignment
}

// groups returns the peripherals of one of the chips by package, and the packages' names.
func (a Assignment) groups(device *svd.Device) (groups [][]*svd.Peripheral, names []packageName) {
	places := map[string]int{}
	for _, p := range device.Peripherals {
		i, seen := places[a[p]]
		if !seen {
			i, places[a[p]] = len(groups), len(groups)
			groups, names = append(groups, nil), append(names, packageName{name: a[p]})
		}
		groups[i] = append(groups[i], p)
	}
	return groups, names
}

// chipPeripheral is the peripheral of one name, as each of the chips has it. Both maps are by the chip's index.
type chipPeripheral struct {
	first   *svd.Peripheral
	onChip  map[int]*svd.Peripheral
	layouts map[int]layout
}

// peripheralsAcross matches the chips' peripherals by name, and returns them in natural order.
func peripheralsAcross(chips []*svd.Device) []*chipPeripheral {
	var all []*chipPeripheral
	byName := map[string][]*chipPeripheral{} // a faulty SVD can use a name twice
	layouts := map[*svd.Block]layout{}
	for chip, device := range chips {
		seen := map[string]int{}
		for _, p := range device.Peripherals {
			nth := seen[p.Name]
			seen[p.Name]++
			if nth == len(byName[p.Name]) {
				added := &chipPeripheral{first: p, onChip: map[int]*svd.Peripheral{}, layouts: map[int]layout{}}
				all, byName[p.Name] = append(all, added), append(byName[p.Name], added)
			}
			if _, known := layouts[p.Block]; !known {
				layouts[p.Block] = layoutOf(p.Block)
			}
			match := byName[p.Name][nth]
			match.onChip[chip], match.layouts[chip] = p, layouts[p.Block]
		}
	}
	slices.SortStableFunc(all, comparePeripherals)
	return all
}

func comparePeripherals(a, b *chipPeripheral) int { return naming.Compare(a.first.Name, b.first.Name) }

// chipPackage is a package of a tree for several chips, with its layout on each chip that has a member.
type chipPackage struct {
	members []*chipPeripheral
	layouts map[int]layout
}

func (pkg *chipPackage) add(members ...*chipPeripheral) {
	for _, p := range members {
		pkg.members = append(pkg.members, p)
		for chip, l := range p.layouts {
			pkg.layouts[chip] = l
		}
	}
	slices.SortStableFunc(pkg.members, comparePeripherals)
}

// accepts reports whether p has one of the package's layouts, and on no chip another layout than its members.
func (pkg *chipPackage) accepts(p *chipPeripheral) bool {
	related := false
	for chip, own := range p.layouts {
		if l, present := pkg.layouts[chip]; present && l != own {
			return false
		}
		for _, l := range pkg.layouts {
			related = related || l == own
		}
	}
	return related && !isEmpty(p.first.Block)
}

func (pkg *chipPackage) group() []*svd.Peripheral {
	group := make([]*svd.Peripheral, len(pkg.members))
	for i, p := range pkg.members {
		group[i] = p.first
	}
	return group
}

// groupAcross puts each peripheral in the first package that accepts it.
// Those that most chips have go first, since they decide what a shared driver can do.
func groupAcross(peripherals []*chipPeripheral) []*chipPackage {
	peripherals = slices.Clone(peripherals)
	slices.SortStableFunc(peripherals, func(a, b *chipPeripheral) int { return cmp.Compare(len(b.onChip), len(a.onChip)) })
	var packages []*chipPackage
	for _, p := range peripherals {
		i := slices.IndexFunc(packages, func(pkg *chipPackage) bool { return pkg.accepts(p) })
		if i < 0 {
			i, packages = len(packages), append(packages, &chipPackage{layouts: map[int]layout{}})
		}
		packages[i].add(p)
	}
	slices.SortStableFunc(packages, func(a, b *chipPackage) int { return comparePeripherals(a.members[0], b.members[0]) })
	return packages
}

// mergeByStem joins the packages that have one stem, if no chip has two of them.
// One chip's CAN and another's CAN1 and CAN2 are then all in the package can, whatever their layouts.
func mergeByStem(union *svd.Device, packages []*chipPackage) []*chipPackage {
	stemmer := newStemmer(union)
	stems := make([]string, len(packages))
	onChip := map[string]map[int]bool{}
	contested := map[string]bool{}
	for i, pkg := range packages {
		stem := stemmer.choose(pkg.group()).stem
		if stems[i] = stem; onChip[stem] == nil {
			onChip[stem] = map[int]bool{}
		}
		for chip := range pkg.layouts {
			contested[stem] = contested[stem] || onChip[stem][chip]
			onChip[stem][chip] = true
		}
	}
	var merged []*chipPackage
	for i, pkg := range packages {
		if first := slices.Index(stems, stems[i]); first < i && !contested[stems[i]] {
			packages[first].add(pkg.members...)
		} else {
			merged = append(merged, pkg)
		}
	}
	return merged
}

// GlobsFor returns the globs that apply to one of several chips. It drops those that match only on the other chips.
// A glob that matches on none stays with the first chip, which reports it.
func GlobsFor(chip *svd.Device, chips []*svd.Device, globs []string) []string {
	var kept []string
	for _, list := range globs {
		for glob := range strings.SplitSeq(list, ",") {
			if MatchesAny([]*svd.Device{chip}, glob) || chip == chips[0] && !MatchesAny(chips, glob) {
				kept = append(kept, glob)
			}
		}
	}
	return kept
}
