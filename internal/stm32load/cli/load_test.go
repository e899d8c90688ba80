package cli

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.bug.st/serial"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
)

var six = []byte{0xde, 0xad, 0xbe, 0xef, 1, 2}

// usedBoard returns a board whose flash is full of something else.
func usedBoard(id uint32, geometry chip.Geometry) (*board, []byte) {
	b := newBoard(id, geometry)
	old := randomBytes(1, len(b.Flash()))
	b.Preload(old)
	return b, old
}

func protectedBoard(id uint32, geometry chip.Geometry) *board {
	config := configOf(id, geometry)
	config.ReadProtected = true
	b := boardWith(config)
	b.Preload(six)
	return b
}

func TestBytesOnTheWire(t *testing.T) {
	b := newBoard(0x410, chip.Geometry{})
	b.expect(t, exitDone,
		"Erased 1 KiB from 0x08000000\nWrote 6 bytes from 0x08000000\nVerified 6 bytes\nStarted the program at 0x08000000\n",
		"-wv", "-g", "0", tempFile(t, "six.bin", six))
	want := "43 BC 00 00 00 " +
		"11 EE 08 00 00 00 08 FF 00 11 EE 08 00 01 00 09 FF 00 11 EE 08 00 02 00 0A FF 00 11 EE 08 00 03 00 0B FF 00 " +
		"31 CE 08 00 00 00 08 07 DE AD BE EF 01 02 FF FF 26 " +
		"11 EE 08 00 00 00 08 05 FA " + "21 DE 08 00 00 00 08"
	if got := fmt.Sprintf("% X", b.wire[toChip]); !strings.HasSuffix(got, want) {
		t.Errorf("sent %s\nwant it to end in %s", got, want)
	}
	if b.resets != 1 {
		t.Errorf("%d resets: one after Go would stop the program", b.resets)
	}
}

// This covers the chips that refuse a short read of their size or unique ID, those with no mass erase,
// and those that are identified in another way or have their flash elsewhere.
func TestEveryChip(t *testing.T) {
	image := randomBytes(2, 1001)
	file, backup := tempFile(t, "app.bin", image), filepath.Join(t.TempDir(), "backup.bin")
	for _, c := range chip.All() {
		var geometry chip.Geometry
		if c.Series == "WIZ" {
			geometry.PageSize = 256
		}
		b, old := usedBoard(c.ID, geometry)
		o := b.expect(t, exitDone, fmt.Sprintf("Chip %#03x (%s)", c.ID, c.Name))
		hasID := strings.HasSuffix(o.output, " of flash\nUnique ID 4e4f542d412d5245414c2d31\n")
		if !strings.Contains(o.output, chip.FormatSize(c.FlashSize)) || hasID != (c.SizeRegister != 0) {
			t.Errorf("%s: %s", c.Name, o.output)
		}
		b.expect(t, exitDone, "Read 1003 bytes", "-r", "-a", fmt.Sprint(int(c.Start)+c.FlashSize-1003), backup)
		expectFile(t, backup, old[len(old)-1003:])

		o = b.expect(t, exitDone, "Verified 1001 bytes\nStarted", "-ew", "--no-blank-check", "-g", "0", file)
		if strings.Contains(o.output, "warning") {
			t.Errorf("%s: %s", c.Name, o.output)
		}
		expectBytes(t, b.Flash(), overwritten(old, 0, c.FlashSize, c.Erased, 0, image))
	}
}

func TestSparseImage(t *testing.T) {
	const hex = ":020000040800F2\n:01000100AA54\n:01000600BB3E\n:01100000CC23\n:020000042000DA\n:02400000DDEEF3\n:00000001FF\n"
	b, old := usedBoard(0x435, chip.Geometry{})
	file := tempFile(t, "app.hex", []byte(hex))
	b.expect(t, exitDone, "Erased 4 KiB from 0x08000000\nWrote 5 bytes from 0x08000001\nVerified 5 bytes", "-wv", file)
	want := overwritten(old, 0, 0x800, 0xff, 1, []byte{0xaa, 0xff, 0xff, 0xff, 0xff, 0xbb})
	expectBytes(t, b.Flash(), overwritten(want, 0x1000, 0x1800, 0xff, 0x1000, []byte{0xcc}))
	b.expect(t, exitFailed, "holds its own addresses, from 0x08000001", "-w", "-a", "0x08004000", file)
}

