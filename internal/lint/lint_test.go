package lint_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/lint"
	"github.com/regsmith/regsmith/internal/register/patch"
	"github.com/regsmith/regsmith/internal/testenv"
)

var allVendors = flag.Bool("all-vendors", false, "check the patches for the large vendor files too")

const faulty = "testdata/faulty.svd"

// check lints a target. Any fixes are applied after its own patches, as the includes of one file.
func check(t *testing.T, target config.Target, fixes ...string) []lint.Finding {
	t.Helper()
	findings, err := tryCheck(target, fixes...)
	if err != nil {
		t.Fatalf("%v\nwith %.2000q", err, fixes)
	}
	return lint.Arrange(findings, nil)
}

func tryCheck(target config.Target, fixes ...string) ([]lint.Finding, error) {
	files := map[string]string{"fixes.yaml": "_include:\n"}
	for i, fix := range fixes {
		name := fmt.Sprintf("fix%d.yaml", i)
		files[name] = fix
		files["fixes.yaml"] += "- " + name + "\n"
	}
	if len(fixes) > 0 {
		target.Patches = append(slices.Clip(target.Patches), "fixes.yaml")
	}
	return lint.Check(source.Loader{ReadFile: func(path string) ([]byte, error) {
		if text, ok := files[path]; ok {
			return []byte(text), nil
		}
		return os.ReadFile(path)
	}}, target)
}

func TestFindings(t *testing.T) {
	text, err := os.ReadFile(faulty)
	if err != nil {
		t.Fatal(err)
	}
	want, got := map[int][]string{}, map[int][]string{}
	comment := regexp.MustCompile(`> <!-- (.*) -->`)
	for i, line := range strings.Split(string(text), "\n") {
		if m := comment.FindStringSubmatch(line); m != nil {
			want[i+1] = slices.Sorted(strings.FieldsSeq(m[1]))
		}
	}
	for _, f := range check(t, config.Target{Input: faulty}) {
		words := append(got[f.Pos.Line], f.Code)
		if f.Patch != "" {
			words = append(words, "fixed")
		}
		got[f.Pos.Line] = slices.Sorted(slices.Values(words))
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("findings by line (-want +got):\n%s", diff)
	}
}

// identity does not change when a patch moves an element's line to itself.
func identity(f lint.Finding) string { return f.Code + " " + f.Where + ": " + f.What }

// answers are what a datasheet would say about testdata/faulty.svd: a value for each placeholder of a finding's patch.
var answers = map[string]string{
	"field-overlap TIMER.CR.DIV": "3 2 0 3", "field-overlap TIMER.CR.RUN": "9 1 8 1", "value-too-wide TIMER.CR.EDGE": "3",
	"field-past-end TIMER.CR.TOP": "28 4", "field-past-end TIMER.BYTE.P%s": "0 2 4 0-3",
	"register-overlap TIMER.VALUE": "0x24", "misaligned TIMER.HALF": "0xe 16", "odd-size TIMER.ODD": "32",
	"reset-too-wide TIMER.BYTE": "0xff 8", "leading-zeros TIMER.PRE": "2", "access-conflict TIMER.ID": "read-write",
	"short-stride TIMER.CH[%s].CMP[%s]": "4 32", "peripheral-overlap WATCH": "0x4000",
	"interrupt-clash WATCH": "WATCH 4", "interrupt-clash ZONE": "ZONE 3", "unmarked-flags TIMER.SR": "_W0C",
}

func withAnswers(f lint.Finding) string {
	text := f.Patch
	for _, answer := range strings.Fields(answers[f.Code+" "+f.Where]) {
		text = strings.Replace(text, patch.Placeholder, answer, 1)
	}
	return text
}

var placeholder = regexp.MustCompile(patch.Placeholder + `(.*) # now (.*)`)

