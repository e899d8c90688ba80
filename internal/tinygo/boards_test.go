package tinygo

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/testenv"
)

func TestVendorsChipsBoot(t *testing.T) {
	for _, board := range []struct {
		machine, svd string
		options      *config.TinyGo
		// The constants are the SVD's names for two interrupts, and the numbers the reference manual's.
		handled, unhandled             string
		handledNumber, unhandledNumber int
	}{
		{"stm32vldiscovery", "STMicro/STM32F100xx", options("cortex-m3", 0x08000000, 8<<10, 24e6), "USART1_IRQ", "USART2_IRQ", 37, 38},
		{"microbit", "Nordic/nrf51", options("", 0, 16<<10, 16e6), "SWI0", "SWI5", 20, 25},
		{"netduinoplus2", "STMicro/STM32F405", options("", 0x08000000, 128<<10, 168e6), "USART6", "EXTI0", 71, 6},
	} {
		t.Run(board.machine, func(t *testing.T) {
			m := newProject(t, testenv.Corpus(t, "svd/"+board.svd+".svd.gz"), board.options, "board")
			runScenarios(t, m, board.machine, board.handled, board.handledNumber, board.unhandled, board.unhandledNumber)
		})
	}
}

// The tags are TinyGo's own for these chips.
func TestOneTreeServesSeveralChips(t *testing.T) {
	testenv.TinyGo(t)
	m := testenv.NewModule(t)
	generate(t, gen.Target{Output: m.Path("chip"), Only: []string{"RCC"}, TinyGo: options("cortex-m3", 0x08000000, 8<<10, 24e6),
		Chips: []gen.Chip{
			{Tag: "stm32f103", Input: testenv.Corpus(t, "svd/STMicro/STM32F103xx.svd.gz")},
			{Tag: "stm32f405", Input: testenv.Corpus(t, "svd/STMicro/STM32F405.svd.gz")},
		}})
	m.Write("main.go", []byte(`package main
		import ("device/arm"; _ "machine"; "runtime/interrupt"; "example.com/scratch/chip")
		func main() {
			interrupt.New(chip.IRQ_USART1, func(interrupt.Interrupt) { println(chip.Device) }).Enable()
			arm.EnableIRQ(41)
			arm.NVIC.ISPR[1].Set(1<<(chip.IRQ_USART1-32) | 1<<(41-32))
			for {}
		}`))
	for _, c := range []struct{ tag, machine, want string }{
		{"stm32f103", "stm32vldiscovery", "STM32F103xx\nfatal error: unhandled interrupt 41 (RTCAlarm)\n"},
		{"stm32f405", "netduinoplus2", "STM32F405\nfatal error: unhandled interrupt 41 (RTC_Alarm)\n"},
	} {
		buildFirmware(t, m, "chip/"+c.tag+".target.json", ".")
		if output, _ := emulate(t, m, c.machine); output != c.want {
			t.Errorf("%s printed %q, want %q", c.tag, output, c.want)
		}
	}
}

func TestOtherCoresBoot(t *testing.T) {
	if !*allChips {
		t.Skip("needs -all-chips")
	}
	secure := options("cortex-m33", 0x10000000, 64<<10, 20e6)
	secure.RAM.Origin = 0x38000000
	for machine, options := range map[string]*config.TinyGo{
		"mps2-an385": options("cortex-m0plus", 0, 64<<10, 25e6), // QEMU has no M0+, and an M3 runs its code
		"mps2-an500": options("cortex-m7", 0, 64<<10, 25e6),
		"mps2-an505": secure,
		"mps3-an547": options("cortex-m55", 0, 64<<10, 32e6),
	} {
		t.Run(machine, func(t *testing.T) {
			svd := testenv.NewModule(t)
			svd.Write("chip.svd", []byte(testenv.SVD(
				"{peripheral {name P}{baseAddress 0x40000000}{interrupt {name A}{value 30}}{interrupt {name B}{value 31}}}")))
			runScenarios(t, newProject(t, svd.Path("chip.svd"), options, "board"), machine, "A", 30, "B", 31)
		})
	}
}

