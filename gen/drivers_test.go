package gen_test

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

// TestDrivers runs the drivers in testdata/drivers on the simulator, against vendors' own files.
// Where TinyGo is installed, it also builds them as firmware.
func TestDrivers(t *testing.T) {
	t.Parallel()
	stm32 := gen.Target{
		Input: "ST-current/STM32F405", Only: []string{"GPIO*", "DMA*", "USART1", "UART4", "TIM[123]"},
		Views: []gen.View{{Name: "serial", Members: []string{"USART*", "UART*"}}, {Name: "pwm", Members: []string{"TIM[123]"}}},
	}
	patched := stm32
	patched.Patches = []string{testenv.Corpus(t, "patch/2026/devices/stm32f405.yaml")}
	for _, c := range []struct {
		folders []string
		target  gen.Target
	}{
		{[]string{"stm32f405-vendor", "stm32f405"}, stm32},
		{[]string{"stm32f405-patched", "stm32f405"}, patched},
		{[]string{"nrf52840"}, gen.Target{Input: "Nordic/nrf52840", Only: []string{"P?", "UARTE0"}}},
		{[]string{"rp2040"}, gen.Target{Input: "RaspberryPi/rp2040", Only: []string{"*_BANK0", "SIO"}}},
		{[]string{"samd21"}, gen.Target{Input: "Atmel/ATSAMD21G18A", Only: []string{"PORT"}}},
	} {
		t.Run(c.folders[0], func(t *testing.T) {
			c.target.Input = testenv.Corpus(t, "svd/"+c.target.Input+".svd.gz")
			runDriver(t, writeDriver(t, c.target, c.folders...), "")
		})
	}
}

// writeDriver returns a module with a target's tree, and the driver that the folders make up.
func writeDriver(t *testing.T, target gen.Target, folders ...string) *testenv.Module {
	t.Helper()
	m := testenv.NewModule(t)
	target.Output, target.Host = m.Path("chip"), true
	if err := gen.Write(generateRegisters(t, target)); err != nil {
		t.Fatal(err)
	}
	for _, folder := range append(folders, "common") {
		if err := os.CopyFS(m.Path("driver"), os.DirFS("testdata/drivers/"+folder)); err != nil {
			t.Fatal(err)
		}
	}
	return m
}

// runDriver runs a driver's tests and builds its firmware, with a chip's build tag or none.
func runDriver(t *testing.T, m *testenv.Module, tag string) {
	t.Helper()
	m.Go("test", "-vet=off", "-tags="+tag, withoutOptimising, "./driver")
	t.Run("tinygo", func(t *testing.T) {
		build := exec.Command(testenv.TinyGo(t), "build", "-target=cortex-m-qemu", "-tags="+tag,
			"-print-allocs=scratch|^main", "-o", "a.elf", "./driver")
		build.Dir = m.Dir
		if output, err := build.CombinedOutput(); err != nil || len(output) > 0 {
			t.Errorf("tinygo failed, or found an allocation: %v\n%s", err, output)
		}
	})
}

// The tags are short because TinyGo has runtime files of its own for the tag stm32f405, which do not suit the QEMU target.
func TestOneDriverForTwoChips(t *testing.T) {
	t.Parallel()
	chips := []gen.Chip{
		{Tag: "f405", Input: testenv.Corpus(t, "svd/ST-current/STM32F405.svd.gz")},
		{Tag: "f446", Input: testenv.Corpus(t, "svd/STMicro/STM32F446.svd.gz")},
	}
	m := writeDriver(t, gen.Target{Chips: chips, Only: []string{"RCC", "GPIO*", "USART*"}}, "stm32f4-family")
	for _, chip := range chips {
		t.Run(chip.Tag, func(t *testing.T) { runDriver(t, m, chip.Tag) })
	}
}

func TestResetReleaseIsOneStore(t *testing.T) {
	t.Parallel()
	runDriver(t, writeDriver(t, gen.Target{
		Input: testenv.Corpus(t, "svd/RaspberryPi/rp2040.svd.gz"), Only: []string{"RESETS"},
		Atomic: &gen.Atomic{Set: 0x2000, Clear: 0x3000, Toggle: 0x1000, Except: []string{"SIO", "PPB"}},
	}, "rp2040-resets"), "")
}

func TestDriversNeedNoShiftAndNoUnsafe(t *testing.T) {
	testenv.WalkFiles(t, "gen/testdata/drivers", ".go", func(name, text string) {
		if found := regexp.MustCompile(`<<|>>|unsafe`).FindString(text); found != "" && !strings.HasSuffix(name, "_test.go") {
			t.Errorf("%s has %s", name, found)
		}
	})
}
