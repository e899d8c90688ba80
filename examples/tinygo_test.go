package examples

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

var sizeLine = regexp.MustCompile(`(?m)^\s*(\d+)\s+\d+\s+\d+ \|\s+(\d+)\s+(\d+)$`)

// tinyGo builds a program as firmware.elf with the real compiler, and returns its bytes of code.
func tinyGo(t *testing.T, m *testenv.Module, target, program string) int {
	t.Helper()
	cmd := exec.Command("tinygo", "build", "-target="+target, "-size=short", "-print-allocs=regsmith|^main", "-o", "firmware.elf", program)
	cmd.Dir = m.Dir
	output, err := cmd.CombinedOutput()
	size := sizeLine.FindStringSubmatch(string(output))
	if err != nil || size == nil {
		t.Fatalf("%s: %v\n%s", program, err, output)
	}
	if strings.Contains(string(output), "allocated on the heap") {
		t.Errorf("%s allocates:\n%s", program, output)
	}
	t.Logf("%-34s code %s, flash %s, RAM %s", program, size[1], size[2], size[3])
	code, _ := strconv.Atoi(size[1])
	return code
}

// tinyGoModule copies the firmware into a Go 1.19 module, whose go.mod any TinyGo can read.
// It skips even in CI when the compiler is missing, since Debian has no package of it.
func tinyGoModule(t *testing.T) *testenv.Module {
	t.Helper()
	testenv.TinyGo(t)
	m := testenv.NewModule(t)
	m.Write("go.mod", []byte("module github.com/regsmith/regsmith\n\ngo 1.19\n"))
	for _, dir := range []string{"out", "examples"} {
		if err := os.CopyFS(m.Path(dir), os.DirFS(testenv.Root(dir))); err != nil {
			t.Fatal(err)
		}
	}
	return m
}

func TestTinyGoSizes(t *testing.T) {
	m := tinyGoModule(t)
	programs, err := os.ReadDir("bluepill")
	if err != nil {
		t.Fatal(err)
	}
	for _, program := range programs {
		tinyGo(t, m, "bluepill", "./examples/bluepill/"+program.Name())
	}
	for _, c := range []struct {
		typed, untyped string
		allowance      int
	}{{"typed", "untyped", 0}, {"indexed", "arrays", 16}} {
		typed := tinyGo(t, m, "bluepill", "./examples/testdata/size/"+c.typed)
		if untyped := tinyGo(t, m, "bluepill", "./examples/testdata/size/"+c.untyped); typed > untyped+c.allowance {
			t.Errorf("%s takes %d bytes of code, and %s only %d", c.typed, typed, c.untyped, untyped)
		}
	}
}

// The Blue Pill's runtime waits for a PLL that QEMU does not model, so this uses TinyGo's plain one.
func TestTinyGoFirmwareRunsOnQEMU(t *testing.T) {
	m := tinyGoModule(t)
	m.Write("board.json", fmt.Appendf(nil, `{"inherits": ["cortex-m-qemu"], "scheduler": "none", "linkerscript": %q}`,
		m.Path("examples/testdata/qemu/memory.ld")))
	tinyGo(t, m, "board.json", "./examples/testdata/qemu")

	qemu := testenv.StartQEMU(t, "stm32vldiscovery", "-kernel", m.Path("firmware.elf"))
	serial := qemu.DialSerial()
	debugger, err := net.Dial("unix", qemu.GDB)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = debugger.Close() })
	if _, err := io.WriteString(debugger, "$c#63"); err != nil { // continue
		t.Fatal(err)
	}
	expect := func(want string) {
		got := make([]byte, len(want))
		if _, err := io.ReadFull(serial, got); err != nil || string(got) != want {
			t.Fatalf("the firmware sent %q, %v; want %q", got, err, want)
		}
	}
	expect(">")
	if _, err := io.WriteString(serial, "hello"); err != nil {
		t.Fatal(err)
	}
	expect("HELLO")
	qemu.Kill()
	if output := (testenv.Access{Write: true, Addr: 0x40011004, Size: 4, Value: 0x2 << 20}); !slices.Contains(qemu.Accesses(), output) {
		t.Error("QEMU's log lacks the write that makes PC13 an output")
	}
}
