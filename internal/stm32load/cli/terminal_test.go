//go:build unix

package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/regsmith/regsmith/internal/testenv"
)

// emulation is a running "stm32load emulate".
type emulation struct {
	link string
	// events has the lines that it prints, after the first.
	events chan string
}

func startEmulation(t testing.TB, link string, args ...string) emulation {
	t.Helper()
	e := emulation{link: link, events: make(chan string, 100)}
	output, stdout := io.Pipe()
	status := make(chan int, 1)
	go func() {
		status <- Main(t.Context(), append([]string{"emulate", "--link", link}, args...), nil, stdout, stdout)
		_ = stdout.Close()
	}()
	lines := bufio.NewScanner(output)
	if lines.Scan(); !strings.HasPrefix(lines.Text(), "Emulating") {
		t.Fatal(lines.Text())
	}
	go func() {
		for lines.Scan() {
			e.events <- lines.Text()
		}
	}()
	t.Cleanup(func() {
		if got := <-status; got != exitDone {
			t.Errorf("interrupted, the emulator exits with %d", got)
		}
		if _, err := os.Lstat(link); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("the link is left behind: %v", err)
		}
	})
	return e
}

func (e emulation) expectEvents(t *testing.T, want ...string) {
	t.Helper()
	for _, event := range want {
		select {
		case got := <-e.events:
			if got != event {
				t.Fatalf("the emulator says %q, want %q", got, event)
			}
		case <-time.After(time.Minute):
			t.Fatalf("the emulator does not say %q", event)
		}
	}
}

// runMain runs stm32load with real ports and the real clock.
func runMain(args ...string) (int, string) {
	var output strings.Builder
	return Main(context.Background(), args, nil, &output, &output), output.String()
}

func TestOverAPseudoTerminal(t *testing.T) {
	dir, image := t.TempDir(), randomBytes(2, 5000)
	link, backup := filepath.Join(dir, "stm 32é"), filepath.Join(dir, "backup.bin")
	if err := os.Symlink(filepath.Join(dir, "gone"), link); err != nil { // as a killed emulator leaves it
		t.Fatal(err)
	}
	e := startEmulation(t, link, "--chip", "0x410", "--read-protected")
	t.Setenv(portVariable, link)
	for _, args := range [][]string{
		{"-uy", "-evw", "-g", "0x08000000", tempFile(t, "my äpp.bin", image)},
		{"-P", "none", "-r", "-l", "5000", backup},
	} {
		if status, output := runMain(args...); status != exitDone {
			t.Fatal(output)
		}
	}
	e.expectEvents(t, "readout unprotect", "erase all", "go 0x08000000")
	expectFile(t, backup, image)
}

func TestEmulateRefusals(t *testing.T) {
	file := tempFile(t, "mine", six)
	for want, args := range map[string][]string{
		"no --link is given":             {},
		"a path that is free":            {"--link", file},
		"write an ID such as 0x410":      {"--link", file, "--chip", "stm32f103"},
		"has no such banks":              {"--link", file, "--chip", "410", "--banks", "2"},
		"no banks to swap":               {"--link", file, "--chip", "469", "--swap-banks"},
		"0x999 is not in the table":      {"--link", file, "--chip", "999"},
		"are not a whole number of page": {"--link", file, "--chip", "413", "--flash-size", "20K"},
	} {
		if status, output := runMain(append([]string{"emulate"}, args...)...); status != exitFailed || !strings.Contains(output, want) {
			t.Errorf("%v: status %d, %s", args, status, output)
		}
	}
	expectFile(t, file, six)
}

func TestRealStm32flash(t *testing.T) {
	program := testenv.Tool(t, "stm32flash", "stm32flash")
	for id, version := range map[string]string{"0x410": "0x22", "0x413": "0x31"} {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			dir, image := t.TempDir(), randomBytes(2, 40_002)
			e := startEmulation(t, filepath.Join(dir, "port"), "--chip", id)
			file, backup := tempFile(t, "app.bin", image), filepath.Join(dir, "backup.bin")
			stm32flash := func(succeeds bool, want string, args ...string) {
				t.Helper()
				output, err := exec.Command(program, slices.Concat([]string{"-m", "8n1"}, args, []string{e.link})...).CombinedOutput()
				if (err == nil) != succeeds || !strings.Contains(string(output), want) {
					t.Fatalf("stm32flash %v: %v, want %q in\n%s", args, err, want, output)
				}
			}
			expectFlash := func(want []byte) {
				t.Helper()
				stm32flash(true, "Done.", "-r", backup, "-S", "0x08000000:40002")
				expectFile(t, backup, want)
			}
			erased := slices.Repeat([]byte{0xff}, len(image))

			stm32flash(true, "Version      : "+version)
			stm32flash(true, "Device ID    : 0x0"+id[2:], "-c")
			stm32flash(true, "Done.", "-c", "-v", "-w", tempFile(t, "old.bin", randomBytes(1, 50_000)))
			stm32flash(true, "done.", "-c", "-v", "-w", file, "-g", "0x0")
			expectFlash(image)
			stm32flash(true, "Erasing flash", "-c", "-o")
			expectFlash(erased)

			stm32flash(true, "Done.", "-c", "-w", file)
			stm32flash(true, "Done.", "-c", "-u")
			if status, output := runMain("-p", e.link, "-v", file); status != exitDone {
				t.Fatal(output)
			}
			stm32flash(true, "Done.", "-c", "-j")
			stm32flash(false, "Failed to read memory", "-r", backup)
			stm32flash(true, "Done.", "-c", "-k")
			expectFlash(erased)
			e.expectEvents(t, "go 0x08000000", "erase all", "write unprotect", "readout protect", "readout unprotect")
		})
	}
}
