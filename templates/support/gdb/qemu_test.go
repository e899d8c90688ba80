package gdb

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/templates/support/mmio"
)

// Addresses on QEMU's stm32vldiscovery.
const (
	usartSR   = 0x40013800
	usartDR   = 0x40013804
	usartCR1  = 0x4001380c
	gpioC     = 0x40011000
	coreCPUID = 0xe000ed00
)

func dial(t *testing.T, d Dialer, address string) *Bus {
	t.Helper()
	bus, err := d.Dial(address)
	must(t, err)
	t.Cleanup(func() { _ = bus.Close() })
	return bus
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestQEMUSeesOneAccessOfEachWidth(t *testing.T) {
	q := testenv.StartQEMU(t, "stm32vldiscovery")
	bus := dial(t, Dialer{}, q.GDB)
	bus.Store(gpioC+1, 1, 0x12)
	bus.Store(gpioC+2, 2, 0x1234)
	bus.Store(usartCR1, 4, 0x200c)
	bus.Load(gpioC+6, 2)
	if got := bus.Load(usartCR1, 4); got != 0x200c {
		t.Errorf("CR1 = %#x", got)
	}
	want := []testenv.Access{
		{Write: true, Addr: gpioC + 1, Size: 1, Value: 0x12},
		{Write: true, Addr: gpioC + 2, Size: 2, Value: 0x1234},
		{Write: true, Addr: usartCR1, Size: 4, Value: 0x200c},
		{Addr: gpioC + 6, Size: 2},
		{Addr: usartCR1, Size: 4, Value: 0x200c},
	}
	if diff := cmp.Diff(want, q.Accesses()); diff != "" {
		t.Errorf("%s\n%s", diff, q.Log())
	}
}

func TestQEMUMemoryBlocks(t *testing.T) {
	bus := dial(t, Dialer{}, testenv.StartQEMU(t, "xilinx-zynq-a9").GDB)
	want, got := make([]byte, 70001), make([]byte, 70001)
	_, _ = rand.NewChaCha8([32]byte{}).Read(want)
	must(t, bus.WriteMemory(0x200003, want))
	must(t, bus.ReadMemory(0x200003, got))
	if !bytes.Equal(got, want) {
		t.Error("memory differs from what was written")
	}
	// On this CPU the addresses of a Cortex-M's core belong to a UART.
	const uartBaudRate = 0xe0000018
	if bus.Store(uartBaudRate, 4, 0x7c); bus.Load(uartBaudRate, 4) != 0x7c {
		t.Error("the UART did not keep its baud rate")
	}
}

func TestQEMUCoreRegisters(t *testing.T) {
	bus := dial(t, Dialer{}, testenv.StartQEMU(t, "stm32vldiscovery").GDB)
	if id := bus.Load(coreCPUID, 4); id>>4&0xfff != 0xc23 {
		t.Errorf("CPUID = %#x, want a Cortex-M3's", id)
	}
	if err := mmio.Try(func() { bus.Store(0xe000e100, 4, 1) }); !errors.Is(err, errCoreWrite) {
		t.Errorf("a write that QEMU would drop gave %v", err)
	}
	if bus.Store(usartCR1, 4, 0x2008); bus.Load(usartCR1, 4) != 0x2008 {
		t.Error("peripherals cannot be written after a core register was read")
	}
}

func TestQEMUIsLeftAsFound(t *testing.T) {
	q := testenv.StartQEMU(t, "stm32vldiscovery")
	must(t, dial(t, Dialer{}, q.GDB).Close())
	bus := dial(t, Dialer{Virtual: true}, q.GDB)
	if bus.qemu.found != virtualMode || bus.wasRunning {
		t.Errorf("mode %s, running %v", bus.qemu.found, bus.wasRunning)
	}
	var refusal Refusal
	if err := mmio.Try(func() { bus.Load(0x70000000, 4) }); !errors.As(err, &refusal) || refusal != "E14" {
		t.Errorf("an unmapped address gave %v", err)
	}
	if got := bus.Load(usartSR, 4); got != 0xc0 {
		t.Errorf("after a refusal, SR = %#x", got)
	}
}

func TestQEMURunning(t *testing.T) {
	// A stack pointer, a reset vector, and a loop round WFI.
	idle := filepath.Join(t.TempDir(), "idle.bin")
	must(t, os.WriteFile(idle, []byte{0, 0x20, 0, 0x20, 9, 0, 0, 8, 0x30, 0xbf, 0xfd, 0xe7}, 0o666))
	q := testenv.StartQEMU(t, "stm32vldiscovery", "-kernel", idle)
	must(t, dial(t, Dialer{}, q.GDB).Resume())
	for range 2 {
		bus := dial(t, Dialer{}, q.GDB)
		if !bus.wasRunning {
			t.Fatal("the machine was not left running")
		}
		must(t, bus.Close())
	}

	// Started behind our back, QEMU discards the next request.
	bus := dial(t, Dialer{}, q.GDB)
	_, err := bus.Monitor("cont")
	must(t, err)
	bus.Store(gpioC, 4, 7)
	if diff := cmp.Diff([]testenv.Access{{Write: true, Addr: gpioC, Size: 4, Value: 7}}, q.Accesses()); diff != "" {
		t.Error(diff)
	}
	if status, err := bus.Monitor("info status"); err != nil || !strings.Contains(status, "paused") {
		t.Errorf("status %q, %v", status, err)
	}
}

func TestQEMUSerial(t *testing.T) {
	q := testenv.StartQEMU(t, "stm32vldiscovery")
	serial := q.DialSerial()
	dial(t, Dialer{}, q.GDB).Store(usartDR, 4, 'A')
	if got, err := io.ReadAll(io.LimitReader(serial, 1)); string(got) != "A" {
		t.Errorf("the serial port gave %q, %v", got, err)
	}
}

func TestKillingQEMUInMidPoll(t *testing.T) {
	q := testenv.StartQEMU(t, "stm32vldiscovery")
	bus := dial(t, Dialer{}, q.GDB)
	const rxne = 1 << 5
	err := mmio.Try(func() {
		for polls := 0; bus.Load(usartSR, 4)&rxne == 0; polls++ {
			if polls == 20 {
				go q.Kill()
			}
		}
	})
	// The loss is seen at once, without waiting for the timeout.
	var fault *mmio.Fault
	if !errors.As(err, &fault) || fault.Addr != usartSR || errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("the poll ended with %v", err)
	}
}
