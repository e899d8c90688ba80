package dmacopy

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/out/pl330"
	"github.com/regsmith/regsmith/templates/support/gdb"
)

// The PL330's registers on the Zynq, and places in its RAM.
const (
	dmac        = 0xf8003000
	intEnable   = dmac + 0x020
	intStatus   = dmac + 0x028
	intClear    = dmac + 0x02c
	faultType0  = dmac + 0x040
	status0     = dmac + 0x100
	debugRun    = dmac + 0xd04
	debugFirst  = dmac + 0xd08
	debugSecond = dmac + 0xd0c

	programAt, sourceAt, destinationAt = 0x100000, 0x200000, 0x400000
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// runOnChannel0 starts a program through the debug registers. QEMU has run it by the time the last store returns.
func runOnChannel0(t *testing.T, bus *gdb.Bus, program []byte) {
	t.Helper()
	must(t, bus.WriteMemory(programAt, program))
	start, err := pl330.Encode(pl330.DMAGO{Channel: 0, Address: programAt})
	must(t, err)
	bus.Store(debugFirst, 4, uint64(binary.LittleEndian.Uint16(start))<<16)
	bus.Store(debugSecond, 4, uint64(binary.LittleEndian.Uint32(start[2:])))
	bus.Store(debugRun, 4, 0)
	if state, fault := bus.Load(status0, 4)&0xf, bus.Load(faultType0, 4); state != 0 || fault != 0 {
		t.Fatalf("the channel is in state %#x, with fault %#x", state, fault)
	}
}

func TestCopiesOnQEMU(t *testing.T) {
	const guard, event = 64, 5
	bus, err := gdb.Dialer{Timeout: time.Minute}.Dial(testenv.StartQEMU(t, "xilinx-zynq-a9").GDB)
	must(t, err)
	defer func() { _ = bus.Close() }()
	bus.Store(intEnable, 4, 1<<event)
	random := rand.NewChaCha8([32]byte{})
	source := make([]byte, 1<<20+guard)
	_, _ = random.Read(source)
	must(t, bus.WriteMemory(sourceAt, source))

	for _, c := range []struct {
		name     string
		dst, src uint32
		o        Options
	}{
		{"aligned", 0, 0, Options{}},
		{"equally unaligned", 3, 11, Options{BusWidth: 8, Barriers: true}},
		{"unaligned", 2, 1, Options{}}, // single bytes, so the longest copy outruns both counters
	} {
		for _, length := range []uint32{1, 3, 64, 4097, 1048577} {
			t.Run(fmt.Sprint(c.name, " ", length), func(t *testing.T) {
				want, got := make([]byte, guard+length+guard), make([]byte, guard+length+guard)
				_, _ = random.Read(want)
				must(t, bus.WriteMemory(uint64(destinationAt+c.dst-guard), want))
				copy(want[guard:], source[c.src:c.src+length])

				c.o.Signal, c.o.Event = true, event
				program, err := Program(destinationAt+c.dst, sourceAt+c.src, length, c.o)
				must(t, err)
				bus.Store(intClear, 4, 1<<event)
				runOnChannel0(t, bus, program)
				must(t, bus.ReadMemory(uint64(destinationAt+c.dst-guard), got))
				if !bytes.Equal(got, want) {
					t.Error("the destination, or the bytes around it, are wrong")
				}
				if raised := bus.Load(intStatus, 4); raised != 1<<event {
					t.Errorf("the interrupts raised are %#x", raised)
				}
			})
		}
	}
}
