package config

import (
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// Chip is one of the inputs of a tree for several chips.
type Chip struct {
	// Tag is the build tag that chooses the chip.
	Tag string
	// Input is an SVD, or a patch that names one.
	Input string
	Pos   diag.Pos
}

// View is a package that gives several peripherals one type, with what they have in common.
type View struct {
	// Name is the package's.
	Name string
	// Members are globs for the peripherals' names.
	Members []string
	// Pos is empty for a view from the command line.
	Pos diag.Pos
}

// Atomic gives the offsets from a register at which a write sets, clears or toggles bits.
// An offset is 0 if the chip has no such mirror.
type Atomic struct {
	Set, Clear, Toggle uint64
	// Except are globs for the peripherals that have no mirrors.
	Except []string
	Pos    diag.Pos
}

// ParseView reads a view as the command line gives it: NAME=GLOB,GLOB.
func ParseView(text string) (View, error) {
	name, members, _ := strings.Cut(text, "=")
	view := View{Name: strings.TrimSpace(name), Members: strings.FieldsFunc(members, func(r rune) bool { return r == ',' || r == ' ' })}
	if view.Name == "" || len(view.Members) == 0 {
		return View{}, fmt.Errorf("the view %q needs a name and members, as in serial=USART*,UART*", text)
	}
	return view, nil
}

func (r reader) chips(node *yamldoc.Node) []Chip {
	var chips []Chip
	for _, pair := range node.AsMapping(r.report) {
		chips = append(chips, Chip{Tag: pair.Key, Input: r.path(node.Require(r.report, pair.Key)), Pos: pair.Pos})
	}
	if len(chips) == 0 && (node.Kind == yamldoc.Null || node.Kind == yamldoc.Mapping) {
		r.report.Errorf(node.Pos, "no chip is given").Fix("give each chip's build tag and input, as in stm32f405: f405.svd")
	}
	return chips
}

func (r reader) views(node *yamldoc.Node) []View {
	var views []View
	for _, pair := range node.AsMapping(r.report) {
		view := View{Name: pair.Key, Members: pair.Value.AsStrings(r.report), Pos: pair.Pos}
		if len(view.Members) == 0 {
			r.report.Errorf(pair.Pos, "the view %q has no member", pair.Key).Fix("list its peripherals, as in [USART*, UART*]")
		}
		views = append(views, view)
	}
	return views
}

func (r reader) atomic(node *yamldoc.Node) *Atomic {
	if node == nil {
		return nil
	}
	node.Allow(r.report, "set", "clear", "toggle", "except")
	used := map[uint64]string{0: "the register itself"}
	offset := func(key string) uint64 {
		given := node.Get(key)
		if given == nil {
			return 0
		}
		reported := len(*r.report)
		value := given.AsUint(r.report)
		if other, taken := used[value]; taken && len(*r.report) == reported {
			r.report.Errorf(given.Pos, "the offset %#x for %s is also that of %s", value, key, other).
				Fix("give the mirror's own offset, or leave the key out")
		}
		used[value] = key
		return value
	}
	atomic := &Atomic{
		Set: offset("set"), Clear: offset("clear"), Toggle: offset("toggle"),
		Except: node.Get("except").AsStrings(r.report), Pos: node.Pos,
	}
	if node.Get("set") == nil && node.Get("clear") == nil && node.Get("toggle") == nil {
		r.report.Errorf(node.Pos, "atomic gives no offset").Fix("give set, clear or toggle, as in set: 0x2000")
	}
	return atomic
}
