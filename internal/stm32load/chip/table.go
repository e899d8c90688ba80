package chip

import "slices"

// uidAt returns the addresses of a unique ID whose words are consecutive.
func uidAt(address uint32) [3]uint32 { return [3]uint32{address, address + 4, address + 8} }

// splitUIDAt is uidAt for the L0 and L1, whose third word stands apart.
func splitUIDAt(address uint32) [3]uint32 { return [3]uint32{address, address + 4, address + 0x14} }

// The families. F3 chips are like f0, and G0 and G4 chips like l4.
var (
	f0  = Family{Word: 4, Block: 256, Erased: 0xff, SizeRegister: 0x1ffff7cc, UID: uidAt(0x1ffff7ac)}
	f1  = Family{Word: 4, Block: 256, Erased: 0xff, SizeRegister: 0x1ffff7e0, UID: uidAt(0x1ffff7e8), OldErase: true}
	f2  = Family{Word: 4, Block: 256, Erased: 0xff, SizeRegister: 0x1fff7a22, UID: uidAt(0x1fff7a10)}
	f4  = Family{Word: 4, Block: 256, Erased: 0xff, SizeRegister: 0x1fff7a22, UID: uidAt(0x1fff7a10), WholeBlockInfo: true}
	f72 = Family{Word: 4, Block: 256, Erased: 0xff, SizeRegister: 0x1ff07a22, UID: uidAt(0x1ff07a10)}
	f74 = Family{Word: 4, Block: 256, Erased: 0xff, SizeRegister: 0x1ff0f442, UID: uidAt(0x1ff0f420)}
	h7  = Family{Word: 32, Block: 256, Erased: 0xff, SizeRegister: 0x1ff1e880, UID: uidAt(0x1ff1e800)}
	l0  = Family{Word: 4, Block: 128, SizeRegister: 0x1ff8007c, UID: splitUIDAt(0x1ff80050), NoMassErase: true, WholeBlockInfo: true}
	l1  = Family{Word: 4, Block: 256, SizeRegister: 0x1ff8004c, UID: splitUIDAt(0x1ff80050), NoMassErase: true}
	l1e = Family{Word: 4, Block: 256, SizeRegister: 0x1ff800cc, UID: splitUIDAt(0x1ff800d0), NoMassErase: true}
	l4  = Family{Word: 8, Block: 256, Erased: 0xff, SizeRegister: 0x1fff75e0, UID: uidAt(0x1fff7590)}
)

// The layouts of flash whose sectors differ in size.
var (
	sectors      = []int{16 * kib, 16 * kib, 16 * kib, 16 * kib, 64 * kib, 128 * kib}
	largeSectors = []int{32 * kib, 32 * kib, 32 * kib, 32 * kib, 128 * kib, 256 * kib}
	twoBanks     = slices.Concat(sectors, slices.Repeat([]int{128 * kib}, 6), sectors)
)

