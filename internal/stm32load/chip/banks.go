package chip

// Page sizes. The F2, F4 and F7 have sectors that grow.
var (
	pages128, pages256        = []int{128}, []int{256}
	pages1K, pages2K, pages4K = []int{kib}, []int{2 * kib}, []int{4 * kib}
	pages8K, pages128K        = []int{8 * kib}, []int{128 * kib}

	sectors      = []int{16 * kib, 16 * kib, 16 * kib, 16 * kib, 64 * kib, 128 * kib}
	largeSectors = []int{32 * kib, 32 * kib, 32 * kib, 32 * kib, 128 * kib, 256 * kib}
)

// The options that select two banks, by their names in ST's manuals.
var (
	f4DB1M     = Option{Address: 0x1fffc008, Bit: 14, Set: true}
	f7DualBank = Option{Address: 0x1fff0008, Bit: 13, Set: false} // nDBANK
	g0DualBank = Option{Address: 0x1fff7800, Bit: 21, Set: true}
	g4DBANK    = Option{Address: 0x1fff7800, Bit: 22, Set: true}
	l4DualBank = Option{Address: 0x1fff7800, Bit: 21, Set: true}
	l4rDB1M    = Option{Address: 0x1ff00000, Bit: 21, Set: true}
	l4rDBANK   = Option{Address: 0x1ff00000, Bit: 22, Set: true}
	l5DBANK    = Option{Address: 0x40022040, Bit: 22, Set: true}
	u5DualBank = Option{Address: 0x40022040, Bit: 21, Set: true}
)

// The options that swap the banks. The H7 swaps the banks' registers with them, so its sector numbers follow the addresses.
var (
	g0Swapped = Option{Address: 0x1fff7800, Bit: 20, Set: false} // nSWAP_BANK
	h5Swapped = Option{Address: 0x40022050, Bit: 31, Set: true}
	u5Swapped = Option{Address: 0x40022040, Bit: 20, Set: true} // also the L5's
)

// single returns one bank of so many KiB.
func single(size int, pageSizes []int) Layout { return oneBank(FlashStart, size*kib, pageSizes) }

// dual returns two equal banks of so many KiB together, given the address and the first page number of the second.
func dual(size int, pageSizes []int, address uint32, firstPage int) Layout {
	half := size * kib / 2
	return Layout{Banks: []Bank{{Span(FlashStart, half), pageSizes, 0}, {Span(address, half), pageSizes, firstPage}}}
}

// The layouts of each chip that can have two banks.
var (
	f42Layouts = []Layout{
		dual(2048, sectors, 0x08100000, 12),
		single(1024, sectors).when(f4DB1M.Opposite()),
		dual(1024, sectors, 0x08080000, 12).when(f4DB1M),
		single(512, sectors),
	}
	f76Layouts = []Layout{
		single(2048, largeSectors).when(f7DualBank.Opposite()),
		dual(2048, sectors, 0x08100000, 12).when(f7DualBank),
		single(1024, largeSectors).when(f7DualBank.Opposite()),
		dual(1024, sectors, 0x08080000, 12).when(f7DualBank),
	}
	// The reference manual numbers the second bank from 256, and ST's programmer straight on from the first.
	g0bLayouts = []Layout{
		dual(512, pages2K, 0x08040000, Unconfirmed).when(g0DualBank),
		single(512, pages2K).when(g0DualBank.Opposite()),
		dual(256, pages2K, 0x08020000, Unconfirmed).when(g0DualBank),
		single(256, pages2K).when(g0DualBank.Opposite()),
		single(128, pages2K),
	}
	g47Layouts = []Layout{
		dual(512, pages2K, 0x08040000, 128).when(g4DBANK),
		single(512, pages4K).when(g4DBANK.Opposite()),
		dual(256, pages2K, 0x08040000, 128).when(g4DBANK),
		single(256, pages4K).when(g4DBANK.Opposite()),
		dual(128, pages2K, 0x08040000, 128).when(g4DBANK),
		single(128, pages4K).when(g4DBANK.Opposite()),
	}
	h50Layouts = []Layout{dual(128, pages8K, 0x08010000, Unconfirmed)}
	h56Layouts = []Layout{dual(2048, pages8K, 0x08100000, 128), dual(1024, pages8K, 0x08080000, Unconfirmed)}
	h74Layouts = []Layout{dual(2048, pages128K, 0x08100000, 8), dual(1024, pages128K, 0x08100000, 8), single(128, pages128K)}
	h7aLayouts = []Layout{dual(2048, pages8K, 0x08100000, 128), dual(1024, pages8K, 0x08100000, Unconfirmed), single(128, pages8K)}
	l47Layouts = []Layout{
		dual(1024, pages2K, 0x08080000, 256),
		dual(512, pages2K, 0x08040000, 256).when(l4DualBank),
		single(512, pages2K).when(l4DualBank.Opposite()),
		dual(256, pages2K, 0x08020000, 256).when(l4DualBank),
		single(256, pages2K).when(l4DualBank.Opposite()),
	}
	l4pLayouts = []Layout{
		dual(1024, pages4K, 0x08080000, Unconfirmed).when(l4rDBANK),
		single(1024, pages8K).when(l4rDBANK.Opposite()),
		dual(512, pages4K, 0x08040000, Unconfirmed).when(l4rDB1M),
		single(512, pages8K).when(l4rDB1M.Opposite()),
	}
	l4rLayouts = []Layout{
		dual(2048, pages4K, 0x08100000, 256).when(l4rDBANK),
		single(2048, pages8K).when(l4rDBANK.Opposite()),
		dual(1024, pages4K, 0x08080000, Unconfirmed).when(l4rDB1M),
		single(1024, nil).when(l4rDB1M.Opposite()), // 8 KiB in OpenOCD, 4 KiB in ST's programmer
	}
	l5Layouts = []Layout{
		dual(512, pages2K, 0x08040000, 128).when(l5DBANK),
		single(512, pages4K).when(l5DBANK.Opposite()),
		single(256, nil), // two options decide, in a way that only one source gives
	}
	u53Layouts = []Layout{
		dual(512, pages8K, 0x08040000, Unconfirmed),
		dual(256, pages8K, 0x08020000, Unconfirmed).when(u5DualBank),
		single(256, pages8K).when(u5DualBank.Opposite()),
		dual(128, pages8K, 0x08010000, Unconfirmed).when(u5DualBank),
		single(128, pages8K).when(u5DualBank.Opposite()),
	}
	u57Layouts = []Layout{
		dual(2048, pages8K, 0x08100000, 128),
		dual(1024, pages8K, 0x08080000, Unconfirmed).when(u5DualBank),
		single(1024, pages8K).when(u5DualBank.Opposite()),
	}
	u59Layouts = []Layout{
		dual(4096, pages8K, 0x08200000, 256),
		dual(2048, pages8K, 0x08100000, Unconfirmed).when(u5DualBank),
		single(2048, pages8K).when(u5DualBank.Opposite()),
	}
)
