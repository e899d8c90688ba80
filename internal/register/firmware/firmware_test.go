package firmware

import (
	"fmt"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

const (
	flash    = "flash: {origin: 0, size: 64K}, "
	ram      = "ram: {origin: 0x20000000, size: 8K}, "
	complete = flash + ram + "cpu: cortex-m0, clock: 8000000"
)

// newChip checks the content of a key tinygo against an SVD that has the text in its device and in its one peripheral.
func newChip(t *testing.T, options, inDevice, inPeripheral string) (*Chip, diag.List) {
	t.Helper()
	text := testenv.XML("{device {name Chip}{size 32}" + inDevice + "{peripherals {peripheral " + inPeripheral + "}}}")
	device, err := svd.Parse("chip.svd", []byte(text), svd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	c, err := config.Parse("regsmith.yaml", []byte("targets: [{input: chip.svd, output: chip, tinygo: {"+options+"}}]"))
	if err != nil {
		t.Fatal(err)
	}
	var report diag.List
	registers := regplan.New(device, regplan.Options{}, &report)
	return New(WithDefaults(*c.Targets[0].TinyGo, device, source.Loader{}, &report), registers, &report), report
}

const peripheral = "{name P}{baseAddress 0x40000000}"

func interrupt(name string, number int) string {
	return fmt.Sprintf("{interrupt {name %s}{value %d}}", name, number)
}

func TestFindCore(t *testing.T) {
	for name, want := range map[string]string{
		"CM0": "cortex-m0", "CM0+": "cortex-m0plus", "CM0PLUS": "cortex-m0plus", "CM0P": "cortex-m0plus", "Cortex-M0+": "cortex-m0plus",
		"ARM Cortex-M4F": "cortex-m4", "cortex_m33": "cortex-m33", "CM35P": "cortex-m35p", "m7": "cortex-m7",
		"": "", "CA9": "", "cortex-m5": "", "RV32IMC": "", "cortex-r4": "",
	} {
		if core, found := FindCore(name); core.Name != want || found != (want != "") {
			t.Errorf("%q is %q, want %q", name, core.Name, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ options, inDevice, inPeripheral, want string }{
		{flash + ram, "", peripheral, "regsmith.yaml:1: error: the SVD does not name its core; give cpu"},
		{flash + ram, "{cpu {name CA9}}", peripheral, `the core "CA9" is not a Cortex-M`},
		{complete, "{cpu {name CM3}{endian big}}", peripheral, "big-endian"},
		{"cpu: m3, " + ram, "", peripheral, "flash is not given"},
		{"cpu: m3, " + flash, "", peripheral, "ram is not given"},
		{"cpu: m3, " + flash + "ram: {origin: 0xfff8, size: 8K}", "", peripheral, "ram (0xfff8 to 0x11ff7) overlaps flash (0x0 to 0xffff)"},
		{"cpu: m3, " + flash + "ram: {origin: 0x20000000, size: 64}", "", peripheral, "ram has 64 bytes"},
		{"cpu: m3, " + flash + "ram: {origin: 0xffffff00, size: 8K}", "", peripheral, "beyond the 32-bit address space"},
		{"cpu: m3, " + flash + "ram: {origin: 0x20000004, size: 8K}", "", peripheral, "ram is not aligned"},
		{"cpu: m3, " + ram + "flash: {origin: 0x100, size: 8K}", "", peripheral + interrupt("A", 60), "only at a multiple of 0x200"},
		{"cpu: m3, " + flash + ram + "clock: 72", "", peripheral, "a clock of 72 Hz"},
		{complete + ", console: uart", "", peripheral, `unknown console "uart"`},
		{complete, "", peripheral + interrupt("A", 32),
			"chip.svd:1: error: the interrupt A has the number 32, and the last on a cortex-m0 is 31"},
		{complete, "", "{name CortexM}{baseAddress 0}{registers {register {name R}{addressOffset 0}}}", "adds the package cortexm"},
	} {
		if chip, report := newChip(t, c.options, c.inDevice, c.inPeripheral); chip != nil || !strings.Contains(report.Error(), c.want) {
			t.Errorf("%s gives\n%v\nwant %s", c.options, report, c.want)
		}
	}
}

func TestInterruptSlots(t *testing.T) {
	chip, report := newChip(t, flash+ram+"clock: 8000000", "{cpu {name CM3}}",
		peripheral+interrupt("A", 0)+interrupt("B", 0)+interrupt("2nd line", 2)+interrupt("C", 32))
	if chip == nil || len(report) > 0 {
		t.Fatal(report)
	}
	const want = "[{A/B A_IRQHandler} { Interrupt1_Handler} {2nd_line X2nd_line_IRQHandler}] {C C_IRQHandler} 64"
	if got := fmt.Sprint(chip.Interrupts[:3], chip.Interrupts[32], len(chip.Interrupts)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWhatIsUnknownIsAWarning(t *testing.T) {
	chip, report := newChip(t, flash+ram+"cpu: m4", "", peripheral)
	if chip == nil || len(chip.Interrupts) != 240 || len(report) != 2 ||
		report[0].Code != diag.CodeNoClock || report[1].Code != diag.CodeNoInterrupts {
		t.Errorf("got %v", report)
	}
}

func TestFlashSettingsLeaveTheChipUnlocked(t *testing.T) {
	const kinetis = "{name Settings}{baseAddress 0x400}{registers {register {name FSEC}{addressOffset 14}{size 8}}}"
	for _, c := range []struct{ options, inDevice, inPeripheral, want string }{
		{complete, "", kinetis, "&{400 " + strings.Repeat("ff", 14) + "feff}"},
		{complete, "{vendor Renesas}", peripheral, "&{400 " + strings.Repeat("ff", 64) + "}"},
	} {
		if chip, report := newChip(t, c.options, c.inDevice, c.inPeripheral); chip == nil || fmt.Sprintf("%x", chip.Settings) != c.want {
			t.Errorf("got %+v, %v; want %s", chip, report, c.want)
		}
	}
	if chip, report := newChip(t, ram+"cpu: m0, flash: {origin: 0x4000, size: 8K}", "", kinetis); chip == nil || chip.Settings != nil {
		t.Errorf("after a bootloader, got %+v, %v", chip, report)
	}
}

func TestPartsThatShareAnSVD(t *testing.T) {
	small, large, elsewhere := &config.Memory{Size: 1024}, &config.Memory{Size: 4096}, &config.Memory{Origin: 8, Size: 1024}
	for _, c := range []struct {
		memories []*config.Memory
		want     *config.Memory
		warnings int
	}{
		{nil, nil, 0},
		{[]*config.Memory{large, large}, large, 0},
		{[]*config.Memory{large, small}, small, 1},
		{[]*config.Memory{large, elsewhere}, nil, 0},
		{[]*config.Memory{nil, large}, nil, 0},
	} {
		var report diag.List
		if got := commonMemory("ram", c.memories, &report); got != c.want || len(report) != c.warnings {
			t.Errorf("%v gives %v, with %v", c.memories, got, report)
		}
	}
}
