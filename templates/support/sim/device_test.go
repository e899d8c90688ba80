package sim

import (
	"os"
	"testing"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

const (
	uartBase = 0x1000
	mixBase  = 0x2000
	dmaBase  = 0x3000
)

var testDevice = table{
	peripherals: []peripheral{
		{"DMA", dmaBase, 0x200, "DMA", "DMA"},
		{"MIX", mixBase, 0x30, "MIX", "MIX"},
		{"TOP", 0xfffffffffffffff8, 8, "TOP", ""},
		{"TWIN", uartBase + 8, 4, "TWIN", ""},
		{"UART", uartBase, 0x10, "UART", "UART"},
	},
	layouts: map[string]string{
		"UART": `
register SR 0x0 32 read-write
	field RXNE 5 1 read-write write=zeroToClear
	field TC 6 1 read-write write=zeroToClear
	field TXE 7 1 read-only
	field LEVEL 8 3 read-only
register DR 0x4 32 read-write read=modifyExternal
register PSC 0x8 32 read-write
register CR 0xc 32 read-write
	field RE 2 1 read-write
	field TE 3 1 read-write
	field STOP 4 2 read-write
		value Half 0x1 only=read
		value Start 0x1 only=write
		value Long 0x2 dontcare=0x1
		value Two 0x2
	field RESET 8 1 write-only
	field UE 13 1 read-write
`,
		"TWIN": `
register BAUD 0x0 32 read-write
	field DIV 0 16 read-write
`,
		"MIX": `
register FLAGS 0x0 16 read-write
	field A 0 2 read-write write=oneToClear
	field B 2 2 read-write write=oneToSet
	field C 4 2 read-write write=oneToToggle
	field D 6 2 read-write write=zeroToClear
	field E 8 2 read-write write=zeroToSet
	field F 10 2 read-write write=zeroToToggle
	field G 12 2 read-write write=clear
	field H 14 2 read-write write=set
register EVENTS 0x4 8 read-only
	field LOST 0 2 read-only read=clear
	field LOCK 2 1 read-only read=set
	field ID 4 4 read-only
register RX 0x8 8 read-only
register TX 0x8 8 write-only
register WORD 0xc 32 read-write
register BYTE{0} 0xc 8 read-write dim=4,1
register KEY 0x10 32 read-writeOnce
register ACK 0x14 32 write-only write=oneToClear
register PENDING 0x14 32 read-only
register COUNT 0x18 24 read-write
register SEED 0x1c 32 write-only
register SEED_LOW 0x1c 16 read-write
register ID 0x20 32 read-only
`,
		"DMA": `
register CH[{0}].ADDR{1} 0x8 32 read-write dim=3,32 dim=2,8,SRC,DST
register ENABLE 0x0 32 read-write
	field EN{0} 0 1 read-write dim=3,4,A,B,C
buffer 0x100 0x100
`,
		"TOP": "register LAST 0x0 64 read-write",
	},
	resets: map[string]string{
		"UART": "SR 0x0 0xc0",
		"MIX":  "EVENTS 0x4 0xa3\nRX 0x8 0x11\nTX 0x8 0x22\nWORD 0xc 0x11223344\nPENDING 0x14 0xf\nID 0x20 0xcafe",
		"DMA":  "CH[{0}].ADDR{1} 0x8 1 2 3 4 5 6",
	},
}

func TestMain(m *testing.M) {
	device = &testDevice
	os.Exit(m.Run())
}

// What follows has the shape of generated code.

type (
	status      uint32
	statusWrite uint32
	uart        struct{ at mmio.Location }
)

func (s status) RXNE() bool   { return s&(1<<5) != 0 }
func (s status) TC() bool     { return s&(1<<6) != 0 }
func (s status) TXE() bool    { return s&(1<<7) != 0 }
func (s status) LEVEL() uint8 { return uint8(s >> 8 & 7) }

func (s status) Keep() statusWrite         { return statusWrite(s) | 0x60 }
func (w statusWrite) ClearTC() statusWrite { return w &^ (1 << 6) }

func newUART(bus mmio.Bus) uart { return uart{mmio.At(bus, uartBase)} }

func (u uart) SR() mmio.Flags[status, statusWrite] { return mmio.NewFlags[status, statusWrite](u.at) }
func (u uart) DR() mmio.Data[uint32]               { return mmio.NewData[uint32](u.at.Add(4)) }
func (u uart) CR() mmio.RW[uint32]                 { return mmio.NewRW[uint32](u.at.Add(0xc)) }