func TestOnlyTheFlagMassErases(t *testing.T) {
	b, _ := usedBoard(0x412, chip.Geometry{})
	b.expect(t, exitDone, "Erased 32 KiB", "-w", tempFile(t, "app.bin", randomBytes(2, 32<<10)))
	if len(b.events) > 0 {
		t.Error(b.events)
	}
}

func TestEraseThatDidNothing(t *testing.T) {
	b, _ := usedBoard(0x410, chip.Geometry{FlashSize: 16 << 10})
	b.expect(t, exitDone, "", "--write-protect", "2")
	for _, args := range [][]string{{"-e"}, {"-e", "-l", "12K"}, {"-w", "-a", "0x08002000", tempFile(t, "six.bin", six)}} {
		o := b.expect(t, exitFailed, "the erase was acknowledged, but the byte at 0x08002000 is still", args...)
		if strings.Contains(o.output, "Erased") || b.sent("\x31\xce") {
			t.Errorf("%v went on: %s", args, o.output)
		}
	}
	b.expect(t, exitDone, "Erased the whole flash (not checked)\n", "-e", "--no-blank-check")
	b.expect(t, exitDone, "Erased the whole flash\n", "-e", "--write-unprotect")
	b.expect(t, exitDone, "warning: the flash cannot be read from 0x08004000 on", "-e", "--flash-size", "32K")
}

func TestBackupAcrossAGap(t *testing.T) {
	backup := filepath.Join(t.TempDir(), "backup.bin")
	b, old := usedBoard(0x469, chip.Geometry{FlashSize: 128 << 10})
	b.expect(t, exitDone, "no flash at 0x08010000 to 0x0803ffff, so the file has 0xff there", "-r", backup)
	expectFile(t, backup, slices.Concat(old[:64<<10], bytes.Repeat([]byte{0xff}, 192<<10), old[64<<10:]))
	b.expect(t, exitFailed, "runs past the flash, which is 0x08000000 to 0x0800ffff and 0x08040000", "-r", "-l", "65K", backup)

	b = newBoard(0x469, chip.Geometry{FlashSize: 128 << 10})
	b.expect(t, exitDone, "Wrote 128 KiB", "-w", backup)
	b.expect(t, exitDone, "Verified 128 KiB", "-v", backup)
	expectBytes(t, b.Flash(), old)
}

func TestBlankChipNeedsAPowerCycle(t *testing.T) {
	file := tempFile(t, "six.bin", six)
	for id, needs := range map[uint32]bool{0x442: true, 0x462: true, 0x410: false} {
		b := newBoard(id, chip.Geometry{})
		for _, want := range []bool{needs, false} {
			if o := b.expect(t, exitDone, "", "-qw", file); strings.Contains(o.output, "turn its power off and on") != want {
				t.Errorf("%#x: %q", id, o.output)
			}
		}
	}
}

func TestStandardInputAndOutput(t *testing.T) {
	t.Chdir(filepath.Dir(tempFile(t, "-", []byte("another file"))))
	b := newBoard(0x410, chip.Geometry{})
	b.stdin = ":020000040800F2\n:04000000DEADBEEFC4\n:020004000102F7\n:00000001FF\n"
	b.expect(t, exitDone, "Verified 6 bytes", "-wv", "-")
	if o := b.run(t, "-r", "-l", "6", "-"); o.status != exitDone || o.stdout != string(six) || !strings.Contains(o.output, "Read 6 bytes") {
		t.Errorf("%+v", o)
	}
	expectFile(t, "-", []byte("another file"))
}

