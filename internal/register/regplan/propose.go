package regplan

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/svd"
)

// ProposeViews returns a view for each family of near relations: peripherals with one stem or one groupName, in
// several layouts, whose view keeps at least half of the smallest. Each can be generated beside the plan's packages.
func (p *Plan) ProposeViews() []config.View {
	scope := naming.NewScope(supportPackages...)
	for _, pkg := range slices.Concat(p.Packages, p.Views) {
		scope.Take(pkg.Name)
		scope.Take(pkg.Forwarder)
	}
	var views []config.View
	for _, relatives := range p.relatives() {
		for len(relatives) > 1 {
			var family []relative
			if family, relatives = splitFamily(relatives); len(family) < 2 {
				continue
			}
			if members := p.memberGlobs(family); members != nil {
				views = append(views, config.View{Name: claimViewName(family, scope), Members: members})
			}
		}
	}
	slices.SortFunc(views, func(a, b config.View) int { return strings.Compare(a.Name, b.Name) })
	return views
}

// relative is a package that may belong to a family.
type relative struct {
	*Package
	stem string
	// size counts its registers and fields.
	size int
}

var serialStem = regexp.MustCompile(`^(lp|le|e)?us?art$`)

// relatives returns the sets of packages that are linked by a stem or a groupName, each with its largest layout first.
func (p *Plan) relatives() [][]relative {
	type set struct {
		members []relative
		keys    []string
	}
	var sets []set
	stemmer := newStemmer(p.Device)
	for _, pkg := range p.Packages {
		if isEmpty(pkg.First.Block) {
			continue
		}
		stem := stemmer.choose(mapped(pkg.Peripherals, func(named *Peripheral) *svd.Peripheral { return named.Peripheral })).stem
		if match := oneWordAndNumber.FindStringSubmatch(stem); match != nil {
			stem = match[1]
		}
		joined := set{[]relative{{pkg, stem, sizeOf(pkg.First.Block)}}, []string{serialStem.ReplaceAllString(stem, "usart")}}
		for _, peripheral := range pkg.Peripherals {
			if group := lowerPart(peripheral.Group); group != "" {
				joined.keys = append(joined.keys, group)
			}
		}
		var apart []set
		for _, other := range sets {
			if slices.ContainsFunc(other.keys, func(key string) bool { return slices.Contains(joined.keys, key) }) {
				joined = set{append(other.members, joined.members...), append(other.keys, joined.keys...)}
			} else {
				apart = append(apart, other)
			}
		}
		sets = append(apart, joined)
	}
	return mapped(sets, func(s set) []relative {
		slices.SortFunc(s.members, func(a, b relative) int {
			return cmp.Or(cmp.Compare(b.size, a.size), naming.Compare(a.First.Name, b.First.Name), strings.Compare(a.Name, b.Name))
		})
		return s.members
	})
}

func sizeOf(b *svd.Block) (size int) {
	for _, r := range b.Registers {
		size += r.Dim.Len()
		for _, f := range namedFields(r) {
			size += r.Dim.Len() * f.Dim.Len()
		}
	}
	for _, c := range b.Clusters {
		size += c.Dim.Len() * sizeOf(c.Block)
	}
	return size
}

// splitFamily returns the first of the relatives with those that are near it, and the rest.
func splitFamily(relatives []relative) (family, rest []relative) {
	family = []relative{relatives[0]}
	for _, next := range relatives[1:] {
		larger := append(slices.Clip(family), next)
		var members []*svd.Peripheral
		for _, r := range larger {
			members = append(members, mapped(r.Peripherals, func(p *Peripheral) *svd.Peripheral { return p.Peripheral })...)
		}
		common := commonBlocks(comparableBlocks(members), map[*svd.Register][]int{})
		if 2*sizeOf(common[0]) >= next.size {
			family = larger
		} else {
			rest = append(rest, next)
		}
	}
	return family, rest
}

var globSyntax = regexp.MustCompile(`[*?[\\]`)

// memberGlobs returns a glob for each peripheral of a family, or nil if their names would select other peripherals too.
func (p *Plan) memberGlobs(family []relative) []string {
	var globs []string
	for _, r := range family {
		for _, peripheral := range r.Peripherals {
			globs = append(globs, globSyntax.ReplaceAllString(userNames(peripheral.Peripheral)[0], `\$0`))
		}
	}
	var problems diag.List
	if len(selectPeripherals(p.Device, globs, "", diag.Pos{}, &problems)) != len(globs) || len(problems) > 0 {
		return nil
	}
	slices.SortFunc(globs, naming.Compare)
	return globs
}

// claimViewName returns serial for UARTs and USARTs together, and else the commonest stem, with "any" in front if that is taken.
func claimViewName(family []relative, scope *naming.Scope) string {
	count := map[string]int{}
	for _, r := range family {
		count[r.stem] += len(r.Peripherals)
	}
	stem := slices.MaxFunc(family, func(a, b relative) int {
		return cmp.Or(cmp.Compare(count[a.stem], count[b.stem]), cmp.Compare(len(b.stem), len(a.stem)))
	}).stem
	if len(count) > 1 && serialStem.MatchString(stem) {
		stem = "serial"
	}
	if stem == naming.Package(stem) && scope.Take(stem) {
		return stem
	}
	return scope.Claim(naming.Package("any" + stem))
}
