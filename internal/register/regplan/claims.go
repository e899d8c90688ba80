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

// claim is a wish for a name. If it loses a clash, *name gains a suffix from its own owner.
type claim struct {
	name *string
	owner
	// verb, if set, makes the name a stem that also needs the methods made from it.
	verb string
}

// owner is the element that a name is for.
type owner struct {
	// label is its name in the SVD.
	label string
	pos   diag.Pos
	// group, and failing that place, gives a loser its suffix.
	group string
	kind  placeKind
	place uint64
	// rank orders rivals: the lowest wins, and among equals the first in the model's order.
	rank int
}

type placeKind uint8

const (
	atOffset placeKind = iota
	atBit
	atValue
)

// The ranks, which add up.
const (
	rankRespelt = 1 << iota
	rankArray
	rankAlternate
	rankIndexed
)

func newOwner(name string, dim *svd.Dim, pos diag.Pos, kind placeKind, place uint64) owner {
	o := owner{label: name, pos: pos, kind: kind, place: place}
	if dim != nil {
		o.rank += rankArray
	} else if stem(name) != name {
		o.rank += rankRespelt
	}
	return o
}

func (o owner) suffixes() []string {
	var place string
	switch o.kind {
	case atOffset:
		place = fmt.Sprintf("%#x", o.place)
	case atBit:
		place = fmt.Sprintf("Bit%d", o.place)
	case atValue:
		place = strconv.FormatUint(o.place, 10)
	}
	if group := naming.Part(o.group); group != "" {
		return []string{group, place}
	}
	return []string{place}
}

// tier is a set of claims of equal standing, such as a package's registers.
type tier []claim

func (t *tier) add(name *string, o owner) { *t = append(*t, claim{name: name, owner: o}) }

// addAccessors claims each name in a, for an element with the given dim.
func (t *tier) addAccessors(a *Accessors, o owner, dim *svd.Dim, verb string) {
	for i := range a.Elements {
		element := o
		element.place += dim.Offset(i)
		*t = append(*t, claim{&a.Elements[i], element, verb})
	}
	if a.Indexed != "" {
		if a.Elements != nil {
			o.rank += rankIndexed // CCRx is our own name, and yields to the datasheet's
		}
		*t = append(*t, claim{&a.Indexed, o, verb})
	}
}

// settle grants the claims. All that can have their wish get it before any loser takes a suffix.
// Where is the path of the element that holds them.
func (t tier) settle(scope *naming.Scope, where string, clashes *[]Clash) {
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
		if c.group == "" && !strings.EqualFold(c.label, "reserved") { // those are meant to be repeated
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

func newMethodScope() *naming.Scope { return naming.NewScope(naming.VetMethods...) }
