package gen_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

// additionsSVD has two buses with numbered names, whose package used to be bus1, and two timers that differ in width and flags.
func additionsSVD() string {
	bit := func(name string, number int, onWrite string) string {
		if onWrite != "" {
			onWrite = "{modifiedWriteValues " + onWrite + "}"
		}
		return fmt.Sprintf("{field {name %s}{bitOffset %d}{bitWidth 1}%s}", name, number, onWrite)
	}
	timer := func(name, address, size, flag string) string {
		return "{peripheral {name " + name + "}{baseAddress " + address + "}{registers " +
			"{register {name SR}{addressOffset 0}{fields " + bit("WRAP", 0, "zeroToClear") + flag + "}}" +
			"{cluster {name CH}{addressOffset 4}{register {name COUNT}{addressOffset 0}{size " + size + "}}}}}"
	}
	const speed = "{fields {field {name SPEED}{bitRange [5:4]}{enumeratedValues {enumeratedValue {name Fast}{value 3}}}}}"
	return testenv.SVD(
		"{peripheral {name BUS1}{baseAddress 0x100}{registers "+
			"{register {name IRQ}{addressOffset 0}{fields "+bit("DONE1", 5, "")+bit("DONE2", 11, "")+bit("DONE3", 21, "")+"}}"+
			"{register {name LANE1}{addressOffset 0x10}"+speed+"}{register {name LANE2}{addressOffset 0x18}"+speed+"}}}",
		`<peripheral derivedFrom="BUS1">{name BUS2}{baseAddress 0x200}</peripheral>`,
		"{peripheral {name BUSY}{baseAddress 0x300}{registers {register {name R}{addressOffset 0}}}}",
		timer("TIM1", "0x1000", "16", bit("BREAK", 1, "zeroToClear")), timer("TIM2", "0x2000", "32", bit("HALF", 2, "oneToClear")))
}

func TestForwardersNumberedNamesAndViewsRun(t *testing.T) {
	t.Parallel()
	m := testenv.NewModule(t)
	result := generateRegisters(t, gen.Target{
		Input: svdFile(t, additionsSVD()), Output: m.Path("chip"), Host: true,
		Views: []gen.View{{Name: "timer", Members: []string{"TIM*"}}},
	})
	if err := gen.Write(result); err != nil {
		t.Fatal(err)
	}
	requireFormatted(t, result)
	for file, want := range map[string]string{
		"bus1/bus1.go": "// Deprecated: Import bus instead.", "timer/timer.go": "SR.BREAK, SR.HALF.",
	} {
		if !strings.Contains(contentOf(t, result, file), want) {
			t.Errorf("%s lacks %q", file, want)
		}
	}
	if err := os.CopyFS(m.Path("use"), os.DirFS("testdata/additions")); err != nil {
		t.Fatal(err)
	}
	m.Go("test", withoutOptimising, "./use")
}

// relatives returns an SVD of three peripherals that are random variations of one layout.
func relatives(seed uint64) string {
	peripherals := make([]string, 3)
	for member := range peripherals {
		// Every member draws the same choices from shared, and now and then replaces one with a choice of its own.
		shared, own := hostileSVD{rand.New(rand.NewPCG(seed, 0))}, hostileSVD{rand.New(rand.NewPCG(seed, uint64(1+member)))}
		pick := func(choices string) string {
			if choice := shared.pick(choices); own.IntN(10) > 0 {
				return choice
			}
			return own.pick(choices)
		}
		registers := "{register {name ID}{addressOffset 0x100}}"
		for r := range 8 {
			var fields string
			for f := range 4 {
				fields += fmt.Sprintf("{field {name %s%d}{bitOffset %d}{bitWidth %s}%s}", pick("F|F|F|G"), f, 4*f, pick("1|1|1|3"),
					pick("|||{access read-only}|{access write-only}|{readAction clear}|{modifiedWriteValues oneToClear}|"+
						"{modifiedWriteValues zeroToClear}"))
			}
			dim := pick("||%s}{dim 2}{dimIncrement 4|%s}{dim 3}{dimIncrement 4|[%s]}{dim 2}{dimIncrement 4|0")
			registers += fmt.Sprintf("{register {name R%c%s}{addressOffset %d}{size %s}{fields %s}}",
				'A'+r, dim, 16*r, pick("16|32"), fields)
		}
		peripherals[member] = fmt.Sprintf("{peripheral {name P%d}{baseAddress %#x}{registers %s}}", member, 0x1000*(member+1), registers)
	}
	return testenv.SVD(peripherals...)
}

var relativesCount = flag.Int("random-views", 4, "how many random views TestRandomViewsAgreeWithTheirMembers runs")

func TestRandomViewsAgreeWithTheirMembers(t *testing.T) {
	t.Parallel()
	var targets []gen.Target
	for seed := range uint64(*relativesCount) {
		targets = append(targets, gen.Target{Input: svdFile(t, relatives(seed)), Views: []gen.View{{Name: "all", Members: []string{"*"}}}})
	}
	for seed, walked := range walk(t, testenv.NewModule(t), targets) {
		if walked.viewCalls == 0 {
			t.Errorf("seed %d: nothing was compared", seed)
		}
	}
}
