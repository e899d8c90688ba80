package sim

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

func TestTrace(t *testing.T) {
	tracer := NewTracer(New())
	play(t, tracer,
		w(uartBase+0xc, 4, 0x200c), w(uartBase+0xc, 4, 0x110), r(uartBase+0xc, 4, 0x10), w(uartBase+0xc, 4, 0x20), w(uartBase+0xc, 4, 0x30),
		r(uartBase, 4, 0xc0), r(uartBase, 4, 0xc0), r(uartBase, 4, 0xc0), w(uartBase, 4, 0xa0),
		w(mixBase+8, 1, 1), r(mixBase+8, 1, 0x11), w(uartBase+8, 4, 0x45),
		w(dmaBase, 4, 0x110), w(dmaBase+0x48, 4, 0), w(dmaBase+0x100, 2, 7))
	if err := mmio.Try(func() { tracer.Load(0x10, 4) }); !errors.Is(err, ErrUnmapped) {
		t.Errorf("the fault became %v", err)
	}
	const want = `UART.CR <- 0x0000200c UE TE RE
UART.CR <- 0x00000110 RESET STOP=Start
UART.CR -> 0x00000010 STOP=Half
UART.CR <- 0x00000020 STOP=Two
UART.CR <- 0x00000030 STOP=Long
UART.SR -> 0x000000c0 TXE TC (3 times)
UART.SR <- 0x000000a0 clear:TC
MIX.TX <- 0x01
MIX.RX -> 0x11
TWIN.BAUD <- 0x00000045 DIV=0x45 | UART.PSC
DMA.ENABLE <- 0x00000110 ENC ENB
DMA.CH[2].ADDRSRC <- 0x00000000
0x00003100 <- 0x0007
0x00000010 -> failed: sim: nothing is mapped there
`
	if diff := cmp.Diff(want, tracer.String()); diff != "" {
		t.Error(diff)
	}
	if lines, writes := tracer.Lines(), tracer.Writes(); len(lines) != 16 || len(writes) != 10 {
		t.Errorf("%d lines, %d writes", len(lines), len(writes))
	}
	if tracer.Clear(); tracer.String() != "" {
		t.Error("Clear left something")
	}
}
