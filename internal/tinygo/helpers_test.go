package tinygo

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/testenv"
)

var allChips = flag.Bool("all-chips", false, "link for every Cortex-M SVD in the corpus, and boot on every core that QEMU has")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// options returns the key tinygo for a chip with its RAM at the usual address.
func options(cpu string, flashOrigin, ramSize, clock uint64) *config.TinyGo {
	return &config.TinyGo{
		CPU: cpu, Clock: clock, Console: "semihosting",
		Flash: &config.Memory{Origin: flashOrigin, Size: 128 << 10}, RAM: &config.Memory{Origin: 0x20000000, Size: ramSize},
	}
}

func generate(t *testing.T, target gen.Target) {
	t.Helper()
	result, err := gen.Generate(target)
	must(t, err)
	must(t, gen.Write(result))
}

// newProject returns a module with the folder chip and, if program is not empty, the files of that folder of testdata.
func newProject(t *testing.T, svd string, options *config.TinyGo, program string) *testenv.Module {
	t.Helper()
	testenv.TinyGo(t)
	m := testenv.NewModule(t)
	generate(t, gen.Target{Input: svd, Output: m.Path("chip"), TinyGo: options})
	if program != "" {
		must(t, os.CopyFS(m.Dir, os.DirFS(testenv.Root("internal/tinygo/testdata/"+program))))
	}
	return m
}

// tryTinyGo runs regsmith tinygo in a folder, and returns all that it printed.
func tryTinyGo(t *testing.T, dir string, args ...string) (output string, status int) {
	t.Helper()
	t.Chdir(dir)
	var printed bytes.Buffer
	status, err := Run(args, &printed, &printed)
	must(t, err)
	return printed.String(), status
}

// buildFirmware builds a package as app.elf, and logs its size.
func buildFirmware(t *testing.T, m *testenv.Module, target string, args ...string) {
	t.Helper()
	output, status := tryTinyGo(t, m.Dir, append([]string{"build", "-target", target, "-size=short", "-o", "app.elf"}, args...)...)
	if status != 0 {
		t.Fatalf("tinygo ended with status %d:\n%s", status, output)
	}
	t.Log("\n" + output)
}

// emulate runs app.elf to its end, with a clock that counts instructions and so does not depend on the host's load.
func emulate(t *testing.T, m *testenv.Module, machine string, args ...string) (output string, status int) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, testenv.Tool(t, "qemu-system-arm", "qemu-system-arm"), append([]string{
		"-M", machine, "-nic", "none", "-display", "none", "-monitor", "none", "-serial", "none", "-icount", "shift=10,sleep=off",
		"-chardev", "stdio,id=console", "-semihosting-config", "enable=on,chardev=console", "-kernel", "app.elf",
	}, args...)...)
	cmd.Dir = m.Dir
	printed, err := cmd.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		must(t, err)
	}
	return strings.ReplaceAll(string(printed), "\r\n", "\n"), cmd.ProcessState.ExitCode()
}
