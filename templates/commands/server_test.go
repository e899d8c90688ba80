package commands_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/regsmith/regsmith/internal/testenv"
	pi "github.com/regsmith/regsmith/out/embeddedpi"
	"github.com/regsmith/regsmith/out/kiln"
	stm32 "github.com/regsmith/regsmith/out/stm32usart"
)

type server interface {
	io.Writer
	Reset() error
	Idle() error
	Tick(time.Duration) error
	Serve(io.Reader) error
}

// workload is a command's bytes, and a server that carries it out.
type workload struct {
	name   string
	server server
	data   []byte
}

// workloads has every command of three protocols, the ways in which one is refused, and a command in each other framing.
func workloads(t testing.TB) []workload {
	var all []workload
	add := func(name string, s server, transcript string) {
		all = append(all, workload{name, s, hostBytes(t, transcript)})
	}
	bootloader, demo, controller := stm32.NewServer(&chip{}, io.Discard), pi.NewServer(&board{}, io.Discard), kiln.NewServer(&oven{},
		io.Discard)
	for _, tc := range stm32Exchanges {
		add("stm32/"+tc.name, bootloader, "> 7F "+tc.transcript)
	}
	add("stm32/write 256 bytes", bootloader, "> 7F 31 CE 08 00 00 00 08 FF "+strings.Repeat("55", 256)+" FF")
	add("stm32/refusals", bootloader, "> 7F 50 AF 31 CF 11 EE 30 00 00 00 30")
	for _, tc := range piExchanges {
		add("embeddedpi/"+tc.method, demo, tc.transcript)
	}
	add("embeddedpi/refusals", demo, "> A5 00 00 01 00 5A A5 40 05 01 00 5A")
	add("kiln/state", controller, kilnState)
	add("kiln/fire", controller, kilnFire)
	add("kiln/set label", controller, kilnLabel)
	for _, l := range links {
		all = append(all, workload{l.name + "/query", l.newServer(io.Discard), l.requests(t)})
	}
	return all
}

func (w workload) run(t testing.TB) {
	if _, err := w.server.Write(w.data); err != nil || w.server.Idle() != nil || w.server.Reset() != nil {
		t.Fatal(err)
	}
}

func TestServersDoNotAllocate(t *testing.T) {
	var names []string
	for _, w := range workloads(t) {
		names = append(names, strings.ToLower(strings.ReplaceAll(w.name, " ", "")))
		if n := testing.AllocsPerRun(10, func() { w.run(t) }); n != 0 {
			t.Errorf("%s allocates %v times", w.name, n)
		}
	}
	covered := func(name string) {
		if !slices.Contains(names, strings.ToLower(strings.ReplaceAll(name, " ", ""))) {
			t.Errorf("no transcript has %s", name)
		}
	}
	for _, c := range stm32.Commands {
		covered("stm32/" + c.Name)
	}
	for _, c := range pi.Commands {
		covered("embeddedpi/" + c.Name)
	}
}

func BenchmarkServer(b *testing.B) {
	for _, w := range workloads(b) {
		b.Run(w.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				w.run(b)
			}
		})
	}
}

type brokenWriter struct{ broken bool }

func (w *brokenWriter) Write(data []byte) (int, error) {
	if w.broken {
		return 0, io.ErrClosedPipe
	}
	return len(data), nil
}

func TestServe(t *testing.T) {
	var answers bytes.Buffer
	commands := hostBytes(t, "> 7F 02 FD")
	if err := stm32.NewServer(&chip{}, &answers).Serve(iotest.DataErrReader(bytes.NewReader(commands))); err != nil ||
		answers.String() != "yy\x01\x04\x10y" {
		t.Errorf("got % X, %v", answers.Bytes(), err)
	}
	if err := stm32.NewServer(&chip{}, &answers).Serve(iotest.ErrReader(os.ErrClosed)); !errors.Is(err, os.ErrClosed) {
		t.Errorf("for a failed read, got %v", err)
	}
	if err := stm32.NewServer(&chip{}, &brokenWriter{true}).Serve(bytes.NewReader(commands)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("for a failed write, got %v", err)
	}
}

func TestServerDoesNotActIfItsACKIsLost(t *testing.T) {
	device, line := &chip{log: new(strings.Builder)}, new(brokenWriter)
	s := stm32.NewServer(device, line)
	if err := s.Feed(0x7f); err != nil {
		t.Fatal(err)
	}
	line.broken = true
	if _, err := s.Write([]byte{0x92, 0x6d}); err == nil || device.log.Len() > 0 {
		t.Errorf("the first ACK was lost, and there came %v and the call %q", err, device.log)
	}
}

func TestFirmwareImportsNeitherFmtNorReflect(t *testing.T) {
	m := testenv.NewModule(t)
	generate(t, m, "builtin:stm32-usart", "stm32usart")
	generate(t, m, testenv.Root("testdata/kiln.yaml"), "kiln")
	for name := range strings.FieldsSeq(m.Go("list", "-deps", "./...")) {
		if name == "fmt" || name == "reflect" || name == "os" {
			t.Errorf("%s is imported", name)
		}
	}
}

// Debian has no TinyGo, so this is skipped even in CI when it is missing.
func TestTinyGo(t *testing.T) {
	testenv.TinyGo(t)
	m := testenv.NewModule(t)
	generate(t, m, "builtin:stm32-usart", "stm32usart")
	generate(t, m, "builtin:embedded-pi", "embeddedpi")
	generate(t, m, testenv.Root("testdata/kiln.yaml"), "kiln")
	generate(t, m, "builtin:stk500v1", "stk500v1")
	generate(t, m, "builtin:stk500v2", "stk500v2")
	generate(t, m, "builtin:esp-rom", "esprom")
	generate(t, m, "builtin:modbus-rtu", "modbusrtu")
	generate(t, m, testenv.Root("testdata/protocols/logger.yaml"), "logger")
	program, err := os.ReadFile("testdata/firmware/main.go")
	if err != nil {
		t.Fatal(err)
	}
	m.Write("main.go", program)
	// With no collector, a program that could allocate does not link.
	build := exec.Command("tinygo", "build", "-target=cortex-m-qemu", "-gc=none", "-scheduler=none", "-size=short", "-o", "firmware.elf",
		".")
	build.Dir = m.Dir
	output, err := build.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	t.Logf("\n%s", output)
	qemu := exec.CommandContext(t.Context(), testenv.Tool(t, "qemu-system-arm", "qemu-system-arm"),
		"-machine", "lm3s6965evb", "-semihosting", "-nographic", "-kernel", m.Path("firmware.elf"))
	const want = "79 79 01 04 10 79 79 79 1F 00 C9 A3 00 B6 DC AA 55 01 00 03 FB FF 11 30 CC " +
		"14 10 1B 01 00 02 0E 01 C0 D7 C0 01 14 04 00 00 00 00 00 01 05 00 00 C0 " +
		"11 03 08 00 00 00 01 00 02 00 03 1D 16 02 06 00 01 02 04 03 AC A1 00 "
	if got, err := qemu.Output(); err != nil || string(got) != want {
		t.Errorf("the firmware answered %q, %v", got, err)
	}
}
