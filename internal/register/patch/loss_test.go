package patch_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

// sometimes returns one of the texts now and then, and else "". Elements thus tend to differ in only one way.
func sometimes(t *rapid.T, texts ...string) string {
	if rapid.IntRange(0, 5).Draw(t, "differs") < 5 {
		return ""
	}
	return rapid.SampledFrom(texts).Draw(t, "text")
}

func drawDefaults(t *rapid.T) string {
	return sometimes(t, "{access read-only}", "{access write-only}") + sometimes(t, "{resetValue 1}", "{resetValue 2}")
}

func drawField(t *rapid.T, i int) string {
	values := func(usage, entry string) string {
		return "{enumeratedValues " + usage + "{enumeratedValue " + entry + "}}"
	}
	return fmt.Sprintf("{field {name F%d}{bitOffset %d}{bitWidth 2}", i, 2*i) +
		sometimes(t, "{access read-only}", "{access write-only}", "{access read-write}{modifiedWriteValues oneToClear}") +
		sometimes(t, "{writeConstraint {range {minimum 1}{maximum 2}}}", "{readAction clear}") +
		sometimes(t, values("", "{name Tx}{value 1}"), values("", "{name Rx}{value 1}"),
			values("{usage write}", "{name Tx}{value 2}")) + "}"
}

// drawPeripheral returns a peripheral with the registers R0 to R3, each with the fields F0 and F1. R3 may be derived.
func drawPeripheral(t *rapid.T, name string, base int, sources ...string) string {
	text := fmt.Sprintf("<peripheral>{name %s}{baseAddress %d}%s<registers>", name, base, drawDefaults(t))
	for i := range 4 {
		head := fmt.Sprintf("{name R%d}{addressOffset %d}", i, 4*i)
		if i == 3 && rapid.Bool().Draw(t, "derived") {
			text += `<register derivedFrom="` + rapid.SampledFrom(sources).Draw(t, "source") + `">` + head + "</register>\n"
			continue
		}
		text += "{register " + head + drawDefaults(t) + sometimes(t, "{readAction modify}") +
			"{fields " + drawField(t, 0) + drawField(t, 1) + "}}\n"
	}
	return text + "</registers></peripheral>"
}

// A claim is one thing that a model says about a bit or a register, with words of which a report of its loss has one.
type claim struct {
	address uint64
	bit     int
	words   string
}

func claims(device *svd.Device) map[claim]bool {
	all := map[claim]bool{}
	for _, in := range device.Instances() {
		for _, l := range in.Registers() {
			all[claim{l.Address, 0, fmt.Sprintf("reset value %#x", l.Reset)}] = true
			for _, f := range l.Register.ExpandedFields() {
				for bit := f.LSB; bit <= f.MSB(); bit++ {
					for _, words := range fieldClaims(f) {
						all[claim{l.Address, bit, words}] = true
					}
				}
			}
		}
	}
	return all
}

func fieldClaims(f *svd.Field) []string {
	words := []string{
		"access " + string(f.Access) + "|differ in access",
		"modifiedWriteValues " + string(f.OnWrite) + "|plain writes|differ in modifiedWriteValues",
		"readAction " + string(f.OnRead) + "|plain reads|differ in readAction",
	}
	if f.Constraint.Kind == svd.WriteInRange {
		words = append(words, fmt.Sprintf("range %d to %d", f.Constraint.Min, f.Constraint.Max))
	}
	for _, v := range f.Values {
		for _, direction := range []svd.Usage{svd.UsageRead, svd.UsageWrite} {
			possible := direction == svd.UsageRead && f.Access.Readable() || direction == svd.UsageWrite && f.Access.Writable()
			if possible && v.Usage.Covers(direction) {
				words = append(words, fmt.Sprintf("value %s = %d|differ in access|the access|on %s", v.Name, v.Value, direction))
			}
		}
	}
	return words
}

var regroupings = []string{
	"P: {_array: {'R[01]': {}}}",
	"P: {_array: {'R[0-3]': {}}}",
	"Q: {_array: {'R[23]': {}}}",
	"P: {_cluster: {C%s: {'R[02]': {name: A}}}}",
	"P: {_cluster: {C: {R0: {}, R3: {}}}}",
	"P: {_cluster: {C%s: {'R[01]': {name: A}}}, _expand_cluster: C%s}",
	"P: {R0: {_array: {F?: {}}}}",
	"P: {R0: {_merge: F?}}",
	"P: {R1: {_split: F0}}",
	"P: {R0: {_derive: {F1: F0}}}",
	"P: {R1: {_derive: {F0: Q.R0.F1}}}",
	"P: {_derive: {R1: R0}}",
	"P: {_derive: {R0: R2}}",
	"P: {_derive: {R2: Q.R1}}",
	"P: {_modify: {R1: {derivedFrom: R2}}}",
	"P: {_copy: {R1: {_from: R3}}}",
	"Q: {_copy: {R3: {_from: R0}}}",
	"Q: {_copy: {R1: {_from: R3}}}",
	"_derive: {Q: P}",
	"_copy: {P: {from: Q}}",
	"_copy: {Q: {from: 'p.svd:P'}}",
	"_rebase: {Q: P}",
}

func TestWhatARuleDropsIsKeptOrReported(t *testing.T) {
	for _, rules := range regroupings {
		t.Run(rules, rapid.MakeCheck(func(t *rapid.T) {
			folder := files{"fix.yaml": rules, "p.svd": testenv.XML("<device>{name D}{size 32}{resetValue 0}<peripherals>" +
				drawPeripheral(t, "P", 0, "R0", "R1") + drawPeripheral(t, "Q", 64, "R0", "P.R0", "P.R3") + "</peripherals></device>")}
			before, err := folder.read("p.svd")
			if err != nil {
				t.Fatal(err)
			}
			after, err := folder.read("p.svd", "fix.yaml")
			if err != nil {
				t.Fatal(err)
			}
			var reports string
			for _, d := range after.Warnings {
				if d.Code == diag.CodePatchLoss || d.Code == diag.CodeAccessConflict {
					reports += d.Error() + "\n"
				}
			}
			kept := claims(after)
			for c := range claims(before) {
				if !kept[c] && !mentions(reports, c.words+"| more|yet writing") {
					t.Fatalf("%+v is lost, and the reports are:\n%s\nin\n%s", c, reports, folder["p.svd"])
				}
			}
			roundTrip(t, "p.svd", folder.options("fix.yaml"))
		}))
	}
}

func mentions(text, alternatives string) bool {
	for words := range strings.SplitSeq(alternatives, "|") {
		if strings.Contains(text, words) {
			return true
		}
	}
	return false
}