func runScenarios(t *testing.T, m *testenv.Module, machine, handled string, handledNumber int, unhandled string, unhandledNumber int) {
	m.Write("lines.go", fmt.Appendf(nil, "package main\nimport %q\nconst handledLine, unhandledLine = chip.IRQ_%s, chip.IRQ_%s\n",
		testenv.ModulePath+"/chip", handled, unhandled))
	buildFirmware(t, m, "chip/target.json", ".")
	for _, scenario := range []struct {
		name, want string
		status     int
	}{
		{"nothing", "", 0},
		{"init", "true 10\n", 0},
		// The tick's own handler adds some instructions to each millisecond of the short periods.
		{"time", "spin 21[45]\nsleep 120\nspin, at twice the rate 107\n" +
			"spin, with short periods 2[2-5].\nsleep, with short periods 120\n", 0},
		{"goroutines", "1 2\ncollected\n", 0},
		{"interrupt", fmt.Sprintln("interrupt", handledNumber), 0},
		{"unhandled", fmt.Sprintf(`fatal error: unhandled interrupt %d \(%s\)\n`, unhandledNumber, unhandled), 2},
		{"exception", `fatal error: unhandled exception 14 \(PendSV\)\n`, 2},
		{"fault", "fatal error: HardFault at 0x(00|08|10)00....\n", 2},
		{"panic", "panic: on purpose\n", 2},
		{"exit", "", 42},
		{"console", "OWN CONSOLE\n", 0},
		{"timer", "3600\n", 0},
	} {
		m.Write("scenario", []byte(scenario.name))
		output, status := emulate(t, m, machine)
		if status != scenario.status || !regexp.MustCompile("^"+scenario.want+"$").MatchString(output) {
			t.Errorf("%s ended with status %d, want %d. It printed\n%s\nwant\n%s",
				scenario.name, status, scenario.status, output, scenario.want)
		}
	}
}

func guideProject(t *testing.T, clock uint64) *testenv.Module {
	t.Helper()
	return newProject(t, testenv.Corpus(t, "svd/STMicro/STM32F100xx.svd.gz"), options("cortex-m3", 0x08000000, 8<<10, clock), "guide")
}

func TestTheGuidesProgramBlinksAndPrints(t *testing.T) {
	m := guideProject(t, 24e6)
	for _, scheduler := range []string{"tasks", "none"} {
		buildFirmware(t, m, "chip/target.json", "-scheduler="+scheduler, ".")
		output, status := emulate(t, m, "stm32vldiscovery", "-d", "unimp", "-D", "log")
		if output != "blink 1\nblink 2\nblink 3\n" || status != 0 {
			t.Errorf("with the scheduler %s, it printed %q and ended with status %d", scheduler, output, status)
		}
		log, err := os.ReadFile(m.Path("log"))
		must(t, err)
		const write = "GPIOC: unimplemented device write (size 4, offset 0x010, value "
		if blinks := strings.Count(string(log), write+"0x00000100)\n"+write+"0x01000000)\n"); blinks != 3 {
			t.Errorf("with the scheduler %s, it blinked %d times:\n%s", scheduler, blinks, log)
		}
	}
}

func TestSleepingWithoutAClockRateIsFatal(t *testing.T) {
	m := guideProject(t, 0)
	buildFirmware(t, m, "chip/target.json", ".")
	if output, status := emulate(t, m, "stm32vldiscovery"); !strings.Contains(output, "the clock rate is unknown") || status != 2 {
		t.Errorf("it printed %q and ended with status %d", output, status)
	}
}

