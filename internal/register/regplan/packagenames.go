package regplan

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// packageName is a package's name, with its name in the first release if that differs.
type packageName struct{ name, forwarder string }

// packageNames returns a name for each group of peripherals. A group is called by its stem (spi) if it is the main layout
// with that stem, and else by an instance (tim2). It never takes a name that is pinned, or that another group used to have.
func packageNames(device *svd.Device, groups [][]*svd.Peripheral, pins []naming.Rename, report *diag.List) []packageName {
	scope := naming.NewScope(supportPackages...)
	pinned := pinnedNames(device, groups, pins, scope, report)
	released := prefixNames(device, groups, pinned, scope)

	stemmer := newStemmer(device)
	choices := make([]stemChoice, len(groups))
	instances := map[string]int{}
	for i, group := range groups {
		choice := stemmer.choose(group)
		instances[choice.stem] += choice.instances
		if !isEmpty(group[0].Block) { // with no registers, there is nothing to import it for
			choices[i] = choice
		}
	}
	names := make([]packageName, len(groups))
	try := func(i int, name string) {
		switch {
		case names[i].name != "":
		case name == released[i]:
			names[i].name = name
		case pinned[i] == "" && name == naming.Package(name) && scope.Take(name):
			names[i] = packageName{name, released[i]}
		}
	}
	for i, choice := range choices {
		if others := instances[choice.stem] - choice.instances; choice.instances > mainLayoutRatio*others {
			try(i, choice.stem)
		}
	}
	for i, choice := range choices {
		try(i, choice.instance)
		try(i, released[i])
	}
	return names
}

// mainLayoutRatio says when a layout is clearly the main one: it has over twice the instances of the others together.
const mainLayoutRatio = 2