func TestFlagsOfStm32loader(t *testing.T) {
	file := tempFile(t, "six.bin", six)
	b := protectedBoard(0x410, chip.Geometry{FlashSize: 16 << 10})
	b.expect(t, exitDone, "stm32load (devel)\n", "--version", "--port=")
	b.expect(t, exitDone, "Verified", "--family", "F1", "--unprotect", "-y", "-e", "-w", "-v", "--write-protect", file)
	b.expect(t, exitDone, "warning: the family is given as F4, and the chip's ID says F1", "-f", "f4", "--go-address", "0x08000000")
	b.expect(t, exitDone, "", "--protect", "-y")
	want := []string{"readout unprotect", "erase all", "write protect [0 1 2 3]", "go 0x08000000", "readout protect"}
	if !slices.Equal(b.events, want) {
		t.Errorf("got %q, want %q", b.events, want)
	}
	newBoard(0x415, chip.Geometry{}).expect(t, exitFailed, "list them as the reference manual numbers them", "--write-protect")

	config := configOf(0x423, chip.Geometry{})
	config.Chip.ID = 0x999
	t.Setenv(familyVariable, "F4")
	boardWith(config).expect(t, exitDone, "(not in the table), bootloader 3.1, 256 KiB of flash\nUnique ID")
	boardWith(config).expect(t, exitFailed, "give --page-size", "-w", file)

	b = newBoard(0x2f, chip.Geometry{})
	if b.expect(t, exitDone, "Wrote 6 bytes from 0x10040000", "-f", "NRG", "-w", file); b.parity != serial.NoParity {
		t.Error("a BlueNRG is sent a parity bit")
	}
}

func TestNothingIsErasedForAnImageThatDoesNotFit(t *testing.T) {
	small, large := tempFile(t, "six.bin", six), tempFile(t, "large.bin", make([]byte, 64<<10+1))
	b, old := usedBoard(0x460, chip.Geometry{FlashSize: 64 << 10})
	b.expect(t, exitFailed, "does not fit: it reaches 0x08010000, and the chip's 64 KiB of flash end at 0x0800ffff", "-evw", large)
	b.expect(t, exitFailed, "does not fit", "-evw", "-uy", large)
	b.expect(t, exitFailed, "does not fit", "-evw", "--flash-size", "128K", large)
	b.expect(t, exitFailed, "neither flash nor free RAM; flash starts at 0x08000000", "-ew", "-a", "0", small)
	b.expect(t, exitFailed, "leaves only 0x20002700 to 0x20008fff of RAM free", "-ew", "-a", "0x20000000", small)
	expectBytes(t, b.Flash(), old)
}

func TestUnknownChip(t *testing.T) {
	file, backup := tempFile(t, "six.bin", six), filepath.Join(t.TempDir(), "backup.bin")
	b, old := usedBoard(0x999, chip.Geometry{FlashSize: 16 << 10, PageSize: 4 << 10})
	b.expect(t, exitDone, "Chip 0x999 (not in the table), bootloader 3.1\n")
	b.expect(t, exitFailed, "give --page-size, or erase the whole flash with -e", "-w", file)
	b.expect(t, exitFailed, "give the length with -l", "-r", backup)
	b.expect(t, exitFailed, "does not fit", "-ew", "-a", "0x08004000", file)
	b.expect(t, exitDone, "", "-r", "-l", "16K", backup)
	expectFile(t, backup, old)
	b.expect(t, exitDone, "Verified", "-w", "--page-size", "4K", "-a", "0x08001000", file)
	expectBytes(t, b.Flash(), overwritten(old, 0x1000, 0x2000, 0xff, 0x1000, six))
	b.expect(t, exitDone, "Started", "-evw", "-g", "0x08000000", file)
	expectBytes(t, b.Flash(), overwritten(old, 0, len(old), 0xff, 0, six))
}

func TestUnknownChipWithNoMassErase(t *testing.T) {
	config := configOf(0x417, chip.Geometry{})
	config.Chip.ID = 0x999
	b := boardWith(config)
	b.Preload(six)
	b.expect(t, exitFailed, "if the chip has no mass erase, give --flash-size and --page-size", "-e")
	b.expect(t, exitDone, "Erased 64 KiB", "-e", "--flash-size", "64K", "--page-size", "128")
	expectBytes(t, b.Flash(), make([]byte, 64<<10))
}

