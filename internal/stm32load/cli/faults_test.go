package cli

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
)

type noise = func(direction, n int, b byte) []byte

// faults makes each kind of fault, at one byte in one direction.
var faults = map[string]func(direction, at int) noise{
	"dropped":    atOneByte(func(int, byte) []byte { return nil }),
	"corrupted":  atOneByte(func(n int, b byte) []byte { return []byte{b ^ 1<<(n%8)} }),
	"NACK":       atOneByte(func(int, byte) []byte { return []byte{0x1f} }),
	"stray zero": atOneByte(func(_ int, b byte) []byte { return []byte{0, b} }),
	"silence": func(direction, at int) noise {
		return func(d, n int, b byte) []byte {
			if d == direction && n >= at {
				return nil
			}
			return []byte{b}
		}
	},
}

func atOneByte(change func(n int, b byte) []byte) func(direction, at int) noise {
	return func(direction, at int) noise {
		return func(d, n int, b byte) []byte {
			if d == direction && n == at {
				return change(n, b)
			}
			return []byte{b}
		}
	}
}

// longestFailure is a page erase's timeout, and a few ordinary ones for getting back in step.
const longestFailure = 10 * time.Second

// injectEverywhere runs a job with each fault at each byte of both directions. Every run must either
// succeed with the right result or fail clearly and soon, and nearly all must get over a single fault.
func injectEverywhere(t *testing.T, fresh func() *board, isRight func(*board) bool, args ...string) {
	clean := fresh()
	if clean.expect(t, exitDone, "", args...); !isRight(clean) {
		t.Fatal("the result is wrong without any fault")
	}
	for name, fault := range faults {
		runs, succeeded, longest := 0, 0, time.Duration(0)
		for direction, wire := range clean.wire {
			for at := range wire {
				b := fresh()
				b.noise = fault(direction, at)
				o := b.run(t, args...)
				runs, longest = runs+1, max(longest, o.elapsed)
				_, message, _ := strings.Cut(o.output, "stm32load: error: ")
				if o.status == exitDone && isRight(b) {
					succeeded++
				} else if o.status == exitDone || !strings.Contains(message, "; ") || o.elapsed > longestFailure {
					t.Errorf("%s at byte %d of direction %d: status %d after %v\n%s", name, at, direction, o.status, o.elapsed, o.output)
				}
			}
		}
		t.Logf("%s: %d of %d runs succeeded; the longest took %v", name, succeeded, runs, longest.Round(time.Millisecond))
		if name != "silence" && succeeded < runs*97/100 {
			t.Errorf("%s: only %d of %d runs succeeded", name, succeeded, runs)
		}
	}
}

// smallPage is the page size of a smallChip, which a run must state.
const smallPage = 128

// smallChip has little memory, which makes thousands of runs quick, and flash that is full of something else.
func smallChip(id uint32, old []byte) (chip.Chip, func() *board) {
	config := configOf(id, chip.Geometry{FlashSize: len(old), PageSize: smallPage})
	config.Chip.RAM = nil
	return config.Chip, func() *board {
		b := boardWith(config)
		b.Preload(old)
		return b
	}
}

func TestFaultsInAWrite(t *testing.T) {
	// One chip has the old erase, one has flash words that cannot be written twice, and one erases to zero.
	for _, id := range []uint32{0x410, 0x435, 0x416} {
		t.Run(fmt.Sprintf("%#x", id), func(t *testing.T) {
			const offset = 0x200 - 100 // so that the image spans two pages
			old, image := randomBytes(1, 1024), randomBytes(2, 151)
			c, fresh := smallChip(id, old)
			want := overwritten(old, 0x200-smallPage, 0x200+smallPage, c.Erased, offset, image)
			injectEverywhere(t, fresh, func(b *board) bool { return bytes.Equal(b.Flash(), want) },
				"-wv", "--page-size", fmt.Sprint(smallPage), "-a", fmt.Sprint(chip.FlashStart+offset), tempFile(t, "app.bin", image))
		})
	}
}

func TestFaultsInARead(t *testing.T) {
	old, file := randomBytes(1, 1024), filepath.Join(t.TempDir(), "backup.bin")
	_, fresh := smallChip(0x410, old)
	injectEverywhere(t, fresh, func(*board) bool { expectFile(t, file, old[:20]); return true }, "-r", "-l", "20", file)
}

// With a weak supply the faults are many, and strike the recovery too.
func TestNoisyLine(t *testing.T) {
	old, image := randomBytes(1, 8192), randomBytes(2, 2000)
	file, want := tempFile(t, "app.bin", image), overwritten(old, 0, 2048, 0xff, 0, image)
	_, fresh := smallChip(0x410, old)
	succeeded := 0
	for seed := range uint64(200) {
		b, random := fresh(), rand.New(rand.NewPCG(seed, 0))
		b.noise = func(_, _ int, value byte) []byte {
			if random.IntN(1500) > 0 {
				return []byte{value}
			}
			return [][]byte{nil, {0, value}, {byte(random.Uint32())}}[random.IntN(3)]
		}
		if o := b.run(t, "-wv", "--page-size", fmt.Sprint(smallPage), file); o.status == exitDone {
			expectBytes(t, b.Flash(), want)
			succeeded++
		}
	}
	if t.Logf("%d of 200 runs succeeded", succeeded); succeeded < 150 {
		t.Error("that is too few")
	}
}

func TestRepeatedCommandForcesVerification(t *testing.T) {
	image := randomBytes(2, 600)
	b := newBoard(0x410, chip.Geometry{})
	b.noise = faults["corrupted"](toChip, 400)
	b.expect(t, exitDone, "Verified 600 bytes\nstm32load: warning: 1 of the commands had to be repeated; check the power supply",
		"-w", tempFile(t, "app.bin", image))
	expectBytes(t, b.Flash()[:600], image)
}

func TestBootloaderLeftInMidCommand(t *testing.T) {
	b := newBoard(0x410, chip.Geometry{})
	_, _ = b.Write([]byte{0x7f, 0x31, 0xce, 0x08, 0, 0, 0, 0x08})
	b.expect(t, exitDone, "Chip 0x410")
	if slices.Min(b.Flash()) != 0xff {
		t.Error("getting back in step wrote to the flash")
	}
}

func TestInterruptWaitsForTheCommand(t *testing.T) {
	b := newBoard(0x410, chip.Geometry{})
	b.noise = func(direction, _ int, value byte) []byte {
		if direction == toChip && b.sent("\x31\xce") {
			b.interrupt()
		}
		return []byte{value}
	}
	image := randomBytes(2, 600)
	b.expect(t, exitFailed, "interrupted", "-w", tempFile(t, "app.bin", image))
	expectBytes(t, b.Flash()[:257], append(image[:256], 0xff))
}

// Bluetooth and network bridges answer late, though within the timeout.
func TestSlowLink(t *testing.T) {
	file := tempFile(t, "app.bin", randomBytes(2, 2000))
	for latency := time.Duration(0); latency < 450*time.Millisecond; latency += 10 * time.Millisecond {
		b := newBoard(0x410, chip.Geometry{})
		b.latency = latency
		for _, state := range []string{"fresh", "synced"} {
			if o := b.run(t, "-wv", file); o.status != exitDone || strings.Contains(o.output, "warning") {
				t.Fatalf("%v, %s: %s", latency, state, o.output)
			}
		}
		b.noise = faults["dropped"](toChip, len(b.wire[toChip])+2000)
		b.expect(t, exitDone, "had to be repeated", "-w", file)
	}
}
