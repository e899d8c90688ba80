package gen_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

const pumpsSVD = "testdata/setclear/chip.svd"

// runProgram generates a target with its host packages, and returns what the program in a folder of testdata prints.
func runProgram(t *testing.T, target gen.Target, folder string, args ...string) string {
	t.Helper()
	m := testenv.NewModule(t)
	target.Output, target.Host = m.Path("chip"), true
	result := generateRegisters(t, target)
	requireFormatted(t, result)
	if err := gen.Write(result); err != nil {
		t.Fatal(err)
	}
	program, err := os.ReadFile("testdata/" + folder + "/main.go")
	if err != nil {
		t.Fatal(err)
	}
	m.Write("main.go", program)
	return m.Go(append([]string{"run", "."}, args...)...)
}

const (
	pairTrace = `PUMP0.INTENSET <- 0x00000003 HOT DRY
PUMP0.INTENCLR <- 0x00000001 DRY
PUMP0.INTENCLR <- 0x00000000
INTENSET holds 0x2
`
	unaliasedTrace = `PUMP1.GUARD -> 0xa5000130 TRIPPED LEVEL=3
PUMP1.GUARD <- 0x5a000031 KEY=0x5a LEVEL=3 ARM
PUMP1.GUARD -> 0xa5000131 TRIPPED LEVEL=3 ARM
PUMP1.GUARD <- 0x00000030 LEVEL=3
GUARD holds 0x130
CORE.MODE -> 0x00000000
CORE.MODE <- 0x00000001
`
)

func TestSetAndClearActOnlyOnTheGivenBits(t *testing.T) {
	t.Parallel()
	want := `PUMP0.CTRL -> 0x00000004 LAMP
PUMP0.CTRL <- 0x00000007 LAMP FAST RUN
PUMP0.CTRL -> 0x00000007 LAMP FAST RUN
PUMP0.CTRL <- 0x00000005 LAMP RUN
PUMP0.CTRL -> 0x00000005 LAMP RUN
PUMP0.CTRL <- 0x00000001 RUN
CTRL holds 0x1
` + pairTrace + unaliasedTrace
	if diff := cmp.Diff(want, runProgram(t, gen.Target{Input: pumpsSVD}, "setclear")); diff != "" {
		t.Error(diff)
	}
}

// PUMP0 and PUMP1 share a package, and only one of them has the aliases. The chip has none for toggling.
func TestAtomicAliases(t *testing.T) {
	t.Parallel()
	want := `PUMP0.CTRL (set) <- 0x00000003 FAST RUN
PUMP0.CTRL (clear) <- 0x00000002 FAST
PUMP0.CTRL -> 0x00000005 LAMP RUN
PUMP0.CTRL <- 0x00000001 RUN
CTRL holds 0x1
` + pairTrace + unaliasedTrace
	atomic := &gen.Atomic{Set: 0x2000, Clear: 0x3000, Except: []string{"core", "*1"}}
	if diff := cmp.Diff(want, runProgram(t, gen.Target{Input: pumpsSVD, Atomic: atomic}, "setclear")); diff != "" {
		t.Error(diff)
	}
}

func TestPairsWorkAsOnQEMUsMicrobit(t *testing.T) {
	t.Parallel()
	target := gen.Target{Input: testenv.Corpus(t, "svd/Nordic/nrf51.svd.gz"), Only: []string{"TIMER0"}}
	const want = "0x60000 0x60000\n"
	if got := runProgram(t, target, "microbit", testenv.StartQEMU(t, "microbit").GDB); got != want+want {
		t.Errorf("the simulator and QEMU gave\n%swant\n%s", got, want)
	}
}

func TestPatchOverrulesAPair(t *testing.T) {
	isPair := func(patches ...string) bool {
		code := contentOf(t, generateRegisters(t, gen.Target{Input: pumpsSVD, Patches: patches}), "pump/pump.go")
		return strings.Contains(code, "WithoutReadBack(mmio.NewRW[INTEN")
	}
	if before, after := isPair(), isPair("testdata/setclear/plain.yaml"); !before || after {
		t.Errorf("INTENSET and INTENCLR are a pair: %v without the patch, and %v with it", before, after)
	}
}

func TestWrongAtomicAliasesAreRefused(t *testing.T) {
	for want, atomic := range map[string]gen.Atomic{
		`"COER" under except matches no peripheral; did you mean "CORE"?`: {Set: 0x2000, Except: []string{"COER"}},
		`"[" under except is not a valid glob`:                            {Set: 0x2000, Except: []string{"["}},
		"the set alias of PUMP0.CTRL would be the register PUMP1.CTRL":    {Set: 0x10000},
		"the clear alias of PUMP0.CTRL would not be aligned":              {Clear: 0x2002},
	} {
		_, err := gen.Generate(gen.Target{Input: pumpsSVD, Output: "chip", ImportPath: "example.com/chip", Atomic: &atomic})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAliasesThatTheSVDLists(t *testing.T) {
	register := func(name, offset string) string {
		return "{register {name " + name + "}{addressOffset " + offset + "}}"
	}
	text := testenv.SVD(testenv.Peripheral(register("CTRL", "0"), register("CTRL_SET", "4"), register("CTRL_CLR", "8")))
	result := generateRegisters(t, gen.Target{Input: svdFile(t, text), Atomic: &gen.Atomic{Set: 4, Clear: 8}})
	if len(result.Warnings) > 0 {
		t.Error(result.Warnings)
	}
}

func TestAliasesOfTheCoreGetAWarning(t *testing.T) {
	text := testenv.SVD("{peripheral {name SYST}{baseAddress 0xe000e010}{registers {register {name CSR}{addressOffset 0}}}}")
	text = strings.Replace(text, "<peripherals>", testenv.XML("{cpu {name CM0PLUS}}<peripherals>"), 1)
	result := generateRegisters(t, gen.Target{Input: svdFile(t, text), Atomic: &gen.Atomic{Set: 0x2000}})
	if len(result.Warnings) != 1 || !strings.Contains(result.Warnings.Error(), "add SYST to except") {
		t.Errorf("got %v", result.Warnings)
	}
}
