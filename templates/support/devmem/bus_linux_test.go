package devmem

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

var page = uint64(os.Getpagesize())

// blankFile makes an ordinary file of three pages, full of 0xee, to stand in for a device.
func blankFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "registers")
	must(t, os.WriteFile(path, bytes.Repeat([]byte{0xee}, int(3*page)), 0o666))
	return path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectBytes(t *testing.T, path string, offset uint64, want string) {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	if got := content[offset:][:len(want)]; string(got) != want {
		t.Errorf("the file has % x, want % x", got, want)
	}
}

func TestAccessesTouchOnlyTheirBytes(t *testing.T) {
	defer func(order binary.ByteOrder) { deviceOrder = order }(deviceOrder)
	for order, want := range map[binary.ByteOrder]string{
		binary.LittleEndian: "\xee\x04\xee\xee\x04\x03\xee\xee\x04\x03\x02\x01\xee",
		binary.BigEndian:    "\xee\x04\xee\xee\x03\x04\xee\xee\x01\x02\x03\x04\xee",
	} {
		deviceOrder = order
		path, base := blankFile(t), page+0x10
		bus, err := Open(path, base, 0x10)
		must(t, err)
		for size, offset := range map[int]uint64{1: 1, 2: 4, 4: 8} {
			bus.Store(base+offset, size, 0x01020304)
			if got := bus.Load(base+offset, size); got != 0x01020304&(1<<(8*size)-1) {
				t.Errorf("%v: %d bytes read back as %#x", order, size, got)
			}
		}
		must(t, bus.Close())
		expectBytes(t, path, base, want)
	}
}

func TestUIORegion(t *testing.T) {
	path := blankFile(t)
	bus, err := OpenUIO(path, 2, 0x43c00100, 0x10)
	must(t, err)
	bus.Store(0x43c00104, 4, 0x64636261)
	must(t, bus.Close())
	expectBytes(t, path, 2*page+0x104, "abcd")
}

func TestFaults(t *testing.T) {
	path := blankFile(t)
	bus, err := OpenAt(path, page, 0x1000, 6)
	must(t, err)
	expect := func(addr uint64, size int, cause error) {
		t.Helper()
		for _, access := range []func(){func() { bus.Load(addr, size) }, func() { bus.Store(addr, size, 0) }} {
			if err := mmio.Try(access); !errors.Is(err, cause) {
				t.Errorf("%d bytes at %#x: %v, want %v", size, addr, err, cause)
			}
		}
	}
	expect(0xffc, 4, ErrUnmapped)
	expect(0x1004, 4, ErrUnmapped)
	expect(1<<64-1, 1, ErrUnmapped)
	expect(0x1001, 2, ErrWidth)
	expect(0x1000, 3, ErrWidth)
	must(t, os.Truncate(path, 0))
	expect(0x1000, 4, ErrBus)
	must(t, bus.Close())
	must(t, bus.Close())
	expect(0x1000, 4, os.ErrClosed)
}

func TestOpenRefuses(t *testing.T) {
	path := blankFile(t)
	for _, c := range []struct {
		path       string
		base, size uint64
		want       string
	}{
		{path, 0, 0, "not a window"},
		{path, 1<<64 - 4, 8, "not a window"},
		{path, 0, 1 << 63, "not a window"},
		{path, 3 * page, 4, "the window ends at"},
		{path + ".absent", 0, 4, "no such file"},
	} {
		if _, err := Open(c.path, c.base, c.size); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%#x bytes at %#x: %v, want %q", c.size, c.base, err, c.want)
		}
	}
}
