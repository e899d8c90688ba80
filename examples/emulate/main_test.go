//go:build unix

package main

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"context"
	"crypto/md5"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/out/esprom"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// emulate serves a device until the test ends, and returns the link to it.
func emulate(t *testing.T, name string) string {
	t.Helper()
	link := filepath.Join(t.TempDir(), "port")
	output, out := io.Pipe()
	ended := make(chan error, 1)
	go func() {
		err := run(t.Context(), []string{name}, link, out)
		out.CloseWithError(err)
		ended <- err
	}()
	_, err := bufio.NewReader(output).ReadString('\n')
	must(t, err)
	t.Cleanup(func() {
		must(t, <-ended)
		if _, err := os.Lstat(link); err == nil {
			t.Error("the link is left behind")
		}
	})
	return link
}

func openPort(t *testing.T, link string) *os.File {
	t.Helper()
	port, err := os.OpenFile(link, os.O_RDWR|syscall.O_NOCTTY, 0)
	must(t, err)
	t.Cleanup(func() { _ = port.Close() })
	return port
}

// sendStray puts a byte on the line, and leaves the pause that would pass before a user runs the next program.
func sendStray(t *testing.T, link string, b byte) {
	t.Helper()
	_, err := openPort(t, link).Write([]byte{b})
	must(t, err)
	time.Sleep(time.Second)
}

func randomImage(size int) []byte {
	image := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(image)
	image[size-1] = 0 // avrdude leaves trailing 0xff out of what it reads
	return image
}

func TestAvrdude(t *testing.T) {
	avrdude := testenv.Tool(t, "avrdude", "avrdude")
	for _, tc := range []struct {
		programmer, device, part string
		// stray is the byte that starts the longest wait.
		stray byte
	}{{"arduino", "stk500v1", "m328p", 0x64}, {"stk500v2", "stk500v2", "m2560", 0x1b}, {"wiring", "stk500v2", "m2560", 0x1b}} {
		t.Run(tc.programmer, func(t *testing.T) {
			t.Parallel()
			link, dir := emulate(t, tc.device), t.TempDir()
			for _, memory := range []struct {
				name string
				size int
			}{{"flash", 5000}, {"eeprom", 100}, {"flash", 700}} {
				image := randomImage(memory.size)
				must(t, os.WriteFile(filepath.Join(dir, "in.bin"), image, 0o666))
				cmd := exec.CommandContext(t.Context(), avrdude, "-c", tc.programmer, "-p", tc.part, "-P", link, "-b", "115200",
					"-U", memory.name+":w:in.bin:r", "-U", memory.name+":r:back.bin:r")
				cmd.Dir = dir
				if output, err := cmd.CombinedOutput(); err != nil || !bytes.Contains(output, []byte("verified")) {
					t.Fatalf("%v\n%s", err, output)
				}
				if back, err := os.ReadFile(filepath.Join(dir, "back.bin")); err != nil || !bytes.HasPrefix(back, image) {
					t.Errorf("the %s did not read back as it was written (%v)", memory.name, err)
				}
				sendStray(t, link, tc.stray)
			}
		})
	}
}

func TestMbpoll(t *testing.T) {
	mbpoll := testenv.Tool(t, "mbpoll", "mbpoll")
	t.Parallel()
	link := emulate(t, "modbus-rtu")
	poll := func(options, values, want string, succeeds bool) {
		t.Helper()
		args := strings.Fields("-q -m rtu -b 19200 -0 -1 -o 10 -a 17 " + options)
		args = slices.Concat(args, []string{link}, strings.Fields(values))
		output, err := exec.CommandContext(t.Context(), mbpoll, args...).CombinedOutput()
		if (err == nil) != succeeds || !strings.Contains(strings.Join(strings.Fields(string(output)), " "), want) {
			t.Errorf("%s: want %q, got %v\n%s", options, want, err, output)
		}
	}
	for _, stray := range []bool{false, true} {
		if stray {
			sendStray(t, link, 0x11)
		}
		poll("-r 0", "4660", "Written 1", true)
		poll("-r 1", "1 2 258", "Written 3", true)
		poll("-r 0 -c 4", "", "[0]: 4660 [1]: 1 [2]: 2 [3]: 258", true)
		poll("-t 0 -r 3", "1", "Written 1", true)
		poll("-t 0 -r 7", "1 0 1", "Written 3", true)
		poll("-t 0 -r 2 -c 9", "", "[2]: 0 [3]: 1 [4]: 0 [5]: 0 [6]: 0 [7]: 1 [8]: 0 [9]: 1 [10]: 0", true)
		poll("-t 1 -r 255", "", "[255]: 0", true)
		poll("-t 3 -r 131 -c 125", "", "[255]: 0", true)
		poll("-u", "", "regsmith", true)
		poll("-r 300", "", "Illegal data address", false)
	}
	poll("-a 18 -o 0.2 -r 0", "", "timed out", false)
}

// Debian's main archive has no esptool, so the generated client stands in for it.
func TestESP32(t *testing.T) {
	t.Parallel()
	link := emulate(t, "builtin:esp-rom")
	sendStray(t, link, 0xdb)
	ctx, c, image := t.Context(), esprom.NewClient(openPort(t, link)), randomImage(2048)
	c.Timeout = time.Minute
	must(t, c.Sync(ctx))
	must(t, c.FlashBegin(ctx, 2048, 2, 1024, 0x10000))
	must(t, errors.Join(c.FlashData(ctx, 0, image[:1024]), c.FlashData(ctx, 1, image[1024:])))
	if got, err := c.ReadFlash(ctx, 0x10000+1000, 40); err != nil || len(got) != 64 || !bytes.HasPrefix(got, image[1000:1040]) {
		t.Errorf("read % X, %v", got, err)
	}
	var stream bytes.Buffer
	w := zlib.NewWriter(&stream)
	_, err := w.Write(image)
	must(t, errors.Join(err, w.Close(), c.CompressedBegin(ctx, 2048, 1, 4096, 0x20000), c.CompressedData(ctx, 0, stream.Bytes())))
	if digest, err := c.FlashMD5(ctx, 0x20000, 2048); err != nil || digest != fmt.Sprintf("%x", md5.Sum(image)) {
		t.Errorf("the MD5 is %s, %v", digest, err)
	}
	if _, err := c.ReadFlash(ctx, 4<<20, 1); !errors.Is(err, esprom.ErrFlashReadFailed) {
		t.Errorf("past the end, got %v", err)
	}
}

func TestLinkReplacesNoFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "notes")
	must(t, os.WriteFile(path, []byte("mine"), 0o666))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := run(ctx, []string{"stk500v1"}, path, io.Discard); !errors.Is(err, os.ErrExist) {
		t.Errorf("got %v", err)
	}
	if text, err := os.ReadFile(path); err != nil || string(text) != "mine" {
		t.Errorf("the file now has %q, %v", text, err)
	}
}