func TestUnreadableFlashSize(t *testing.T) {
	config := configOf(0x410, chip.Geometry{})
	config.Chip.SizeRegister = 0
	boardWith(config).expect(t, exitDone, "warning: the chip gives no usable flash size, so it is taken to be 128 KiB")
}

func TestEraseSomePages(t *testing.T) {
	b, old := usedBoard(0x413, chip.Geometry{})
	b.expect(t, exitFailed, "the pages that hold it are -a 0x08004000 -l 0x8000", "-e", "-a", "0x08004000", "-l", "17K")
	b.expect(t, exitFailed, "not within the flash", "-e", "-l", "2M")
	b.expect(t, exitDone, "Erased 32 KiB", "-e", "-a", "0x08004000", "-l", "32K")
	expectBytes(t, b.Flash(), overwritten(old, 0x4000, 0xc000, 0xff, 0, nil))
}

func TestMismatches(t *testing.T) {
	file := tempFile(t, "six.bin", six)
	b := newBoard(0x410, chip.Geometry{})
	b.Preload([]byte{0xde, 0x0f})
	b.expect(t, exitMismatch, "the byte at 0x08000001 is 0x0f, and the image has 0xad", "-v", file)
	b.expect(t, exitMismatch, "the byte at 0x08000001 is 0x0d, and the image has 0xad; if the flash was not erased",
		"-w", "--no-erase", file)
	if b.resets != 2 {
		t.Errorf("%d resets: a wrong image was started", b.resets)
	}
}

func TestReadProtection(t *testing.T) {
	file := tempFile(t, "six.bin", six)
	b := protectedBoard(0x410, chip.Geometry{FlashSize: 64 << 10})
	b.expect(t, exitDone, "bootloader 2.2, read-protected\n")
	for _, args := range [][]string{{"-e"}, {"-w", file}, {"-v", file}, {"-r", file}, {"--write-unprotect"}, {"-g", "0"}} {
		b.expect(t, exitFailed, "the chip is read-protected; --readout-unprotect lifts the protection, and erases the whole flash", args...)
	}
	b.expect(t, exitDone, "on already", "-x", "--yes")
	for _, b.stdin = range []string{"", "\n", "no\n"} {
		b.expect(t, exitFailed, "not confirmed", "-u")
		b.expect(t, exitFailed, "not confirmed", "-x")
	}
	if len(b.events) > 0 {
		t.Fatal(b.events)
	}

	b.stdin = "y\r\nYES\n"
	b.expect(t, exitDone, "Verified", "-x", "--write-protect", "2,0-1", "-wv", "--write-unprotect", "-u", file)
	if want := []string{"readout unprotect", "write unprotect", "write protect [0 1 2]", "readout protect"}; !slices.Equal(b.events, want) {
		t.Errorf("got %q, want %q", b.events, want)
	}
	// The fitted size can be read only once the protection is gone.
	b.expect(t, exitFailed, "the chip's 64 KiB of flash", "-uyw", "-a", "0x08010000", file)
}

func TestChipThatDoesNotComeBack(t *testing.T) {
	b := protectedBoard(0x410, chip.Geometry{})
	b.noise = func(direction, _ int, value byte) []byte {
		if direction == toChip && len(b.events) > 0 {
			return nil
		}
		return []byte{value}
	}
	b.expect(t, exitFailed, "turn the power off and on", "-uy")
}

func TestWriteProtection(t *testing.T) {
	file := tempFile(t, "six.bin", six)
	b := newBoard(0x413, chip.Geometry{})
	b.expect(t, exitDone, "", "--write-protect", "0")
	b.expect(t, exitMismatch, "if the flash is write-protected, give --write-unprotect", "-wv", file)
	b.expect(t, exitDone, "Verified", "-wv", "--write-unprotect", file)
}