var table = []Chip{
	{ID: 0x444, Name: "STM32F03x4/6", Family: f0, FlashSize: 32 * kib, PageSizes: []int{kib}, RAM: []Range{{0x20000800, 0x20001000}}},
	{ID: 0x445, Name: "STM32F04x, F070x6", Family: f0, FlashSize: 32 * kib, PageSizes: []int{kib}},
	{ID: 0x440, Name: "STM32F030x8, F05x", Family: f0, FlashSize: 64 * kib, PageSizes: []int{kib}, RAM: []Range{{0x20000800, 0x20002000}}},
	{ID: 0x448, Name: "STM32F070xB, F071, F072", Family: f0, FlashSize: 128 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20001800, 0x20004000}}},
	{ID: 0x442, Name: "STM32F030xC, F09x", Family: f0, FlashSize: 256 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20001800, 0x20008000}}},
	{ID: 0x412, Name: "STM32F10x low density", Family: f1, FlashSize: 32 * kib, PageSizes: []int{kib},
		RAM: []Range{{0x20000200, 0x20002800}}},
	{ID: 0x410, Name: "STM32F10x medium density", Family: f1, FlashSize: 128 * kib, PageSizes: []int{kib},
		RAM: []Range{{0x20000200, 0x20005000}}},
	{ID: 0x414, Name: "STM32F10x high density", Family: f1, FlashSize: 512 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20000200, 0x20010000}}},
	{ID: 0x418, Name: "STM32F105, F107", Family: f1, FlashSize: 256 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20001000, 0x20010000}}},
	{ID: 0x420, Name: "STM32F100 medium density", Family: f1, FlashSize: 128 * kib, PageSizes: []int{kib},
		RAM: []Range{{0x20000200, 0x20002000}}},
	{ID: 0x411, Name: "STM32F2", Family: f2, FlashSize: 1024 * kib, PageSizes: sectors, RAM: []Range{{0x20002000, 0x20020000}}},
	{ID: 0x422, Name: "STM32F302xB/C, F303xB/C", Family: f0, FlashSize: 256 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20001400, 0x2000a000}}},
	{ID: 0x438, Name: "STM32F303x4/6/8, F334", Family: f0, FlashSize: 64 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20001800, 0x20003000}}},
	{ID: 0x413, Name: "STM32F405/407/415/417", Family: f4, FlashSize: 1024 * kib, PageSizes: sectors,
		RAM: []Range{{0x20003000, 0x20020000}}},
	{ID: 0x419, Name: "STM32F42x, F43x", Family: f4, FlashSize: 2048 * kib, PageSizes: twoBanks, RAM: []Range{{0x20003000, 0x20030000}}},
	{ID: 0x423, Name: "STM32F401xB/C", Family: f4, FlashSize: 256 * kib, PageSizes: sectors, RAM: []Range{{0x20003000, 0x20010000}}},
	{ID: 0x433, Name: "STM32F401xD/E", Family: f4, FlashSize: 512 * kib, PageSizes: sectors, RAM: []Range{{0x20003000, 0x20018000}}},
	{ID: 0x431, Name: "STM32F411", Family: f4, FlashSize: 512 * kib, PageSizes: sectors, RAM: []Range{{0x20003000, 0x20020000}}},
	{ID: 0x421, Name: "STM32F446", Family: f4, FlashSize: 512 * kib, PageSizes: sectors, RAM: []Range{{0x20003000, 0x20020000}}},
	{ID: 0x452, Name: "STM32F72x, F73x", Family: f72, FlashSize: 512 * kib, PageSizes: sectors, RAM: []Range{{0x20004000, 0x20040000}}},
	{ID: 0x449, Name: "STM32F74x, F75x", Family: f74, FlashSize: 1024 * kib, PageSizes: largeSectors,
		RAM: []Range{{0x20004000, 0x20050000}}},
	{ID: 0x451, Name: "STM32F76x, F77x", Family: f74, FlashSize: 2048 * kib, PageSizes: largeSectors, PagesVary: true,
		RAM: []Range{{0x20004000, 0x20080000}}},
	{ID: 0x450, Name: "STM32H74x, H75x", Family: h7, FlashSize: 2048 * kib, PageSizes: []int{128 * kib},
		RAM: []Range{{0x20004100, 0x20020000}, {0x24005000, 0x24080000}}},
	{ID: 0x466, Name: "STM32G03x, G04x", Family: l4, FlashSize: 64 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20001000, 0x20002000}}},
	{ID: 0x460, Name: "STM32G07x, G08x", Family: l4, FlashSize: 128 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20002700, 0x20009000}}},
	{ID: 0x468, Name: "STM32G431, G441", Family: l4, FlashSize: 128 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20004000, 0x20005800}}},
	{ID: 0x469, Name: "STM32G47x, G48x", Family: l4, FlashSize: 512 * kib, PageSizes: []int{2 * kib}, PagesVary: true,
		RAM: []Range{{0x20004000, 0x20018000}}},
	{ID: 0x425, Name: "STM32L031, L041", Family: l0, FlashSize: 32 * kib, PageSizes: []int{128}, RAM: []Range{{0x20001000, 0x20002000}}},
	{ID: 0x417, Name: "STM32L05x, L06x", Family: l0, FlashSize: 64 * kib, PageSizes: []int{128}, RAM: []Range{{0x20001000, 0x20002000}}},
	{ID: 0x447, Name: "STM32L07x, L08x", Family: l0, FlashSize: 192 * kib, PageSizes: []int{128}, RAM: []Range{{0x20002000, 0x20005000}}},
	{ID: 0x416, Name: "STM32L1xxx6/8/B", Family: l1, FlashSize: 128 * kib, PageSizes: []int{256}, RAM: []Range{{0x20000800, 0x20004000}}},
	{ID: 0x437, Name: "STM32L1xxxE", Family: l1e, FlashSize: 512 * kib, PageSizes: []int{256}, RAM: []Range{{0x20001000, 0x20014000}}},
	{ID: 0x435, Name: "STM32L43x, L44x", Family: l4, FlashSize: 256 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20003100, 0x2000c000}}},
	{ID: 0x462, Name: "STM32L45x, L46x", Family: l4, FlashSize: 512 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20003100, 0x20020000}}},
	{ID: 0x415, Name: "STM32L47x, L48x", Family: l4, FlashSize: 1024 * kib, PageSizes: []int{2 * kib},
		RAM: []Range{{0x20003100, 0x20018000}}},
}
