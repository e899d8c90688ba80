package diff_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/diff/report"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

func vendor(t testing.TB, name string) (testenv.Vendor, *input.Document) {
	t.Helper()
	vendors := testenv.Vendors(t)
	i := slices.IndexFunc(vendors, func(v testenv.Vendor) bool { return v.Name == name })
	if i < 0 {
		t.Fatalf("there is no vendor file %s", name)
	}
	var problems diag.List
	doc := input.Load(source.Loader{}, vendors[i].Path, nil, &problems)
	if doc == nil {
		t.Fatal(problems)
	}
	return vendors[i], doc
}

// TestVendorUpdateIsAccountedFor applies the changes, as they are worded, to the old device.
// The outcome must be the new one's independent layout, so no difference can have gone unreported.
func TestVendorUpdateIsAccountedFor(t *testing.T) {
	for _, names := range [][2]string{
		{"STMicro/STM32F405", "ST-current/STM32F405"},
		{"ST-current/STM32F405", "STMicro/STM32F405"},
		{"STMicro/STM32F103xx", "ST-current/STM32F405"}, // far more changes than a comment holds
	} {
		t.Run(names[0], func(t *testing.T) {
			oldVendor, before := vendor(t, names[0])
			newVendor, after := vendor(t, names[1])
			result := diff.Inputs(before, after, new(diag.List))
			chip, fresh := partsOf(before.Device), partsOf(after.Device)
			chip.layout().Require(t, oldVendor.Layout(t))
			chip.apply(t, result.Changes, fresh)
			chip.layout().Require(t, newVendor.Layout(t))

			differences := 0
			oldLayout, newLayout := oldVendor.Layout(t), newVendor.Layout(t)
			for _, sides := range [][2]testenv.Layout{{oldLayout, newLayout}, {newLayout, oldLayout}} {
				for line := range sides[0] {
					if !sides[1][line] {
						differences++
					}
				}
			}
			markdown := string(report.Markdown(result))
			t.Logf("%d changes account for %d lines, in %d characters of Markdown", len(result.Changes), differences,
				utf8.RuneCountInString(markdown))
			if len(markdown) >= 65536 {
				t.Errorf("the Markdown has %d bytes", len(markdown))
			}
			if got, want := strings.Count(markdown, "- **silent**"), result.Count(diff.Silent); got != want {
				t.Errorf("the Markdown lists %d of %d silent changes", got, want)
			}
		})
	}
}

// part is a device, a peripheral, a register or a field, with no more than a layout knows of it.
type part struct {
	// at is an address, an offset or a bit.
	at       uint64
	bits     int
	children map[string]*part
}

func partsOf(device *svd.Device) *part {
	root := &part{children: map[string]*part{}}
	for _, in := range device.Instances() {
		p := &part{at: in.Address, children: map[string]*part{}}
		for _, l := range in.Registers() {
			r := &part{at: l.Address - in.Address, bits: l.Register.Size, children: map[string]*part{}}
			for _, f := range l.Register.ExpandedFields() {
				r.children[f.Name] = &part{at: uint64(f.LSB), bits: f.Width}
			}
			p.children[l.Path] = r
		}
		root.children[in.Name] = p
	}
	return root
}

func (root *part) layout() testenv.Layout {
	layout := testenv.Layout{}
	for _, p := range root.children {
		for _, r := range p.children {
			layout.AddRegister(p.at+r.at, r.bits)
			for _, f := range r.children {
				layout.AddField(p.at+r.at, int(f.at), f.bits)
			}
		}
	}
	return layout
}

func (root *part) find(path []string) *part {
	for _, name := range path {
		root = root.children[name]
	}
	return root
}

// apply makes the changes. What is added is copied from fresh.
func (root *part) apply(t *testing.T, changes []diff.Change, fresh *part) {
	// Paths have the new names, so the outer changes come first.
	for _, kind := range []outline.Kind{outline.Peripheral, outline.Register, outline.Field} {
		for _, what := range []outline.What{outline.Removed, outline.Renamed, outline.Moved, outline.Resized, outline.Added} {
			for _, c := range changes {
				if c.Element != kind || c.What != what {
					continue
				}
				for _, instance := range c.Instances {
					root.change(t, c, strings.Split(c.PathIn(instance), "."), fresh)
				}
			}
		}
	}
}

func (root *part) change(t *testing.T, c diff.Change, path []string, fresh *part) {
	siblings, name := root.find(path[:len(path)-1]).children, path[len(path)-1]
	p, msb := siblings[name], 0
	scan := func(format string, into ...any) bool {
		_, err := fmt.Sscanf(c.New, format, into...)
		return err == nil
	}
	switch {
	case c.What == outline.Removed:
		delete(siblings, name)
	case c.What == outline.Added:
		siblings[name] = fresh.find(path)
	case c.What == outline.Renamed:
		siblings[name] = siblings[c.Old]
		delete(siblings, c.Old)
	case scan("bit %d", &p.at):
		p.bits = 1
	case scan("bits %d:%d", &msb, &p.at):
		p.bits = msb - int(p.at) + 1
	case scan("offset 0x%x", &p.at), scan("0x%x", &p.at), scan("%d bits", &p.bits):
	default:
		t.Fatalf("%s: %s is not understood", c.Path(), c.Sentence())
	}
}

// TestRealImpactsAreTrue checks a vendor's update against the generated code, and then patches that fold much into arrays and clusters.
func TestRealImpactsAreTrue(t *testing.T) {
	_, oldF405 := vendor(t, "STMicro/STM32F405")
	_, newF405 := vendor(t, "ST-current/STM32F405")
	f103, plain := vendor(t, "ST-current/STM32F103")
	var problems diag.List
	patched := input.Load(source.Loader{}, f103.Path, []string{testenv.Corpus(t, "patch/2026/devices/stm32f103.yaml")}, &problems)
	if patched == nil {
		t.Fatal(problems)
	}
	for _, sides := range [][2]*input.Document{{oldF405, newF405}, {plain, patched}, {patched, plain}} {
		oldExports := deviceExports(t, sides[0].Device)
		broken, altered := oldExports.against(deviceExports(t, sides[1].Device))
		t.Logf("%d names break, and %d change their meaning", len(broken), len(altered))
		for _, fault := range check(diff.Inputs(sides[0], sides[1], &problems), oldExports, broken, altered) {
			t.Error(fault)
		}
	}
}

func TestNothingChangesBetweenEquals(t *testing.T) {
	for _, v := range testenv.Vendors(t) {
		if info, err := os.Stat(v.Path); err != nil || info.Size() > 30<<10 { // the small ones have the odd arrays and clashes
			continue
		}
		_, doc := vendor(t, v.Name)
		if result := diff.Inputs(doc, doc, new(diag.List)); len(result.Changes) > 0 {
			t.Errorf("%s differs from itself:\n%s", v.Name, report.Text(result, false))
		}
	}
}
