package diff_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/diff/report"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/registers"
)

var (
	seeds     = flag.Uint64("seeds", 400, "the number of devices that TestImpactIsTrue mutates")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first")
)

// hardSeeds give rare cases: a removed list's values, a write-only flag that widens, and an element that the register's end cuts short.
var hardSeeds = []uint64{5164, 6293, 9037, 9918}

// TestImpactIsTrue mutates made-up devices, and checks each impact against what happened to the generated code.
func TestImpactIsTrue(t *testing.T) {
	truths := map[string]int{}
	all := slices.Clone(hardSeeds)
	for n := range *seeds {
		all = append(all, *firstSeed+n)
	}
	for _, seed := range all {
		m := maker{rand.New(rand.NewPCG(seed, 5))}
		before := m.device()
		after := before.clone()
		if seed%2 == 1 { // so that arrays are folded as often as they are unfolded
			m.mutate(before)
		} else {
			for range 1 + seed/2%3 {
				m.mutate(after)
			}
		}
		oldDoc, oldExports := generate(t, before)
		newDoc, newExports := generate(t, after)
		result := diff.Inputs(oldDoc, newDoc, new(diag.List))
		broken, altered := oldExports.against(newExports)
		if faults := check(result, oldExports, broken, altered); len(faults) > 0 {
			slices.Sort(faults)
			t.Errorf("seed %d:\n%s\n%s", seed, strings.Join(faults, "\n"), report.Text(result, false))
			if testing.Verbose() {
				t.Fatalf("old:%s\nnew:%s", before, after)
			}
		}
		truths[fmt.Sprintf("silent %t, breaking %t", len(altered) > 0, len(broken) > 0)]++
	}
	t.Log(truths)
	if len(truths) != 4 {
		t.Errorf("the mutations miss an outcome: %v", truths)
	}
}

func generate(t *testing.T, device *element) (*input.Document, exports) {
	t.Helper()
	model, err := svd.Parse("chip.svd", []byte(device.String()), svd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return &input.Document{Kind: input.SVD, Device: model}, deviceExports(t, model)
}

func deviceExports(t *testing.T, device *svd.Device) exports {
	t.Helper()
	files, err := registers.Files(regplan.New(device, regplan.Options{}, new(diag.List)), "out",
		emit.Origin{Source: "chip.svd", ImportPath: importPath})
	if err != nil {
		t.Fatal(err)
	}
	return exportsOf(t, files)
}

// check returns where a result and the truth disagree.
func check(result *diff.Result, old exports, broken, altered []string) (faults []string) {
	reported := accountsOf(result)
	for _, name := range broken {
		if !reported.covers(name, diff.Breaking) && !reported.covers(old[name].forwardsTo, diff.Breaking) {
			faults = append(faults, name+" breaks, and no silent or breaking change accounts for it")
		}
	}
	for _, name := range altered {
		if !reported.covers(name, diff.Silent) && !reported.covers(old[name].forwardsTo, diff.Silent) {
			faults = append(faults, name+" changes its meaning, and no silent change accounts for it")
		}
	}
	if len(broken) == 0 && (result.Count(diff.Breaking) > 0 || len(altered) == 0 && result.NeedsReview()) {
		faults = append(faults, "a false alarm")
	}
	return faults
}

// accounts has the most serious impact reported for each Go name, of all that is named after one, and of whole packages.
type accounts struct{ names, stems, packages map[string]diff.Impact }

func accountsOf(result *diff.Result) accounts {
	a := accounts{map[string]diff.Impact{}, map[string]diff.Impact{}, map[string]diff.Impact{}}
	for _, c := range result.Changes {
		for _, name := range c.Go {
			_, newType, _ := strings.Cut(name.New, " ")
			words := strings.FieldsFunc(name.Old+" "+newType, func(r rune) bool { return strings.ContainsRune(" [],()", r) })
			pkg, _, _ := strings.Cut(words[0], ".")
			a.names[words[0]] = max(a.names[words[0]], c.Impact)
			if name.Old == name.New && c.What != outline.Removed {
				continue
			}
			if c.What == outline.GoPackage || c.Element == outline.Peripheral && c.What == outline.Removed {
				a.packages[pkg] = diff.Silent // code has to leave the package before anything else matters
			}
			// A field's constants are named after its register and its getter.
			for _, verb := range []string{".With", ".Clear", ".Toggle", "."} {
				if i := strings.LastIndex(words[0], verb); i > len(pkg) {
					words = append(words, strings.TrimSuffix(words[0][len(pkg)+1:i], "_Write")+"_"+words[0][i+len(verb):])
				}
			}
			a.stems[words[0]] = max(a.stems[words[0]], c.Impact)
			for _, word := range words[1:] {
				a.stems[pkg+"."+word] = max(a.stems[pkg+"."+word], c.Impact)
			}
		}
	}
	return a
}

func (a accounts) covers(name string, least diff.Impact) bool {
	pkg, _, _ := strings.Cut(name, ".")
	if a.names[name] >= least || a.packages[pkg] >= least {
		return true
	}
	for i, r := range name + "." {
		if (r == '.' || r == '_') && a.stems[name[:i]] >= least {
			return true
		}
	}
	return false
}
