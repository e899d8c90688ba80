package diff_test

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/gitrev"
	"github.com/regsmith/regsmith/internal/diff/report"
	"github.com/regsmith/regsmith/internal/diff/targets"
	"github.com/regsmith/regsmith/internal/diff/uses"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

var driverSeeds = flag.Uint64("driver-seeds", 16, "the number of devices that TestUsesMissNothing mutates")

// A trial is a made-up device before and after an edit, with drivers for it. Its files are in the folder name.
type trial struct {
	name          string
	before, after *element
	// onlySpare is set if the edit is to a peripheral that no driver imports.
	onlySpare bool
	// drivers has the source of each, by its function's name.
	drivers map[string]string
}

func newTrial(seed uint64) (*trial, maker) {
	m := maker{rand.New(rand.NewPCG(seed, 19))}
	tr := &trial{name: fmt.Sprint("s", seed), before: m.device(), onlySpare: seed%8 == 7, drivers: map[string]string{}}
	tr.after = tr.before.clone()
	spare := m.element("peripheral")
	spare.tags = map[string]string{"name": "SPARE", "baseAddress": "0x50000000"}
	edited := spare.clone()
	edited.tags["baseAddress"] = "0x50001000"
	m.mutate(edited)
	for range 1 + seed%3 {
		if tr.onlySpare {
			break
		} else if seed%5 == 0 { // so that arrays are folded as well as unfolded
			m.mutate(tr.before)
		} else {
			m.mutate(tr.after)
		}
	}
	tr.before.children, tr.after.children = append(tr.before.children, spare), append(tr.after.children, edited)
	return tr, m
}

var view = config.View{Name: "all", Members: []string{"[ARTU]*"}}

