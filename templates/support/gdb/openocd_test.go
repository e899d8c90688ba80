package gdb

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/openocd"
	"github.com/regsmith/regsmith/templates/support/mmio"
)

func TestRealOpenOCD(t *testing.T) {
	const ram, unmapped = 0x20000000, 0x70000000
	for name, commands := range map[string][]string{
		"as shipped":          nil,
		"reporting aborts":    {"gdb_report_data_abort enable"},
		"without read_memory": {"init", "rename read_memory {}"},
	} {
		t.Run(name, func(t *testing.T) {
			address, chip := openocd.Start(t, commands...)
			bus := dial(t, Dialer{Timeout: time.Minute}, address)
			if bus.Server() != OpenOCD {
				t.Fatalf("the server is taken for %q", bus.Server())
			}

			chip.TakeAccesses()
			var want []testenv.Access
			for _, a := range []testenv.Access{
				{Addr: gpioC + 1, Size: 1, Value: 0xe1},
				{Addr: gpioC + 2, Size: 2, Value: 0x0234},
				{Addr: gpioC + 4, Size: 4, Value: 0x89abcdef},
			} {
				if bus.Store(a.Addr, a.Size, a.Value); bus.Load(a.Addr, a.Size) != a.Value {
					t.Errorf("%+v does not read back", a)
				}
				want = append(want, testenv.Access{Write: true, Addr: a.Addr, Size: a.Size, Value: a.Value}, a)
			}
			if got := bus.Load(gpioC, 8); got != 0x89abcdef0234e100 {
				t.Errorf("8 bytes read as %#x", got)
			}
			want = append(want,
				testenv.Access{Addr: gpioC, Size: 4, Value: 0x0234e100}, testenv.Access{Addr: gpioC + 4, Size: 4, Value: 0x89abcdef})
			if diff := cmp.Diff(want, chip.TakeAccesses()); diff != "" {
				t.Error(diff)
			}

			for what, err := range map[string]error{
				"a load":                  mmio.Try(func() { bus.Load(unmapped, 4) }),
				"a store":                 mmio.Try(func() { bus.Store(unmapped, 2, 1) }),
				"a block":                 bus.ReadMemory(unmapped, make([]byte, 64)),
				"a block that leaves RAM": bus.ReadMemory(ram+20<<10-64, make([]byte, 128)),
			} {
				if _, ok := errors.AsType[Refusal](err); !ok {
					t.Errorf("%s at an unmapped address gave %v", what, err)
				}
			}

			data := make([]byte, 2501)
			_, _ = rand.NewChaCha8([32]byte{}).Read(data)
			must(t, bus.WriteMemory(ram, data))
			for _, offset := range []int{0, 2401} {
				got := make([]byte, len(data)-offset)
				if must(t, bus.ReadMemory(ram+uint64(offset), got)); !bytes.Equal(got, data[offset:]) {
					t.Errorf("from offset %d, memory differs from what was written", offset)
				}
			}
			if bus.oldOpenOCD != (name == "without read_memory") {
				t.Errorf("the old commands are in use: %v", bus.oldOpenOCD)
			}
		})
	}
}
