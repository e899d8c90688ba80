package chip

// stm32 returns the usual settings of a series, given the bytes in a flash word and the addresses of the size and the unique ID.
func stm32(series string, word int, sizeRegister, uid uint32) Family {
	return Family{
		Series: series, Start: FlashStart, Word: word, Block: 256, Erased: 0xff,
		SizeRegister: sizeRegister, UID: [3]uint32{uid, uid + 4, uid + 8},
	}
}

// lowPower is stm32 for the L0 and L1, whose flash erases to zero and whose unique ID's third word stands apart.
func lowPower(series string, sizeRegister, uid uint32) Family {
	f := stm32(series, 4, sizeRegister, uid)
	f.Erased, f.UID[2], f.NoMassErase, f.SmallSectors = 0, uid+0x14, true, 128
	return f
}

func (f Family) withSmallSectors() Family {
	f.SmallSectors = 32
	return f
}

func (f Family) withOldErase() Family {
	f.OldErase = true
	return f
}

func (f Family) withWholeBlockInfo(block int) Family {
	f.WholeBlockInfo, f.Block = true, block
	return f
}

func (f Family) withSwap(swapped Option) Family {
	f.Swapped = swapped
	return f
}

var (
	c0   = stm32("C0", 8, 0x1fff75a0, 0x1fff7550)
	f0   = stm32("F0", 4, 0x1ffff7cc, 0x1ffff7ac).withSmallSectors()
	f1XL = stm32("F1", 4, 0x1ffff7e0, 0x1ffff7e8).withSmallSectors()
	f1   = f1XL.withOldErase()
	f2   = stm32("F2", 4, 0x1fff7a22, 0x1fff7a10)
	f3   = stm32("F3", 4, 0x1ffff7cc, 0x1ffff7ac).withSmallSectors()
	f4   = stm32("F4", 4, 0x1fff7a22, 0x1fff7a10).withWholeBlockInfo(256)
	f72  = stm32("F7", 4, 0x1ff07a22, 0x1ff07a10)
	f74  = stm32("F7", 4, 0x1ff0f442, 0x1ff0f420)
	g0   = stm32("G0", 8, 0x1fff75e0, 0x1fff7590)
	g0b  = g0.withSwap(g0Swapped)
	g4   = stm32("G4", 8, 0x1fff75e0, 0x1fff7590)
	h5   = stm32("H5", 16, 0x08fff80c, 0x08fff800).withSwap(h5Swapped)
	h7   = stm32("H7", 32, 0x1ff1e880, 0x1ff1e800)
	h7a  = stm32("H7", 16, 0x08fff80c, 0x08fff800)
	l0   = lowPower("L0", 0x1ff8007c, 0x1ff80050).withWholeBlockInfo(128)
	l1   = lowPower("L1", 0x1ff8004c, 0x1ff80050)
	l1c  = lowPower("L1", 0x1ff800cc, 0x1ff800d0)
	l4   = stm32("L4", 8, 0x1fff75e0, 0x1fff7590)
	l5   = stm32("L5", 8, 0x0bfa05e0, 0x0bfa0590).withSwap(u5Swapped)
	u5   = stm32("U5", 16, 0x0bfa07a0, 0x0bfa0700).withSwap(u5Swapped)
	wb   = stm32("WB", 8, 0x1fff75e0, 0x1fff7590)
	wba  = stm32("WBA", 16, 0x0bf907a0, 0x0bf90700)
	wl   = stm32("WL", 8, 0x1fff75e0, 0x1fff7590)

	// These bootloaders give no flash size and no unique ID.
	stm32W  = Family{Series: "W", Start: FlashStart, Word: 4, Block: 256, Erased: 0xff, OldErase: true}
	blueNRG = Family{Series: "NRG", Start: 0x10040000, Word: 4, Block: 256, Erased: 0xff, OldErase: true, NoParity: true, LongID: true}
	gd32    = Family{Series: "GD32VW55X", Start: FlashStart, Word: 4, Block: 128, Erased: 0xff}
	wiznet  = Family{Series: "WIZ", Start: 0, Word: 4, Block: 256, Erased: 0xff}
)
