package regplan

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// claim is a request for a name. If the name is taken, *name gets a suffix that comes from the element.
type claim struct {
	name *string
	element
	// verb is set for a field, whose name must also be free with the verb in front: F and WithF.
	verb string
}

// element is the peripheral, cluster, register, field or value that a name is for.
type element struct {
	// label is its name in the SVD.
	label string
	pos   diag.Pos
	// After a clash the suffix is group (the alternateGroup), or else place (an offset, a bit or a value).
	group string
	kind  placeKind
	place uint64
	// rank decides a clash: the lowest wins, and among equals the first in the model's order.
	rank int
}

type placeKind uint8

const (
	atOffset placeKind = iota
	atBit
	atValue
)

// The penalties that add up to an element's rank.
const (
	rankRespelled = 1 << iota
	rankArray
	rankAlternate
	rankIndexed
)

func newElement(name string, dim *svd.Dim, pos diag.Pos, kind placeKind, place uint64) element {
	e := element{label: name, pos: pos, kind: kind, place: place}
	if dim != nil {
		e.rank += rankArray
	} else if stem(name) != name {
		e.rank += rankRespelled
	}
	return e
}

func (e element) suffixes() []string {
	var place string
	switch e.kind {
	case atOffset:
		place = fmt.Sprintf("%#x", e.place)
	case atBit:
		place = fmt.Sprintf("Bit%d", e.place)
	case atValue:
		place = strconv.FormatUint(e.place, 10)
	}
	if group := naming.Part(e.group); group != "" {
		return []string{group, place}
	}
	return []string{place}
}

// tier is a set of claims that are resolved together, such as those of a package's registers.
type tier []claim

func (t *tier) add(name *string, e element) { *t = append(*t, claim{name: name, element: e}) }

// addAccessors claims each name in a, for an element with the given dim.
func (t *tier) addAccessors(a *Accessors, e element, dim *svd.Dim, verb string) {
	for i := range a.Elements {
		one := e
		one.place += dim.Offset(i)
		*t = append(*t, claim{&a.Elements[i], one, verb})
	}
	if a.Indexed != "" {
		if a.Elements != nil {
			e.rank += rankIndexed // CCRx is our own name, and yields to the datasheet's
		}
		*t = append(*t, claim{&a.Indexed, e, verb})
	}
}

// resolve gives each claim a name. Free names go first, so that a suffixed name never displaces one from the SVD.
// Where is the path of the enclosing element, for warnings.
func (t tier) resolve(scope *naming.Scope, where string, clashes *[]Clash) {
	byRank := func(a, b claim) int { return cmp.Compare(a.rank, b.rank) }
	if !slices.IsSortedFunc(t, byRank) {
		slices.SortStableFunc(t, byRank)
	}
	var losers []claim
	for _, c := range t {
		if !c.take(scope, *c.name) {
			losers = append(losers, c)
		}
	}
	for _, c := range losers {
		wanted := *c.name
		*c.name = scope.ClaimWith(func(name string) bool { return c.take(scope, name) }, wanted, c.suffixes()...)
		if c.group == "" && !strings.EqualFold(c.label, "reserved") { // vendors repeat that name on purpose
			warning := new(diag.List).Warnf(c.pos, diag.CodeNameClash, "the Go name %s for %s is taken", wanted, c.label).In(where).
				Fix("it is generated as %s, and a patch can rename it", *c.name)
			*clashes = append(*clashes, Clash{warning, c.label})
		}
	}
}

func (c claim) take(scope *naming.Scope, name string) bool {
	switch c.verb {
	case "":
		return scope.Take(name)
	case VerbWith:
		return scope.Take(name, c.verb+name)
	}
	return scope.Take(name, c.verb+name, c.verb+name+BitsEnding)
}

func newMethodScope(reserved ...string) *naming.Scope {
	return naming.NewScope(slices.Concat(naming.VetMethods, reserved)...)
}
