package cli

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"go.bug.st/serial"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/emulator"
)

// The directions of a wire.
const (
	toChip = iota
	toHost
)

// board is an emulated chip behind a serial port, in memory. Runs on it use a fake clock, so timeouts cost nothing.
type board struct {
	*emulator.Device
	// device takes what the host sends. It is the Device, unless a test has a model of its own.
	device io.Writer
	// noise, if set, turns the nth byte in a direction into what arrives in its place.
	noise func(direction, n int, b byte) []byte
	// wire holds all that was sent in each direction, and events what the emulator logged.
	wire   [2][]byte
	events []string
	resets int
	stdin  string
	parity serial.Parity
	// latency is how long an answer takes to reach the host.
	latency time.Duration
	// interrupt is Ctrl-C, during a run.
	interrupt func()

	input       []arrival
	readTimeout time.Duration
}

// arrival is a byte on its way to the host.
type arrival struct {
	value byte
	at    time.Time
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

func configOf(id uint32, geometry chip.Geometry) emulator.Config {
	config, err := emulator.NewConfig(id, geometry)
	if err != nil {
		panic(err)
	}
	return config
}

func newBoard(id uint32, geometry chip.Geometry) *board { return boardWith(configOf(id, geometry)) }

func boardWith(config emulator.Config) *board {
	b := new(board)
	config.Log = func(event string) { b.events = append(b.events, event) }
	b.Device = emulator.New(config, writerFunc(b.answer))
	b.device = b.Device
	if config.Chip.Series == "GD32VW55X" { // whose command for the part number the emulator lacks
		b.device = writerFunc(func(data []byte) (int, error) {
			if string(data) == "\x06\xf9" {
				return b.answer(append(binary.LittleEndian.AppendUint32([]byte{0x79, 4}, config.Chip.ID), 0x79))
			}
			return b.Device.Write(data)
		})
	}
	return b
}

// answer sends bytes to the host.
func (b *board) answer(data []byte) (int, error) {
	for _, value := range b.carry(toHost, data) {
		b.input = append(b.input, arrival{value, time.Now().Add(b.latency)})
	}
	return len(data), nil
}

func (b *board) carry(direction int, data []byte) []byte {
	first := len(b.wire[direction])
	if b.wire[direction] = append(b.wire[direction], data...); b.noise == nil {
		return data
	}
	var arrived []byte
	for i, value := range data {
		arrived = append(arrived, b.noise(direction, first+i, value)...)
	}
	return arrived
}

func (b *board) Write(data []byte) (int, error) {
	_, err := b.device.Write(b.carry(toChip, data))
	return len(data), err
}

func (b *board) Read(data []byte) (int, error) {
	n := b.take(data)
	if n == 0 {
		time.Sleep(b.readTimeout)
	}
	return n, nil
}

// take moves bytes that have arrived to data.
func (b *board) take(data []byte) (n int) {
	for ; n < len(data) && len(b.input) > 0 && !b.input[0].at.After(time.Now()); n++ {
		data[n], b.input = b.input[0].value, b.input[1:]
	}
	return n
}

func (b *board) SetReadTimeout(d time.Duration) error { b.readTimeout = d; return nil }
func (b *board) ResetInputBuffer() error              { b.take(make([]byte, len(b.input))); return nil }
func (b *board) SetRTS(bool) error                    { return nil }
func (b *board) Close() error                         { return nil }

func (b *board) SetDTR(asserted bool) error {
	if asserted {
		b.resets++
	}
	return nil
}

// outcome is how a run ended. output holds stdout and stderr.
type outcome struct {
	status         int
	output, stdout string
	elapsed        time.Duration
}

func (b *board) run(t *testing.T, args ...string) (o outcome) {
	t.Helper()
	synctest.Test(t, func(*testing.T) {
		var ctx context.Context
		ctx, b.interrupt = context.WithCancel(context.Background())
		defer b.interrupt()
		b.input = nil // it belongs to another clock
		var output, stdout strings.Builder
		start := time.Now()
		c := newConsole(strings.NewReader(b.stdin), io.MultiWriter(&output, &stdout), &output)
		o.status = run(ctx, append([]string{"-p", "board"}, args...), c, func(_ string, _ int, parity serial.Parity) (line, error) {
			b.parity = parity
			return b, nil
		})
		o.output, o.stdout, o.elapsed = output.String(), stdout.String(), time.Since(start)
	})
	return o
}

// expect runs stm32load, and checks its exit status and a part of its output.
func (b *board) expect(t *testing.T, status int, text string, args ...string) outcome {
	t.Helper()
	o := b.run(t, args...)
	if o.status != status || !strings.Contains(o.output, text) {
		t.Fatalf("%v: got status %d and\n%swant status %d and %q", args, o.status, o.output, status, text)
	}
	return o
}

// sent reports whether the host has sent these bytes.
func (b *board) sent(data string) bool { return bytes.Contains(b.wire[toChip], []byte(data)) }

func randomBytes(seed byte, size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(data)
	return data
}

func tempFile(t testing.TB, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func expectFile(t testing.TB, path string, want []byte) {
	t.Helper()
	got, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	expectBytes(t, got, want)
}

func expectBytes(t testing.TB, got, want []byte) {
	t.Helper()
	if bytes.Equal(got, want) {
		return
	}
	i := 0
	for i < min(len(got), len(want)) && got[i] == want[i] {
		i++
	}
	t.Fatalf("got %d bytes and want %d; from offset %#x they are %.8x and %.8x", len(got), len(want), i, got[i:], want[i:])
}

// overwritten returns flash with the offsets from start to end erased, and an image at an offset.
func overwritten(flash []byte, start, end int, erased byte, offset int, image []byte) []byte {
	flash = bytes.Clone(flash)
	copy(flash[start:end], bytes.Repeat([]byte{erased}, end-start))
	copy(flash[offset:], image)
	return flash
}