func TestConnecting(t *testing.T) {
	b := newBoard(0x410, chip.Geometry{})
	b.noise = faults["stray zero"](toHost, 0)
	b.expect(t, exitDone, "> 7F\n< 00\n< 79\n", "-V")
	b.expect(t, exitDone, "> 7F\n> 7F\n< 1F\n", "-V", "--no-reset")
	if o := b.expect(t, exitDone, "", "-qe"); o.output != "" {
		t.Errorf("-q printed %q", o.output)
	}
	b.noise = faults["silence"](toChip, 0)
	b.expect(t, exitFailed, "reset the chip with BOOT0 high")
	b.noise = func(_, _ int, _ byte) []byte { return []byte("\x7fhello") }
	b.expect(t, exitFailed, "something answers, but not as a bootloader does")
}

func TestRefusedGo(t *testing.T) {
	newBoard(0x410, chip.Geometry{}).expect(t, exitFailed, "cannot start the program at 0x09000000: go: address: the device refused",
		"-g", "0x09000000")
}

func TestFailedReadLeavesNoFile(t *testing.T) {
	kept := tempFile(t, "kept.bin", six)
	dir := filepath.Dir(kept)
	for _, file := range []string{kept, filepath.Join(dir, "new.bin")} {
		b := newBoard(0x410, chip.Geometry{})
		b.noise = faults["silence"](toHost, 2000)
		b.expect(t, exitFailed, "the bootloader has stopped answering", "-r", file)
	}
	expectFile(t, kept, six)
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestMistakesLeaveTheBoardAlone(t *testing.T) {
	t.Chdir(filepath.Dir(tempFile(t, "a.bin", six)))
	for args, want := range map[string]string{
		"-w":                        "no FILE is given",
		"a.bin":                     "add -w, -v or -r",
		"-w a.bin b.bin":            `unexpected argument "b.bin"`,
		"-w missing.bin":            "missing.bin: error: no such file",
		"-er a.bin":                 "separate runs",
		"-ew -l 4 a.bin":            "-l is for -r, or for -e with no FILE",
		"-e -a 0x08004000":          "add -l to erase from there",
		"-w -a 08000000 a.bin":      "write a 32-bit address",
		"-r -l 0 a.bin":             "write a size",
		"-r -l 17M a.bin":           "write a size",
		"-r -a 0xffffffff -l 2 b":   "past the last 32-bit address",
		"-r a.hex":                  "a read gives a raw binary",
		"-r missing/a.bin":          "cannot write the file",
		"-r .":                      "it is a folder",
		"-P odd":                    "write one of [even none]",
		"-b 0":                      "baud rate",
		"-xy -g 0":                  "refuses -g",
		"--page-size 1000":          "power of two",
		"--flash-size 128":          "whole number of KiB",
		"--write-protect 3-1":       "write sector numbers",
		"--banks 3":                 "from 1 to 2",
		"-f F9":                     "write one of C0, F0",
		"-uw -":                     "standard input holds the image",
		"-w -":                      "standard input: error: the file holds nothing",
		"--no-blank-check -v a.bin": "nothing is erased",
		"--verfy":                   "did you mean --verify?",
		"--port= -e":                "no port is given",
		"--no-erase -ew a.bin":      "--no-erase is for -w without -e",
		"--format elf -w a.bin":     "does not start as an ELF file",
		"--no-reset --swap-rts-dtr": "mean nothing with --no-reset",
	} {
		t.Setenv(portVariable, "")
		b := newBoard(0x410, chip.Geometry{})
		if b.expect(t, exitFailed, want, strings.Fields(args)...); b.resets > 0 || len(b.wire[toChip]) > 0 {
			t.Errorf("%s touched the board", args)
		}
	}
}

func TestProgressBar(t *testing.T) {
	var screen bytes.Buffer
	c := newConsole(nil, &screen, &screen)
	c.Progress("Hidden", 0, 1)
	c.showsBar = true
	c.Progress("Writing", 500, 1000)
	c.Progress("Writing", 501, 1000)
	c.Done("Wrote")
	bar := "Writing   [###############               ]  50%"
	if want := "\r" + bar + "\r\r" + strings.Repeat(" ", len(bar)) + "\rWrote\n"; screen.String() != want {
		t.Errorf("got %q, want %q", &screen, want)
	}
}

func TestHelp(t *testing.T) {
	newBoard(0x410, chip.Geometry{}).expect(t, exitDone, "\n  -l, --length SIZE  ", "-h")
}