// withPresentValues fills in a patch so that it changes nothing, apart from marking flags.
func withPresentValues(text string) string {
	return strings.ReplaceAll(placeholder.ReplaceAllString(text, "$2$1"), patch.Placeholder, "_W1C")
}

func TestPatchesAreRefusedUntilFilledIn(t *testing.T) {
	for _, f := range check(t, config.Target{Input: faulty}) {
		if f.Patch == "" || f.Code == diag.CodeNameClash {
			continue
		}
		if _, err := tryCheck(config.Target{Input: faulty}, f.Patch); err == nil || !strings.Contains(err.Error(), patch.Placeholder) {
			t.Errorf("got the error %v for\n%s", err, f.Patch)
		}
	}
}

func TestEachPatchRemovesItsFindingAndAddsNone(t *testing.T) {
	target := config.Target{Input: faulty}
	before := check(t, target)
	for _, f := range before {
		if f.Patch == "" {
			continue
		}
		for _, left := range check(t, target, withAnswers(f)) {
			known := slices.ContainsFunc(before, func(old lint.Finding) bool { return identity(old) == identity(left) })
			if identity(left) == identity(f) || !known && left.Code != diag.CodePatchNoEffect {
				t.Errorf("after\n%sthere is %s", f.Patch, left.Text())
			}
		}
	}
}

// checkFixes applies all the patches of one rule at a time, and expects each to find its element.
// Those that do not need an answer from a datasheet must also remove their findings.
func checkFixes(t *testing.T, target config.Target) {
	fixes, fixed := map[string][]string{}, map[string]bool{}
	for _, f := range check(t, target) {
		if !slices.Contains(diag.Codes(), f.Code) || f.Pos.File == "" {
			t.Errorf("no known rule or no place: %s", f.Text())
		}
		// The patch reader rightly refuses a value that is still too wide.
		if f.Patch != "" && f.Code != diag.CodeValueTooWide {
			fixes[f.Code], fixed[identity(f)] = append(fixes[f.Code], withPresentValues(f.Patch)), !placeholder.MatchString(f.Patch)
		}
	}
	for rule, patches := range fixes {
		t.Logf("%s: %d patches", rule, len(patches))
		for _, left := range check(t, target, patches...) {
			faultInFix := left.Code != diag.CodePatchNoEffect && strings.HasPrefix(left.Code, "patch-") && left.Severity > diag.Note &&
				strings.HasPrefix(left.Pos.File, "fix")
			if left.Code == rule && fixed[identity(left)] || faultInFix {
				t.Errorf("after the patches for %s there is %s", rule, left.Text())
			}
		}
	}
}

func TestPatchesForVendorsFiles(t *testing.T) {
	const largest = 40 << 10 // packed
	for _, vendor := range testenv.Vendors(t) {
		if info, err := os.Stat(vendor.Path); err == nil && (info.Size() <= largest || *allVendors) {
			t.Run(vendor.Name, func(t *testing.T) {
				t.Parallel()
				checkFixes(t, config.Target{Input: vendor.Path})
			})
		}
	}
}

func TestPatchesAfterOtherPatches(t *testing.T) {
	checkFixes(t, config.Target{
		Input:   testenv.Corpus(t, "svd/ST-current/STM32F103.svd.gz"),
		Patches: []string{testenv.Corpus(t, "patch/2026/devices/stm32f103.yaml")},
	})
}

func TestBindingsFindingsHaveKnownRules(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Corpus(t, "dma") + "/*/*.[ty][xa][tm]*")
	seen := map[string]bool{}
	for _, path := range paths {
		findings, _ := lint.Check(source.Loader{}, config.Target{Input: path}) // not all are bindings
		for _, f := range findings {
			if seen[f.Code] = true; f.Code == "other" || !slices.Contains(diag.Codes(), f.Code) {
				t.Errorf("no known rule: %s", f.Text())
			}
		}
	}
	if !seen["incomplete"] || len(seen) < 2 {
		t.Errorf("%d files gave only the rules %v", len(paths), seen)
	}
}
