package patch_test

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/regsmith/regsmith/svd"
)

// TestMain makes the property tests repeatable. -rapid.seed on the command line still holds.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	m.Run()
}

// hardware returns each register's address and reset value, without its name.
func hardware(device *svd.Device) []string {
	var all []string
	for _, in := range device.Instances() {
		for _, l := range in.Registers() {
			all = append(all, fmt.Sprintf("%#x=%#x", l.Address, l.Reset))
		}
	}
	slices.Sort(all)
	return all
}

// reshapings regroup the registers R<channel>_<slot>, and so must leave the hardware as it is. Each is a series of patches.
var reshapings = [][]string{
	{"_array: {R0_?: {}}"},
	{"_array: {R?_0: {}}", "_expand_array: R%s_0"},
	{"_array: {R0_?: {}, R1_?: {}}", "_cluster: {C%s: {'R[01]_%s': {name: V%s}}}"},
	{"_array: {R0_?: {}, R1_?: {}}", "_cluster: {C%s: {'R[01]_%s': {name: V%s}}}", "C%s: {_expand_array: V%s}", "_expand_cluster: C%s"},
	{"_cluster: {C%s: {R?_0: {name: V0}, R?_1: {name: V1}}}", "C%s: {_array: {V?: {}}}", "_expand_cluster: C%s", "_expand_array: '*'"},
	{"_cluster: {C%s: {R?_0: {name: V0}, R?_1: {name: V1}, _cluster: {D%s: {V?: {}}}}}"},
	{"_cluster: {C%s: {R?_0: {name: V0}, R?_1: {name: V1}, _cluster: {D%s: {V?: {}}}}}", "C%s: {_expand_cluster: D%s}"},
	{"_cluster: {C%s: {R?_0: {name: V0}, R?_1: {name: V1}, _cluster: {D%s: {V?: {}}}}}", "_expand_cluster: C%s"},
	{"_derive: {R1_?: R0_0}", "_array: {R1_?: {}, R0_?: {}}"},
}

func TestFoldingAndExpandingKeepAddressesAndResets(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		channels, slots := rapid.IntRange(2, 4).Draw(t, "channels"), rapid.IntRange(2, 4).Draw(t, "slots")
		var registers []string
		for i := range channels * slots {
			registers = append(registers, fmt.Sprintf("<register><name>R%d_%d</name><addressOffset>%d</addressOffset>"+
				"<resetValue>%d</resetValue></register>",
				i/slots, i%slots, 8+i/slots*32+i%slots*4, rapid.IntRange(0, 3).Draw(t, "reset")))
		}
		folder := files{"p.svd": "<device><name>D</name><size>32</size><peripherals>" +
			"<peripheral><name>P</name><baseAddress>0</baseAddress><registers>" +
			strings.Join(rapid.Permutation(registers).Draw(t, "order"), "\n") + "</registers></peripheral></peripherals></device>"}
		var patches []string
		for i, rules := range rapid.SampledFrom(reshapings).Draw(t, "patches") {
			patches = append(patches, fmt.Sprintf("%d.yaml", i))
			folder[patches[i]] = "P: {" + rules + "}"
		}
		before, _ := folder.read("p.svd")
		after, err := folder.read("p.svd", patches...)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(hardware(before), hardware(after)); diff != "" {
			t.Fatalf("(-before +after):\n%s", diff)
		}
	})
}

// TestDirectivesInAnyCombination includes several of the test cases at once, so that each meets what the others have left.
func TestDirectivesInAnyCombination(t *testing.T) {
	folder := chip(t)
	var cases []string
	for path, archive := range archives(t) {
		for _, f := range archive.Files {
			if folder[f.Name] = string(f.Data); strings.HasSuffix(f.Name, ".yaml") && !strings.Contains(f.Name, "/") {
				name := strings.NewReplacer("/", "-", `\`, "-").Replace(path) + f.Name
				folder[name], cases = string(f.Data), append(cases, name)
			}
		}
	}
	slices.Sort(cases)
	rapid.Check(t, func(t *rapid.T) {
		own := maps.Clone(folder)
		chosen := rapid.SliceOfN(rapid.SampledFrom(cases), 2, 5).Draw(t, "cases")
		own["all.yaml"] = "_include: [" + strings.Join(chosen, ", ") + "]"
		for _, patches := range [][]string{{"all.yaml"}, chosen} {
			if device, err := own.read("chip.svd", patches...); err == nil {
				checkResets(t, device)
				roundTrip(t, "chip.svd", own.options(patches...))
			}
		}
	})
}