// allowsView reports whether both sides' peripherals, apart from the spare one, have something in common.
func (tr *trial) allowsView(t *testing.T) bool {
	return !slices.ContainsFunc([]*element{tr.before, tr.after}, func(e *element) bool {
		device, err := svd.Parse("chip.svd", []byte(e.String()), svd.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return regplan.New(device, regplan.Options{Views: []config.View{view}}, new(diag.List)) == nil
	})
}

// TestUsesMissNothing edits devices under random drivers, and compiles and runs the drivers before and after.
// A driver that stops compiling, or whose trace on a recording bus changes, must have a line among the uses.
func TestUsesMissNothing(t *testing.T) {
	testenv.Tool(t, "git", "git")
	const batch = 50
	outcomes := map[string]int{}
	for first := *firstSeed; first < *firstSeed+*driverSeeds; first += batch {
		t.Run(fmt.Sprint(first), func(t *testing.T) { runTrials(t, first, min(first+batch, *firstSeed+*driverSeeds), outcomes) })
	}
	t.Log(outcomes)
	for _, outcome := range []string{"broken", "altered", "unaffected and not named"} {
		if outcomes[outcome] == 0 {
			t.Errorf("no driver is %s", outcome)
		}
	}
}

// runTrials puts all its trials in one module and one config, so that the go command runs only a few times.
func runTrials(t *testing.T, first, end uint64, outcomes map[string]int) {
	module := testenv.NewModule(t)
	t.Chdir(module.Dir)
	var trials []*trial
	var all []gen.Target
	configText := "targets:\n"
	for seed := first; seed < end; seed++ {
		tr, m := newTrial(seed)
		target := gen.Target{Input: tr.name + "/chip.svd", Output: tr.name + "/chip"}
		views := ""
		if tr.allowsView(t) {
			target.Views, views = []config.View{view}, fmt.Sprintf(", views: {%s: %q}", view.Name, view.Members)
		}
		configText += fmt.Sprintf("  - {input: %s, output: %s%s}\n", target.Input, target.Output, views)
		trials, all = append(trials, tr), append(all, target)
		tr.writeDrivers(m, module, generateTree(t, module, target, tr.before))
	}
	module.Write(gen.ConfigName, []byte(configText))
	before := runDrivers(module, trials)
	commitAll(t)

	compiled := make([]*trial, len(trials))
	for i, tr := range trials {
		compiled[i] = tr.thoseThatCompile(t, generateTree(t, module, all[i], tr.after))
	}
	revision, err := gitrev.Open(".", "HEAD")
	if err != nil {
		t.Fatal(err)
	}
	var problems diag.List
	result := targets.Config(revision, gen.ConfigName, all, &uses.Query{Patterns: []string{"./..."}, Tags: []string{}},
		&problems)
	if result == nil {
		t.Fatal(problems.Errors())
	}
	after := runDrivers(module, compiled)
	for _, tr := range trials {
		tr.check(t, result, before, after, outcomes)
	}
}

func generateTree(t *testing.T, module *testenv.Module, target gen.Target, device *element) *tree {
	module.Write(target.Input, []byte(device.String()))
	result, err := gen.Generate(target)
	if err == nil {
		err = gen.Write(result)
	}
	if err != nil {
		t.Fatal(err)
	}
	return parseTree(t, result.ImportPath, result.Files)
}

func (tr *trial) file(driver string) string { return tr.name + "/drivers/" + driver + ".go" }

func (tr *trial) writeDrivers(m maker, module *testenv.Module, generated *tree) {
	paths := slices.DeleteFunc(slices.Sorted(maps.Keys(generated.files)), func(p string) bool {
		return path.Base(p) == "mmio" || path.Base(p) == "spare"
	})
	for i := range []int{3, 40, 40}[m.IntN(3)] { // a few drivers leave some instances unused
		name := fmt.Sprint("D", i)
		pkgPath, _ := pick(m, append(paths, paths[1:]...)) // the first has only constants
		pkg, _ := generated.Import(pkgPath)
		tr.drivers[name] = m.driver(name, pkg, generated.root+"/mmio")
		module.Write(tr.file(name), []byte(tr.drivers[name]))
	}
}

func (tr *trial) thoseThatCompile(t *testing.T, generated *tree) *trial {
	kept := &trial{name: tr.name, drivers: map[string]string{}}
	for name, source := range tr.drivers {
		file, err := parser.ParseFile(generated.positions, name, source, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := (&types.Config{Importer: generated}).Check("drivers", generated.positions, []*ast.File{file}, nil); err == nil {
			kept.drivers[name] = source
		}
	}
	return kept
}

const recorder = `
type bus struct{}

func (bus) Load(addr uint64, size int) uint64 {
	fmt.Print(" load ", addr, size)
	return 0x6b93d1e58c27a4f9 & (1<<(8*size) - 1)
}

func (bus) Store(addr uint64, size int, value uint64) { fmt.Print(" store ", addr, size, value) }

func note(value any) { fmt.Print(" note ", value) }

func run(name string, driver func()) {
	defer func() { fmt.Println(" panic", recover() != nil) }()
	fmt.Print(name)
	driver()
}
`

// runDrivers returns the trace of each driver, by its file. It removes the files of any other drivers.
func runDrivers(module *testenv.Module, trials []*trial) map[string]string {
	var imports, calls strings.Builder
	for _, tr := range trials {
		_ = os.RemoveAll(module.Path(tr.name + "/drivers")) // a file that stayed would fail the build
		if len(tr.drivers) > 0 {
			fmt.Fprintf(&imports, "import %s %q\n", tr.name, path.Join(testenv.ModulePath, tr.name, "drivers"))
		}
		for _, name := range slices.Sorted(maps.Keys(tr.drivers)) {
			module.Write(tr.file(name), []byte(tr.drivers[name]))
			fmt.Fprintf(&calls, "run(%q, func() { %s.%s(bus{}, note) })\n", tr.file(name), tr.name, name)
		}
	}
	module.Write("_run/main.go", fmt.Appendf(nil, "package main\nimport \"fmt\"\n%s%s\nfunc main() {\n%s}\n", &imports, recorder, &calls))
	traces := map[string]string{}
	for line := range strings.Lines(module.Go("run", "-gcflags="+testenv.ModulePath+"/...=-N -l -dwarf=false", "./_run")) {
		file, trace, _ := strings.Cut(line, " ")
		traces[file] = trace
	}
	return traces
}

func commitAll(t *testing.T) {
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	for _, args := range []string{"init -q", "add -A", "-c user.name=test -c user.email=test@example.com commit -qm before"} {
		if output, err := exec.Command("git", strings.Fields(args)...).CombinedOutput(); err != nil {
			t.Fatalf("git %s: %v\n%s", args, err, output)
		}
	}
}

func (tr *trial) check(t *testing.T, all *diff.Result, before, after map[string]string, outcomes map[string]int) {
	result := diff.Result{HasUses: true}
	named := map[string]bool{}
	for _, c := range all.Changes {
		if c.Target == tr.name+"/chip" {
			result.Changes = append(result.Changes, c)
			for _, line := range c.Uses {
				named[line.File] = named[line.File] || c.Impact >= diff.Breaking
			}
		}
	}
	if tr.onlySpare && (len(result.Changes) == 0 || result.NeedsReview()) {
		t.Errorf("%s: for an edit to a peripheral that no driver imports, got\n%s", tr.name, report.Text(&result, false))
	}
	for name, source := range tr.drivers {
		file, outcome := tr.file(name), "altered"
		switch trace, compiles := after[file]; {
		case !compiles:
			outcome = "broken"
		case trace == before[file] && named[file]:
			outcome = "unaffected but named"
		case trace == before[file]:
			outcome = "unaffected and not named"
		}
		outcomes[outcome]++
		if !named[file] && !strings.HasPrefix(outcome, "unaffected") {
			result.HasUses = false
			t.Errorf("%s is %s, and no change names it:\n%s%s%s\n%s",
				file, outcome, source, before[file], after[file], report.Text(&result, false))
		}
	}
}