// The user's target lies in another folder than the generated one, and the command runs in a third.
func TestRunWithAnInheritingTarget(t *testing.T) {
	testenv.Tool(t, "qemu-system-arm", "qemu-system-arm")
	m := guideProject(t, 24e6)
	m.Write("boards/qemu.json", []byte(`{"inherits": ["../chip/target.json"], "ldflags": ["--defsym=main_stack_size=1K"],
		"emulator": "qemu-system-arm -M stm32vldiscovery -display none -icount shift=10 -semihosting -kernel {}"}`))
	m.Write("cmd/app/main.go", []byte(`package main
		import ("machine"; "os"; "unsafe"; _ "example.com/scratch/chip")
		//go:extern _stack_top
		var stackTop [0]byte
		func main() { os.Stdout.WriteString(machine.Device + " "); println(unsafe.Pointer(&stackTop)) }`))
	if output, status := tryTinyGo(t, m.Path("cmd/app"), "run", "-target=boards/qemu.json", "."); status != 0 ||
		strings.TrimSpace(output) != "Cortex-M 0x20000400" {
		t.Errorf("it printed %q and ended with status %d", output, status)
	}
}

func TestAProgramWithoutTheImportIsToldSo(t *testing.T) {
	m := guideProject(t, 24e6)
	m.Write("main.go", []byte("package main\nfunc main() { println() }\n"))
	output, status := tryTinyGo(t, m.Dir, "build", "-target=chip/target.json", "-o", "app.elf", ".")
	if status == 0 || !strings.Contains(output, "add a blank import of example.com/scratch/chip") {
		t.Errorf("it printed %q and ended with status %d", output, status)
	}
}

// examplesProject copies the examples into a Go 1.19 module, whose go.mod any TinyGo can read.
func examplesProject(t *testing.T) *testenv.Module {
	t.Helper()
	testenv.TinyGo(t)
	m := testenv.NewModule(t)
	m.Write("go.mod", []byte("module github.com/regsmith/regsmith\n\ngo 1.19\n"))
	must(t, os.CopyFS(m.Path("examples"), os.DirFS(testenv.Root("examples"))))
	project, err := gen.LoadConfig(testenv.Root(gen.ConfigName))
	must(t, err)
	chip := project.Targets[0]
	chip.Output = m.Path("out/stm32f103")
	generate(t, chip)
	return m
}

func TestTheHostFileExample(t *testing.T) {
	m := examplesProject(t)
	buildFirmware(t, m, "out/stm32f103/target.json", "./examples/cortexm/hostfile")
	if output, status := emulate(t, m, "stm32vldiscovery"); output != "semihosting: cannot open in.txt\n" || status != 1 {
		t.Errorf("without its input, it printed %q and ended with status %d", output, status)
	}
	text := strings.Repeat("a line, with a \x00 in it\r\n", 500)
	m.Write("in.txt", []byte(text))
	output, status := emulate(t, m, "stm32vldiscovery")
	if got, err := os.ReadFile(m.Path("out.txt")); err != nil || string(got) != strings.ToUpper(text) || status != 0 {
		t.Errorf("it printed %q, ended with status %d and wrote %.80q (%v)", output, status, got, err)
	}
}

func TestTheInterruptDrivenExampleEchoes(t *testing.T) {
	m := examplesProject(t)
	buildFirmware(t, m, "out/stm32f103/target.json", "./examples/bluepill/echoirq")
	dir := testenv.SocketDir(t)
	qemu := testenv.StartQEMU(t, "stm32vldiscovery", "-kernel", m.Path("app.elf"),
		"-serial", "null", "-serial", "unix:"+dir+"/usart3,server=on,wait=off")
	serial := qemu.Dial(dir + "/usart3")
	qemu.Continue()
	qemu.AwaitWrite(0x4000480c, 1<<13) // QEMU drops input until CR1 enables the USART
	for _, text := range []string{"h", "ello, firmware\r\n"} {
		_, err := io.WriteString(serial, text)
		must(t, err)
		got := make([]byte, len(text))
		if _, err := io.ReadFull(serial, got); err != nil || string(got) != text {
			t.Fatalf("the firmware sent %q, %v; want %q", got, err, text)
		}
	}
}
