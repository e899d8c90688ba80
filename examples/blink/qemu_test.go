package blink

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/out/stm32f103/gdb"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
)

// QEMU's board has an STM32F100, with RCC and GPIO where the F103 has them.
// It does not model them: they read as 0, and each access is logged.
func TestAccessesOnQEMU(t *testing.T) {
	qemu := testenv.StartQEMU(t, "stm32vldiscovery")
	bus, err := gdb.Dial(qemu.GDB)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = bus.Close() })

	err = mmio.Try(func() {
		led := New(bus)
		led.Set(true)
		led.Toggle()
	})
	if err != nil {
		t.Fatal(err)
	}
	want := []testenv.Access{
		{Addr: 0x40021018, Size: 4},
		{Addr: 0x40021018, Size: 4, Write: true, Value: 0x10},
		{Addr: 0x40011010, Size: 4, Write: true, Value: 1 << 13},
		{Addr: 0x40011004, Size: 4},
		{Addr: 0x40011004, Size: 4, Write: true, Value: 0x2 << 20},
		{Addr: 0x40011010, Size: 4, Write: true, Value: 1 << 29},
		{Addr: 0x4001100c, Size: 4},
		{Addr: 0x40011010, Size: 4, Write: true, Value: 1 << 13},
	}
	if diff := cmp.Diff(want, qemu.Accesses()); diff != "" {
		t.Errorf("QEMU's log (-want +got):\n%s", diff)
	}
}
